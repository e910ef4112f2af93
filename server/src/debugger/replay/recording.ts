// Record and replay. All of a program's I/O goes through its host and its loader, so with their results recorded,
// the run can be replayed without side effects.
import { deepEqual } from 'fast-equals';
import { Signal } from '../../vm/errors';

interface Exchange {
  readonly method: string;
  readonly parameters: readonly unknown[];
  readonly outcome: { readonly result: unknown } | { readonly error: unknown };
}

/** The recorded calls of the program, or of one command typed into the Debug Console. */
export class Tape {
  readonly exchanges: Exchange[] = [];
  position = 0;
}

export const RECORD_LIMIT_MB = 256;
const BYTES_PER_EXCHANGE = 200;

/** Copies a buffer, since the VM and the host both reuse theirs. */
function snapshot(value: unknown): unknown {
  return value instanceof Uint8Array ? new Uint8Array(value) : value;
}

function sizeOf(value: unknown): number {
  return value instanceof Uint8Array || typeof value === 'string' ? value.length : 0;
}

export class Recording {
  private readonly programTape = new Tape();
  /** Undefined while I/O is forbidden. */
  private tape: Tape | undefined = this.programTape;
  private size = 0;

  /** Past the limit, nothing more is kept, and the run can't be played again. */
  get isComplete(): boolean {
    return this.size <= RECORD_LIMIT_MB * 2 ** 20;
  }

  /** Wraps an object whose methods do I/O, so that its calls are recorded and replayed. */
  wrap<World extends object>(world: World): World {
    return new Proxy(world, {
      get: (_, key) => {
        const member: unknown = Reflect.get(world, key);
        if (typeof member !== 'function') return member;
        return (...parameters: unknown[]) =>
          this.exchange(String(key), parameters, () => member.apply(world, parameters));
      },
    });
  }

  rewind(): void {
    this.programTape.position = 0;
  }

  /** Runs a function on a separate tape, from that tape's start. Without a tape, I/O is forbidden. */
  using<Result>(tape: Tape | undefined, run: () => Result): Result {
    const saved = this.tape;
    this.tape = tape;
    if (tape !== undefined) tape.position = 0;
    try {
      return run();
    } finally {
      this.tape = saved;
    }
  }

  private exchange(method: string, given: readonly unknown[], perform: () => unknown): unknown {
    const { tape } = this;
    if (tape === undefined)
      throw new Signal('Only the Debug Console can run code that does input or output.');
    const parameters = given.map(snapshot);
    let exchange = tape.exchanges.at(tape.position);
    if (exchange?.method !== method || !deepEqual(exchange.parameters, parameters)) {
      // The run has passed the end of the recording, or has diverged from it after an edit.
      tape.exchanges.length = tape.position;
      exchange = { method, parameters, outcome: outcomeOf(perform) };
      const result = 'result' in exchange.outcome ? exchange.outcome.result : undefined;
      this.size += [...parameters, result].reduce<number>(
        (sum, value) => sum + sizeOf(value),
        BYTES_PER_EXCHANGE,
      );
      if (this.isComplete) tape.exchanges.push(exchange);
    }
    tape.position = Math.min(tape.position + 1, tape.exchanges.length);
    if ('error' in exchange.outcome) throw exchange.outcome.error;
    return snapshot(exchange.outcome.result);
  }
}

function outcomeOf(perform: () => unknown): Exchange['outcome'] {
  try {
    return { result: snapshot(perform()) };
  } catch (error) {
    return { error };
  }
}
