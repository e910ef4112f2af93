import { HostError } from './host';

const SHORTEST_WAIT_MS = 0.05;
const LONGEST_WAIT_MS = 10;

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Node's own codes, which start with `ERR_`, are for arguments that it refuses. */
export function asHostError(error: unknown): HostError {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (typeof code !== 'string') throw error;
  return new HostError(code.startsWith('ERR_') ? 'EINVAL' : code);
}

/** Makes a call to Node, and turns its failure into a `HostError`. */
export function systemCall<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw asHostError(error);
  }
}

/** As `systemCall`, but waits out a signal, or a descriptor that another process left non-blocking. */
export function blockingCall<Result>(call: () => Result): Result {
  for (let wait = SHORTEST_WAIT_MS; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      return call();
    } catch (error) {
      const failure = asHostError(error);
      if (failure.code === 'EAGAIN') pause(wait);
      else if (failure.code !== 'EINTR') throw failure;
    }
  }
}
