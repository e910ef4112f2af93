// A worker of `pir test`. It runs each job as `pir run` would, with an interpreter, a loader and a host of its own.
import { forgetLinks } from '../../source/platform/paths';
import type { Job, JobReport } from '../../test-runner/worker-protocol';
import { NodeDescriptor } from '../../vm/host/node-descriptor';
import { heapUsage } from '../../vm/host/heap';
import { program, runCommand } from '../command-line';
import { run, type RunFlags } from '../run';
import { startWatchdog } from '../watchdog';
import { WorkerHost } from './worker-host';

/** The garbage of one program must not count towards another's running out of memory. */
const MOST_HEAP_LEFT_IN_USE = 1 / 8;

export function serveTests(buildHash: string): void {
  startWatchdog();
  process.on('message', (job: Job) => void serve(job, buildHash));
}

async function serve(job: Job, buildHash: string): Promise<void> {
  let report: JobReport;
  try {
    const host = new WorkerHost();
    const exitCode = await runJob(job, buildHash, host);
    const { used, limit } = heapUsage();
    report = { exitCode, isReusable: !host.hasLeftTraces && used < limit * MOST_HEAP_LEFT_IN_USE };
  } catch (error) {
    print(2, `pir: ${error instanceof Error ? error.message : String(error)}\n`);
    report = { exitCode: 1, isReusable: false };
  }
  if (report.isReusable) for (const descriptor of [1, 2]) print(descriptor, job.endMark);
  process.send?.(report);
}

async function runJob({ args, cwd, env }: Job, buildHash: string, host: WorkerHost): Promise<number> {
  process.chdir(cwd);
  forgetLinks();
  for (const [name, value] of Object.entries(env)) host.setEnvironmentValue(name, value);
  let exitCode = 0;
  runCommand.action(async (file: string, programArgs: string[], flags: RunFlags) => {
    exitCode = await run(file, programArgs, flags, buildHash, host);
  });
  await program.parseAsync(['run', ...args], { from: 'user' });
  return exitCode;
}

function print(descriptor: number, text: string): void {
  new NodeDescriptor(descriptor).write(Buffer.from(text));
}
