// `pir run --profile`
import { once } from 'node:events';
import { accessSync, constants, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Worker } from 'node:worker_threads';
import { isProgramName } from '../../source/files';
import { installedPath } from '../../source/platform/installation';
import { saveBytes } from '../../source/platform/save';
import { SampleClock } from '../../vm/profiling/sample-clock';
import { Sampler } from '../../vm/profiling/sampler';
import { printError } from '../print';
import { WRONG_CALL } from '../wrong-call';
import { cpuProfileOf } from './cpu-profile';
import { Places, type ProfileTerms } from './places';
import { summaryOf } from './summary';

export interface ProfileFlags {
  readonly profile?: string;
  readonly profileTerms?: ProfileTerms;
  readonly runcore?: string;
}

/** Undefined if the run is not to be profiled. */
export function profilePath({ profile, runcore }: ProfileFlags): string | undefined {
  if (profile !== undefined || runcore !== 'profiling') return profile;
  return process.env.PARROT_PROFILING_FILENAME || `parrot.${process.pid}.cpuprofile`;
}

/** Throws what would otherwise show only after a long run. */
function checkTarget(path: string, program: string): void {
  if (isProgramName(path) || resolve(path) === resolve(program))
    throw new Error('that is the name of a program, and --profile takes the file to write');
  const statusOf = (each: string): ReturnType<typeof statSync> => statSync(each, { throwIfNoEntry: false });
  if (!statusOf(dirname(path))?.isDirectory()) throw new Error(`there is no folder ${dirname(path)}`);
  // Saving replaces the path, which would destroy a device such as /dev/null.
  if (statusOf(resolve(path))?.isFile() === false) throw new Error('it is not a plain file');
  accessSync(dirname(path), constants.W_OK);
}

function reportFailure(path: string, error: unknown): void {
  printError(`pir run: can't write the profile to ${path}: ${(error as Error).message}`);
}

async function startTimer({ memory }: SampleClock): Promise<Worker> {
  // Sharing the standard streams would make Node open them, and set pipes to non-blocking.
  const options = { workerData: memory, stdout: true, stderr: true, execArgv: [] };
  const timer = new Worker(installedPath('dist', 'profile-timer.js'), options);
  await once(timer, 'message');
  return timer;
}

/** Runs `execute` with a sampler, and then saves and prints what that found. Gives the exit code. */
export async function runProfiled(
  path: string,
  [program, ...args]: readonly string[],
  { profileTerms = 'source' }: ProfileFlags,
  execute: (sampler: Sampler) => number,
): Promise<number> {
  try {
    checkTarget(path, program);
  } catch (error) {
    reportFailure(path, error);
    return WRONG_CALL;
  }
  const clock = new SampleClock();
  const sampler = new Sampler(clock);
  const timer = await startTimer(clock);
  let exitCode: number;
  try {
    exitCode = execute(sampler);
  } finally {
    void timer.terminate();
  }
  const places = new Places(profileTerms, args);
  // Nobody may be reading any more, which is no reason to lose the profile.
  process.stderr.on('error', () => undefined);
  process.stderr.write(`\n${summaryOf(sampler.tree, places)}`);
  try {
    saveBytes(path, Buffer.from(JSON.stringify(cpuProfileOf(sampler.tree, places))));
  } catch (error) {
    reportFailure(path, error);
    return exitCode || 1;
  }
  process.stderr.write(`\nThe profile is in ${path}\n`);
  return exitCode;
}
