// Reverse execution works by replaying from the start. If the moment to stop at is not known, one replay searches
// for it and a second runs to it.
import type { CompiledSub } from '../../unit/unit';
import type { Frame } from '../../vm/frame';
import { entryAt, type FrameAddress } from '../inspection/call-chain';
import { isStoppable } from '../sources/places';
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
    private readonly address: FrameAddress,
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
    const [atFirstLine, atEntry] = this.starts.get(entryAt(top, this.address).frame) ?? [];
    return replayTo(atFirstLine ?? atEntry ?? this.until, { reason: 'restart', macroDepth: 0 });
  }
}
