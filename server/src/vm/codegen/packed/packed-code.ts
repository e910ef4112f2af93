// Most subs of a large program run too little to repay compiling them. These start as packed code: each
// instruction becomes a small record when it is first reached, and one loop runs the records of all subs.
import { type Register, type RegisterType } from '../../../unit/operand';
import { operationOf } from '../../../unit/unit';
import { badAddress } from '../../code/addresses';
import type { Routine } from '../../code/routine';
import type { FrameCode } from '../../frame';
import { defaultValue, type Value } from '../../values/value';
import type { RegisterLayout } from '../register-plan';
import { WORDS_PER_INSTRUCTION } from './instruction';
import { pack, type Places } from './packing';

export interface Promotion {
  /** How many instructions the sub runs, in all its calls together, before it is compiled. */
  readonly threshold: number;
  /** Has later calls run compiled code. */
  compileForCalls(): void;
  /** Gives code for the same layout of registers, which a frame can enter where it resumes or a loop starts. */
  compileForLoops(): FrameCode;
}

/** Every register has a slot, in the order of a `RegisterPlan` for which that holds. */
export class PackedCode implements Places, RegisterLayout {
  /** With room for one more instruction than the sub has, as a handler can resume after the last. */
  readonly words: Int32Array;
  readonly table: unknown[] = [null, 0];
  readonly size: number;
  readonly overwritesArguments = false;
  readonly blankRegisters: Value[];
  /** How many more instructions may run before the sub is compiled. A call counts as all of them. */
  untilHot: number;
  private readonly firstSlots: Record<RegisterType, number>;
  private loopCode: FrameCode | undefined = undefined;

  constructor(
    readonly routine: Routine,
    private readonly promotion: Promotion,
  ) {
    const { instructionCount, registerCounts } = routine.compiled;
    this.size = instructionCount;
    this.words = new Int32Array((instructionCount + 1) * WORDS_PER_INSTRUCTION);
    const { I, N, S, P } = registerCounts;
    this.firstSlots = { I: 0, N: I, S: I + N, P: I + N + S };
    // V8 keeps an array that starts with only numbers in another form, which would slow the loop for all subs.
    this.blankRegisters = [null];
    this.blankRegisters.pop();
    for (const [type, count] of [
      ['I', I + N],
      ['S', S],
      ['P', P],
    ] as const) {
      for (let index = 0; index < count; index++) this.blankRegisters.push(defaultValue(type));
    }
    this.untilHot = Math.min(Math.floor(promotion.threshold), 2 ** 29);
  }

  slotOf(register: Register): number {
    return this.firstSlots[register.type] + register.index;
  }

  initialValues(): Value[] {
    return this.blankRegisters.slice();
  }

  addConstant(value: Value): number {
    if (value === null) return ~0;
    return Object.is(value, 0) ? ~1 : ~(this.table.push(value) - 1);
  }

  add(entries: readonly unknown[]): number {
    for (let index = 0; index < entries.length; index++) this.table.push(entries[index]);
    return this.table.length - entries.length;
  }

  pack(index: number): void {
    const { compiled } = this.routine;
    if (index >= compiled.instructionCount) throw badAddress();
    const packed = pack(operationOf(compiled, index), index, this);
    for (let field = 0; field < packed.length; field++)
      this.words[index * WORDS_PER_INSTRUCTION + field] = packed[field] as number;
  }

  compileForCalls(): void {
    this.promotion.compileForCalls();
  }

  /** New calls would have stopped the count at the threshold, so past twice that, one call is running for long. */
  codeForLongCall(): FrameCode | undefined {
    if (-this.untilHot <= this.promotion.threshold) return undefined;
    return (this.loopCode ??= this.promotion.compileForLoops());
  }
}
