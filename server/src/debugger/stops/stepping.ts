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

/** One step in, over or out. It is asked before each instruction whether it has arrived. */
export class Step {
  private readonly places: readonly Place[];
  private readonly pc: number;
  private readonly caller: Frame | null;
  private lastFrame: Frame | undefined;
  private lastWasCalled = false;

  constructor(
    private readonly motion: StepMotion,
    private readonly from: Stop,
    private readonly sourceMap: SourceMap,
    private readonly byInstruction: boolean,
  ) {
    const { instruction, pc, caller } = from.frame;
    this.places =
      instruction === undefined ? [] : sourceMap.shownPlaces(instruction).slice(0, from.macroDepth + 1);
    this.pc = pc;
    this.caller = caller;
  }

  /** The stop that ends the step, if the frame's next instruction is one. */
  arrival(frame: Frame): Stop | undefined {
    const { instruction } = frame;
    const isElsewhere = frame !== this.from.frame;
    if (isElsewhere && this.motion !== 'in' && this.isCalledFromHere(frame)) return undefined;
    if (this.byInstruction && (isElsewhere || this.motion !== 'out')) return { frame, macroDepth: Infinity };
    if (instruction === undefined || !this.sourceMap.isSteppable(instruction)) return undefined;
    if (isElsewhere) return { frame, macroDepth: 0 };

    const places = this.sourceMap.shownPlaces(instruction);
    const watched = this.motion === 'out' ? this.places.slice(0, -1) : this.places;
    const left = watched.findIndex(
      (place, depth) => depth >= places.length || !isSameLine(place, places[depth]),
    );
    if (left >= 0) return { frame, macroDepth: Math.min(left, places.length - 1) };

    // A loop within one line starts a new pass over it. A loop within a macro being stepped over does not.
    const hasLooped = frame.pc <= this.pc && places.length === watched.length;
    const hasEnteredMacro = this.motion === 'in' && places.length > watched.length;
    if (hasEnteredMacro) return { frame, macroDepth: watched.length };
    return hasLooped && this.motion !== 'out' ? this.from : undefined;
  }

  /** Goes by the caller, so that a sub reached by a tail call counts too. */
  private isCalledFromHere(frame: Frame): boolean {
    if (frame !== this.lastFrame) {
      this.lastFrame = frame;
      this.lastWasCalled = hasCaller(frame, this.caller);
    }
    return this.lastWasCalled;
  }
}
