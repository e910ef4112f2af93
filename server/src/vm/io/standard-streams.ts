import { perInterpreter, vm } from '../current';
import { ParrotError, Termination } from '../errors';
import { Buffer } from '../host/platform';
import { FileHandle } from '../pmc/io/file-handle';
import type { Pmc } from '../pmc/pmc';
import { type Buffering, openStreams } from './descriptor-stream';
import { ioError, succeeds, tryHost } from './system-errors';

export { flushAll } from './descriptor-stream';

function outputBuffering(): Buffering {
  // Under a debugger, what was printed must show wherever the program stops.
  if (vm.debugHook !== undefined) return 'unbuffered';
  // A test that hangs is killed, and the results that it has printed must not go with it.
  if (openStreams().watcher !== undefined) return 'line-buffered';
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
  reportingFailure(() => openStreams().standardOutput?.flush());
  writeReport(text);
}

/** Flushes and closes what the program left open. If that fails, it gives the exit code to end with. */
export function closeAll(): number | undefined {
  // The host ends pipes and sockets all at once, since one may be waiting for another.
  const exitCodes = [...openStreams().all].map((stream) =>
    reportingFailure(() => (stream.hasPeer ? stream.flush() : stream.close())),
  );
  exitCodes.push(reportingFailure(finishHost));
  return exitCodes.find((exitCode) => exitCode !== undefined);
}

function finishHost(): void {
  tryHost(
    () => vm.host.finish(),
    (text) => {
      throw ioError(`A socket could not send all its data: ${text}`);
    },
  );
}

function writeReport(text: string): void {
  succeeds(() => vm.host.write(2, Buffer.from(text)));
}

/** For output whose failure the program can no longer catch. Gives the exit code that a failure calls for. */
function reportingFailure(output: () => void): number | undefined {
  try {
    output();
    return undefined;
  } catch (error) {
    if (error instanceof Termination) return error.exitCode;
    if (!(error instanceof ParrotError)) throw error;
    writeReport(`${error.message}\n`);
    return 1;
  }
}
