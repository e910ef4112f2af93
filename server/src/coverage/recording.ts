import type { CompiledSub, Unit } from '../unit/unit';
import { type DebugHook, type ExecutionCounts, idleHook } from '../vm/debug-hook';

/** The code that one run loaded, and how often each of its instructions ran. */
export class Recording {
  /** In the order of loading. */
  readonly units = new Set<Unit>();
  private readonly counts = new Map<CompiledSub, ExecutionCounts>();

  /** Makes a hook record into this, beside whatever else it does. */
  attachTo(hook: DebugHook = idleHook()): DebugHook {
    hook.unitLoaded = ({ unit }) => void this.units.add(unit);
    hook.countsFor = (sub) => this.countsOf(sub);
    // An instruction that has to wait is started again, but runs once.
    hook.instructionRetried = ({ routine, pc }) => void this.countsOf(routine.compiled).runs[pc]--;
    return hook;
  }

  /** All are 0 for a sub that has not run. */
  countsOf(sub: CompiledSub): ExecutionCounts {
    const zeros = (): Float64Array => new Float64Array(sub.instructionCount);
    const counts = this.counts.get(sub) ?? { runs: zeros(), jumps: zeros(), fallThroughs: zeros() };
    this.counts.set(sub, counts);
    return counts;
  }
}
