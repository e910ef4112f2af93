// Reverse execution works by replaying from the start. If the moment to stop at is not known, one replay searches
// for it and a second runs to it.
import type { CompiledSub } from '../../unit/unit';
import type { Frame } from '../../vm/frame';
import { entriesFrom } from '../inspection/call-chain';
import { isSameLine, type Place } from '../sources/places';
import type { StopReason } from '../protocol';
import type { SourceMap } from '../sources/source-map';

/** Why the program stops, and how many of the macro calls around the instruction to show. */
export interface Halt {
  readonly reason: StopReason;
  readonly macroDepth: number;
  readonly breakpointIds?: readonly number[];
}

export interface Replay {
  /** The moment at which it ends. */
  readonly until: number;
  /** From this moment on, `observe` sees every instruction. */
  readonly watchFrom: number;
  /** `hit` tells whether a breakpoint would stop here. */
  observe?(frame: Frame, moment: number, hit: () => Halt | undefined): void;
  /** At `until`: the stop to make there, another replay, or 'entry' when there is nothing earlier. */
  finish(frame: Frame): Halt | Replay | 'entry';
}

export function replayTo(until: number, halt: Halt): Replay {
  return { until, watchFrom: Infinity, finish: () => halt };
}

/** Reverse continue. Marked instructions are seen anyway; data breakpoints need every one. */
export function replayToLastHit(until: number, seesEveryInstruction: boolean): Replay {
  let last: Replay | undefined;
  return {
    until,
    watchFrom: seesEveryInstruction ? 0 : Infinity,
    observe: (_frame, moment, hit) => {
      const halt = hit();
      if (halt !== undefined) last = replayTo(moment, halt);
    },
    finish: () => last ?? 'entry',
  };
}

interface LineVisit {
  readonly places: readonly Place[];
  readonly pc: number;
  /** Undefined if the line was entered before the search began. */
  readonly start: number | undefined;
}

const FIRST_WINDOW = 20_000;
const WINDOW_GROWTH = 100;

/** Step back: to the last start of a line in the stopped frame or a caller, passing over finished calls. */
export class PreviousLineSearch implements Replay {
  readonly watchFrom: number;
  private readonly visits = new WeakMap<Frame, LineVisit>();

  constructor(
    readonly until: number,
    /** Of the stopped frame and its callers; no other can hold the answer. */
    private readonly subs: ReadonlySet<CompiledSub>,
    private readonly macroDepth: number,
    private readonly sourceMap: SourceMap,
    private readonly window = FIRST_WINDOW,
  ) {
    this.watchFrom = Math.max(until - window, 0);
  }

  observe(frame: Frame, moment: number): void {
    if (moment < this.watchFrom || !this.subs.has(frame.routine.compiled)) return;
    const { instruction, pc } = frame;
    if (instruction === undefined) return;
    const last = this.visits.get(frame) ?? (pc === 1 ? { places: [], pc: 0, start: undefined } : undefined);
    if (!this.sourceMap.isSteppable(instruction)) {
      if (last !== undefined) this.visits.set(frame, last);
      return;
    }
    const places = this.sourceMap.shownPlaces(instruction).slice(0, this.macroDepth + 1);
    const isNewLine = last !== undefined && (pc < last.pc || !isSameChain(last.places, places));
    this.visits.set(frame, { places, pc, start: isNewLine ? moment : last?.start });
  }

  finish(frame: Frame): Replay | 'entry' {
    let latest = 0;
    for (const entry of entriesFrom(frame))
      latest = Math.max(latest, this.visits.get(entry.frame)?.start ?? 0);
    if (latest > 0) return replayTo(latest, { reason: 'step', macroDepth: this.macroDepth });
    if (this.watchFrom === 0) return 'entry';
    return new PreviousLineSearch(
      this.until,
      this.subs,
      this.macroDepth,
      this.sourceMap,
      this.window * WINDOW_GROWTH,
    );
  }
}

function isSameChain(a: readonly Place[], b: readonly Place[]): boolean {
  return a.length === b.length && a.every((place, depth) => isSameLine(place, b[depth]));
}
