import type { Frame } from '../../vm/frame';
import { hasCaller } from '../inspection/call-chain';
import { isSameLine, type Place } from '../sources/places';
import type { StepMotion } from '../protocol';
import type { SourceMap } from '../sources/source-map';

/** Where the program is stopped. */
export interface Stop {
  readonly frame: Frame;
  /** How many of the macro calls around the instruction the user has stepped into. */
  readonly macroDepth: number;
}

export interface StepOrder {
  readonly motion: StepMotion;
  readonly byInstruction: boolean;
  /** Null for the thread that has stopped. */
  readonly threadId: number | null;
  /** The index of the one call that a step over is to enter. */
  readonly intoCall?: number;
}

/** One step in, over or out, within one task. It is asked before each instruction whether it has arrived. */
export class Step {
  private readonly motion: StepMotion;
  private readonly places: readonly Place[];
  private readonly pc: number;
  /** The frame of the function that is stepped through, whose inline blocks run in frames of their own. */
  private readonly home: Frame;
  private readonly caller: Frame | null;
  private lastFrame: Frame | undefined;
  private lastWasCalled = false;
  private lastWasHome = false;
  private isAtWantedCall = false;

  constructor(
    private readonly order: StepOrder,
    private readonly from: Stop,
    /** The index of the instruction that the frame is shown at. */
    index: number,
    private readonly sourceMap: SourceMap,
  ) {
    const instruction = from.frame.routine.compiled.instructions[index];
    this.motion = order.motion;
    this.places = sourceMap.shownPlaces(instruction).slice(0, from.macroDepth + 1);
    this.pc = index + 1;
    this.home = this.homeOf(from.frame);
    this.caller = this.home.caller;
  }

  /** The stop that ends the step, if the frame's next instruction is one. */
  arrival(frame: Frame): Stop | undefined {
    const { instruction } = frame;
    this.follow(frame);
    const isElsewhere = !this.lastWasHome;
    if (isElsewhere && this.lastWasCalled && this.motion !== 'in' && !this.isAtWantedCall) return undefined;
    if (this.order.byInstruction && (isElsewhere || this.motion !== 'out'))
      return { frame, macroDepth: Infinity };
    if (instruction === undefined || !this.sourceMap.isSteppable(frame.routine.compiled, instruction))
      return undefined;
    if (isElsewhere) return { frame, macroDepth: 0 };

    const places = this.sourceMap.shownPlaces(instruction);
    const watched = this.motion === 'out' ? this.places.slice(0, -1) : this.places;
    const left = watched.findIndex(
      (place, depth) => depth >= places.length || !isSameLine(place, places[depth]),
    );
    if (left >= 0) return { frame, macroDepth: Math.min(left, places.length - 1) };

    // A loop within one line starts a new pass over it. A loop within a macro being stepped over does not.
    const hasLooped = places.length === watched.length && this.hasLoopedOnLine(frame);
    const hasEnteredMacro = this.motion === 'in' && places.length > watched.length;
    if (hasEnteredMacro) return { frame, macroDepth: watched.length };
    return hasLooped && this.motion !== 'out' ? { frame, macroDepth: this.from.macroDepth } : undefined;
  }

  /** The jump back from the end of a longer loop to its test, on the same line, is no new pass. */
  private hasLoopedOnLine({ routine, pc }: Frame): boolean {
    if (routine !== this.from.frame.routine || pc > this.pc) return false;
    const { compiled } = routine;
    return compiled.instructions.slice(pc, this.pc).every((instruction) => {
      const [place] = this.sourceMap.shownPlaces(instruction);
      return isSameLine(place, this.places[0]) || !this.sourceMap.isSteppable(compiled, instruction);
    });
  }

  /** Works out how the running frame is related to the one that the step began in. */
  private follow(frame: Frame): void {
    if (frame === this.from.frame) this.isAtWantedCall = frame.pc - 1 === this.order.intoCall;
    if (frame === this.lastFrame) return;
    this.lastFrame = frame;
    // It goes by the caller, so that a sub reached by a tail call counts too.
    this.lastWasCalled = hasCaller(frame, this.caller);
    this.lastWasHome = this.homeOf(frame) === this.home;
  }

  private homeOf(frame: Frame): Frame {
    return this.order.byInstruction ? frame : this.sourceMap.functionFrameOf(frame);
  }
}
