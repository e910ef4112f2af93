// Record and replay. All of a program's I/O goes through its host and its loader, so with their results recorded,
// the run can be replayed without side effects.
import { deepEqual } from 'fast-equals';
import { Abandonment, invalidOperation, Signal } from '../../vm/errors';
import { restored, sizeOf, snapshot } from './recorded-values';

interface Exchange {
  readonly method: string;
  readonly parameters: readonly unknown[];
  readonly hasFailed: boolean;
  /** The result, or the error. */
  readonly outcome: unknown;
}

type Listener = (...values: unknown[]) => void;

/** The outcome of a call that is not over: it has called its listener, and goes on in a later exchange. */
class Callback {
  constructor(readonly values: readonly unknown[]) {}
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
  private liveCallbacks = 0;

  /** Past the limit, nothing more is kept, and the run can't be played again. */
  get isComplete(): boolean {
    return this.size <= RECORD_LIMIT_MB * 2 ** 20;
  }

  /** Whether native code is waiting for a callback to return. That call can be neither dropped nor made again. */
  get isInLiveCallback(): boolean {
    return this.liveCallbacks > 0;
  }

  /** Whether the run has gone back to before a call of one of these methods. */
  isBefore(methods: ReadonlySet<string>): boolean {
    const { exchanges, position } = this.programTape;
    for (let index = position; index < exchanges.length; index++) {
      if (methods.has(exchanges[index].method)) return true;
    }
    return false;
  }

  /**
   * Wraps an object whose methods do I/O, so that its calls are recorded and replayed. So are the calls to a listener
   * that is a method's last parameter. The methods in `unrecorded` stand in for the object's own.
   */
  wrap<World extends object>(world: World, unrecorded: Partial<World> = {}): World {
    return new Proxy(world, {
      get: (_, key) => {
        if (Object.hasOwn(unrecorded, key)) return Reflect.get(unrecorded, key);
        const member: unknown = Reflect.get(world, key);
        if (typeof member !== 'function') return member;
        return (...parameters: unknown[]) => {
          const listener = parameters.at(-1);
          if (typeof listener !== 'function')
            return this.exchange(String(key), parameters, () => member.apply(world, parameters));
          const given = parameters.slice(0, -1);
          const perform = (recorder: Listener): unknown => member.call(world, ...given, recorder);
          return this.exchangeWithListener(String(key), given, listener as Listener, perform);
        };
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

  private exchangeWithListener(
    method: string,
    given: readonly unknown[],
    listener: Listener,
    perform: (recorder: Listener) => unknown,
  ): unknown {
    const { tape } = this;
    const recorder: Listener = (...values) => {
      if (tape !== undefined)
        this.keep(tape, { method, parameters: given, hasFailed: false, outcome: new Callback(values) });
      this.liveCallbacks++;
      try {
        listener(...values);
      } finally {
        this.liveCallbacks--;
      }
    };
    let outcome = this.exchange(method, given, () => perform(recorder));
    while (outcome instanceof Callback) {
      listener(...outcome.values);
      outcome = this.exchange(method, given, () => {
        throw invalidOperation("A native call can't go on after its callback was changed in a replay");
      });
    }
    return outcome;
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
