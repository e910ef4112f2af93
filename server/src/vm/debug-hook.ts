import type { CompiledSub } from '../unit/unit';
import type { LoadedUnit } from './code/loaded-unit';
import type { Stops } from './codegen/debug-code';
import type { Frame } from './frame';
import type { Pmc } from './pmc/pmc';
import type { Task } from './tasks/task';

/** What a sub's code counts as it runs. Each array has an entry for each instruction. */
export interface ExecutionCounts {
  /** How often it was started. */
  readonly runs: Float64Array;
  /** How often it went to its label. */
  readonly jumps: Float64Array;
  /** How often it had a label, and went on to the next instruction. One that throws does neither. */
  readonly fallThroughs: Float64Array;
}

/**
 * How a debugger follows a run. With one, every register lives in its frame, and before each
 * instruction the code counts `budget` down and looks at its sub's stops.
 */
export interface DebugHook {
  /** How many instructions may run before the next `check`. Keep it below 2^30; 0 stops at each. */
  budget: number;
  /**
   * Called before `frame.instruction` runs, when the budget has gone below 0 or the instruction is
   * marked in the stops. It gives true if it has moved `frame.pc`, from where the frame then goes on.
   */
  check(frame: Frame): boolean;
  stopsFor?(sub: CompiledSub): Stops;
  /** Where the sub's code is to count, for coverage. */
  countsFor?(sub: CompiledSub): ExecutionCounts;
  /** Called before any of the unit's code runs. */
  unitLoaded?(unit: LoadedUnit): void;
  /** Not called for the main task. */
  taskStarted?(task: Task): void;
  /** The next instruction to run is the frame's `pc`. It had to wait, and so has been reached before. */
  instructionRetried?(frame: Frame): void;
  /** Called before the handler runs, or before the program ends for want of one. */
  exceptionThrown?(frame: Frame, exception: Pmc, isHandled: boolean): void;
}

const LARGEST_BUDGET = 2 ** 30 - 1;

/** Has a program run as debug code, with no debugger. */
export function idleHook(): DebugHook {
  return {
    budget: LARGEST_BUDGET,
    check() {
      this.budget = LARGEST_BUDGET;
      return false;
    },
  };
}
