// One `pir run`, held to its limits. When it is over, so are the commands that it started.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { installedPath } from '../source/platform/installation';
import { killTree, signalGroup } from '../vm/host/process-tree';
import { ELECTRON_AS_NODE } from '../vm/host/start-variables';
import type { RunOptions, RunResult } from './api';
import { Output } from './output';

/** The first after the standard streams. */
export const TEXT_DESCRIPTOR = 3;

const IS_WINDOWS = process.platform === 'win32';
/** Node's timers go up to 24 days. */
const LARGEST_LIMIT = 2 ** 31 - 1;

/** The VM's own code and tables, and the part of a heap that it leaves free for the collector. */
const VM_HEAP_MB = 24;
const HEAP_PER_USABLE_MB = 1.2;

/** The report of the VM or its watchdog, and that of V8 if one allocation has jumped the limit. */
const OUT_OF_MEMORY = /^Out of memory: the program holds \d+ MB$|JavaScript heap out of memory/m;

/** `text` is the program's, if it is not to be read from its file. */
export async function runProcess(
  words: readonly string[],
  text: string | undefined,
  options: RunOptions,
): Promise<RunResult> {
  checkOptions(options);
  const child = start(words, options);
  const [stdin, stdout, stderr, textPipe] = child.stdio as unknown as [
    Writable,
    Readable,
    Readable,
    Writable,
  ];
  await once(child, 'spawn');
  // A program need not read its input.
  stdin.on('error', () => undefined).end(options.input);
  textPipe.on('error', () => undefined).end(text);

  const limits = new AbortController();
  const stopFor = (limit: RunResult['ending']): void => limits.abort(limit);
  const timer =
    options.timeLimitMs === undefined ? undefined : setTimeout(stopFor, options.timeLimitMs, 'time-limit');
  const [output, errors] = [options.onStdout, options.onStderr].map(
    (listener) => new Output(listener, () => stopFor('output-limit')),
  );
  // A command that was left in the background would keep the pipes open.
  const exited = once(child, 'exit').finally(() => signalGroup(child.pid, 'SIGKILL'));
  try {
    await Promise.race([
      Promise.all([exited, output.read(stdout), errors.read(stderr)]),
      once(limits.signal, 'abort'),
    ]);
  } finally {
    clearTimeout(timer);
    stop(child);
    await exited;
  }
  const ending = (limits.signal.reason as RunResult['ending'] | undefined) ?? endingOf(child, errors.tail);
  return {
    ending,
    exitCode: ending === 'exited' ? child.exitCode : null,
    stdout: output.text,
    stderr: errors.text,
  };
}

function checkOptions({ cwd = '.', input, timeLimitMs, memoryLimitMb }: RunOptions): void {
  for (const [name, limit] of Object.entries({ timeLimitMs, memoryLimitMb })) {
    if (limit !== undefined && !(limit > 0 && limit <= LARGEST_LIMIT))
      throw new RangeError(`${name} must be a number above 0, and at most ${LARGEST_LIMIT}.`);
  }
  if (input !== undefined && typeof input !== 'string' && !(input instanceof Uint8Array))
    throw new TypeError('input must be a string or a Uint8Array.');
  if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`There is no folder ${cwd}.`);
}

function start(
  words: readonly string[],
  { cwd, env = process.env, memoryLimitMb }: RunOptions,
): ChildProcess {
  const heapFlags =
    memoryLimitMb === undefined
      ? []
      : [`--max-old-space-size=${Math.ceil((memoryLimitMb + VM_HEAP_MB) * HEAP_PER_USABLE_MB)}`];
  return spawn(process.execPath, [...heapFlags, installedPath('dist', 'watched-pir.js'), 'run', ...words], {
    cwd,
    env: { ...env, ...ELECTRON_AS_NODE },
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    // On Unix, it then leads a process group, which its commands inherit.
    detached: !IS_WINDOWS,
    windowsHide: true,
  });
}

/** Ends the process and its commands, and drops the output that is yet to be read. */
function stop(child: ChildProcess): void {
  if (child.pid !== undefined && child.exitCode === null && child.signalCode === null) killTree(child.pid);
  child.kill('SIGKILL');
  for (const stream of child.stdio) stream?.destroy();
}

function endingOf({ exitCode }: ChildProcess, lastErrors: string): RunResult['ending'] {
  if (exitCode !== 0 && OUT_OF_MEMORY.test(lastErrors)) return 'memory-limit';
  return exitCode === null ? 'killed' : 'exited';
}
