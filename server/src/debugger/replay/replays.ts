// Reverse execution works by replaying from the start. If the moment to stop at is not known, one replay searches
// for it and a second runs to it.
import type { CompiledSub } from '../../unit/unit';
import type { Frame } from '../../vm/frame';
import { entriesFrom, entryAtLevel } from '../inspection/call-chain';
import { isSameLine, isStoppable, type Place } from '../sources/places';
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

/** Restart frame: to the moment when one of the stopped frames first reached its first line. */
export class FrameStartSearch implements Replay {
  readonly watchFrom = Infinity;
  /** The instructions that it must be shown: the sub's very first, for a frame that is not yet at its first line. */
  readonly marks: readonly { readonly sub: CompiledSub; readonly index: number }[];
  private readonly starts = new WeakMap<Frame, number[]>();

  constructor(
    readonly until: number,
    /** How many calls below the top the frame is. */
    private readonly level: number,
    private readonly sub: CompiledSub,
    sourceMap: SourceMap,
  ) {
    const indexes = [sourceMap.firstStopIn(sub), sub.instructions.findIndex(isStoppable)];
    this.marks = indexes.map((index) => ({ sub, index }));
  }

  observe(frame: Frame, moment: number): void {
    if (frame.routine.compiled !== this.sub) return;
    const mark = this.marks.findIndex(({ index }) => index === frame.pc - 1);
    if (mark < 0) return;
    const moments = this.starts.get(frame) ?? [];
    moments[mark] ??= moment;
    this.starts.set(frame, moments);
  }

  finish(top: Frame): Replay {
    this.observe(top, this.until);
    const [atFirstLine, atEntry] = this.starts.get(entryAtLevel(top, this.level).frame) ?? [];
    return replayTo(atFirstLine ?? atEntry ?? this.until, { reason: 'restart', macroDepth: 0 });
  }
}

interface LineVisit {
  /** The function's frame, or that of one of its inline blocks. */
  readonly frame: Frame;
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
    /** Of the stopped frame and its callers; only these and their inline blocks can hold the answer. */
    private readonly subs: ReadonlySet<CompiledSub>,
    private readonly macroDepth: number,
    private readonly sourceMap: SourceMap,
    private readonly window = FIRST_WINDOW,
  ) {
    this.watchFrom = Math.max(until - window, 0);
  }

  observe(frame: Frame, moment: number): void {
    if (moment < this.watchFrom) return;
    const home = this.sourceMap.functionFrameOf(frame);
    const { instruction, pc } = frame;
    if (instruction === undefined || !this.subs.has(home.routine.compiled)) return;
    const isEntry = pc === 1 && frame === home;
    const last =
      this.visits.get(home) ?? (isEntry ? { frame, places: [], pc: 0, start: undefined } : undefined);
    if (!this.sourceMap.isSteppable(frame.routine.compiled, instruction)) {
      if (last !== undefined) this.visits.set(home, last);
      return;
    }
    const places = this.sourceMap.shownPlaces(instruction).slice(0, this.macroDepth + 1);
    const hasLooped = frame === last?.frame && pc < last.pc;
    const isNewLine = last !== undefined && (hasLooped || !isSameChain(last.places, places));
    this.visits.set(home, { frame, places, pc, start: isNewLine ? moment : last?.start });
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
