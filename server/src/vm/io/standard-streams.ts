import { perInterpreter, vm } from '../current';
import { ParrotError, Termination } from '../errors';
import { FileHandle } from '../pmc/io/file-handle';
import type { Pmc } from '../pmc/pmc';
import { type Buffering, openStreams } from './descriptor-stream';
import { succeeds } from './system-errors';

export { flushAll } from './descriptor-stream';

function outputBuffering(): Buffering {
  // Under a debugger, what was printed must show wherever the program stops.
  if (vm.debugHook !== undefined) return 'unbuffered';
  return vm.host.isTerminal(1) ? 'line-buffered' : 'full-buffered';
}

/** The handles that `print`, `getstdin` and the like use. Assign to one to redirect it. */
export const standardHandles = perInterpreter((): Record<'input' | 'output' | 'error', Pmc> => {
  const output = FileHandle.borrowing(1, 'w', outputBuffering());
  openStreams().standardOutput = output.stream;
  return { input: FileHandle.borrowing(0, 'r'), output, error: FileHandle.borrowing(2, 'w') };
});

/** For the VM's own reports, which go to the real standard error, after what was printed before them. */
export function writeError(text: string): void {
  try {
    openStreams().standardOutput?.flush();
  } finally {
    succeeds(() => vm.host.write(2, Buffer.from(text)));
  }
}

/** Flushes and closes what the program left open. If that fails, it gives the exit code to end with. */
export function closeAll(): number | undefined {
  let exitCode: number | undefined;
  for (const stream of openStreams().all) {
    try {
      stream.close();
    } catch (error) {
      if (error instanceof ParrotError) succeeds(() => vm.host.write(2, Buffer.from(`${error.message}\n`)));
      else if (!(error instanceof Termination)) throw error;
      exitCode ??= error instanceof Termination ? error.exitCode : 1;
    }
  }
  return exitCode;
}
