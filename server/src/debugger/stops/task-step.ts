import { vm } from '../../vm/current';
import type { Frame } from '../../vm/frame';
import type { Task } from '../../vm/tasks/task';
import { entriesOf } from '../inspection/call-chain';
import { isBetweenInstructions } from '../inspection/threads';
import type { SourceMap } from '../sources/source-map';
import { Step, type StepOrder, type Stop } from './stepping';

/** Keeps a step in its task, which need not be the one that stopped. The other tasks run on meanwhile. */
export class TaskStep {
  /** Undefined for a task that has not started, whose step ends at its first line. */
  private readonly step: Step | undefined;
  /** The instruction that the step starts from has yet to be reached. */
  private isBeforeStart: boolean;

  constructor(
    readonly task: Task,
    order: StepOrder,
    stop: Stop,
    private readonly sourceMap: SourceMap,
  ) {
    const top = entriesOf(task, stop.frame).at(0);
    const macroDepth = task === vm.task ? stop.macroDepth : Infinity;
    this.step = top && new Step(order, { frame: top.frame, macroDepth }, top.pc, sourceMap);
    this.isBeforeStart = isBetweenInstructions(task);
  }

  /** The stop that ends the step, if the running frame's next instruction is one. */
  arrival(frame: Frame): Stop | undefined {
    if (vm.task !== this.task) return undefined;
    if (this.isBeforeStart) {
      this.isBeforeStart = false;
      return undefined;
    }
    if (this.step !== undefined) return this.step.arrival(frame);
    const { instruction, routine } = frame;
    const isLine = instruction !== undefined && this.sourceMap.isSteppable(routine.compiled, instruction);
    return isLine ? { frame, macroDepth: 0 } : undefined;
  }
}
