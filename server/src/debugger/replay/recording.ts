// Record and replay. All of a program's I/O goes through its host and its loader, so with their results recorded,
// the run can be replayed without side effects.
import { deepEqual } from 'fast-equals';
import { Abandonment, Signal } from '../../vm/errors';
import { restored, sizeOf, snapshot } from './recorded-values';

interface Exchange {
  readonly method: string;
  readonly parameters: readonly unknown[];
  readonly hasFailed: boolean;
  /** The result, or the error. */
  readonly outcome: unknown;
}

/** The recorded calls of the program, or of one command typed into the Debug Console. */
export class Tape {
  readonly exchanges: Exchange[] = [];
  position = 0;
}

export const RECORD_LIMIT_MB = 256;
/** The object, and its place in a tape that has room to grow. */
const BYTES_PER_EXCHANGE = 80;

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
    const recorded = tape.exchanges.at(tape.position);
    if (recorded?.method === method && deepEqual(recorded.parameters, given.map(snapshot))) {
      tape.position++;
      if (recorded.hasFailed) throw recorded.outcome;
      return restored(recorded.outcome);
    }
    // The run has passed the end of the recording, or has diverged from it after an edit.
    tape.exchanges.length = tape.position;
    try {
      const result = perform();
      this.keep(tape, { method, parameters: given, hasFailed: false, outcome: result });
      return result;
    } catch (error) {
      // A call that the debugger drops is made again later.
      if (!(error instanceof Abandonment))
        this.keep(tape, { method, parameters: given, hasFailed: true, outcome: error });
      throw error;
    }
  }

  private keep(tape: Tape, { method, parameters, hasFailed, outcome }: Exchange): void {
    this.size += BYTES_PER_EXCHANGE + sizeOf(parameters) + sizeOf(outcome);
    if (this.isComplete) {
      tape.exchanges.push({
        method,
        parameters: parameters.map(snapshot),
        hasFailed,
        outcome: snapshot(outcome),
      });
    } else {
      // The tape will never be played, so its memory can go.
      tape.exchanges.length = 0;
    }
    tape.position = tape.exchanges.length;
  }
}
