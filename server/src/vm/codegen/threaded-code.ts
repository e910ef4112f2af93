// Most subs of a large program run too little to repay compiling them whole. These start as a closure
// for each instruction, made when it is first reached, and are compiled once they have run for long enough.
import { Signature } from '../calls/signature';
import { badAddress } from '../code/addresses';
import type { Routine } from '../code/routine';
import { vm } from '../current';
import type { Frame, FrameCode } from '../frame';
import type { Value } from '../values/value';
import type { RegisterPlan } from './register-plan';
import { type Passing, type ThreadedInstruction, threadInstruction } from './threaded-instruction';

export interface Promotion {
  /** How many instructions the sub runs, in all its calls together, before it is compiled. */
  readonly threshold: number;
  /** Has later calls run compiled code. */
  compileForCalls(): void;
  /** Gives code for the same layout of registers, which a frame can enter where it resumes or a loop starts. */
  compileForLoops(): FrameCode;
}

const NOTHING_PASSED: Value[] = [];

export class ThreadedCode {
  private readonly instructions: (ThreadedInstruction | undefined)[];
  private readonly initialValues: Value[];
  private executed = 0;
  private loopCode: FrameCode | undefined = undefined;

  constructor(
    private readonly routine: Routine,
    private readonly plan: RegisterPlan,
    private readonly promotion: Promotion,
  ) {
    this.instructions = new Array<undefined>(routine.compiled.instructions.length).fill(undefined);
    this.initialValues = plan.initialValues();
  }

  readonly run: FrameCode = (frame) => {
    let { pc } = frame;
    if (this.executed > this.promotion.threshold) {
      if (pc === 0) this.promotion.compileForCalls();
      else if (this.isStuckInCall()) return this.runCompiled(frame);
    }
    const { instructions } = this;
    const registers = (frame.registers ??= this.initialValues.slice());
    const passing: Passing = { signature: Signature.empty, values: NOTHING_PASSED };
    for (;;) {
      frame.pc = pc + 1;
      this.executed++;
      const next = (instructions[pc] ?? this.thread(pc))(frame, registers, passing);
      if (next === undefined) {
        pc++;
        continue;
      }
      if (typeof next !== 'number') return next;
      if (next <= pc) {
        vm.memory.tick();
        if (this.isStuckInCall() && passing.values === NOTHING_PASSED) {
          frame.pc = next;
          return this.runCompiled(frame);
        }
      }
      pc = next;
    }
  };

  /** New calls would have stopped the count at the threshold, so one call is running for long. */
  private isStuckInCall(): boolean {
    return this.executed > 2 * this.promotion.threshold;
  }

  private runCompiled(frame: Frame): Frame | null {
    this.loopCode ??= this.promotion.compileForLoops();
    return this.loopCode(frame);
  }

  private thread(pc: number): ThreadedInstruction {
    if (pc >= this.instructions.length) throw badAddress();
    return (this.instructions[pc] = threadInstruction(this.routine, this.plan, pc));
  }
}
