// Most subs of a large program run too little to repay compiling them. These start as packed code: each
// instruction becomes a few integers when it is first reached, and one loop runs those of all subs.
import type { Register, RegisterType } from '../../../unit/operand';
import { type CompiledSub, operationOf } from '../../../unit/unit';
import { badAddress } from '../../code/addresses';
import type { Routine } from '../../code/routine';
import type { FrameCode } from '../../frame';
import { PMCNULL } from '../../pmc/null';
import type { Value } from '../../values/value';
import { firstOfEachType, type RegisterLayout } from '../register-plan';
import { WORDS_PER_INSTRUCTION } from './instruction';
import { pack, type Places } from './packing';

/** Keeps the count a small integer for V8. */
const MOST_INSTRUCTIONS = 2 ** 29;

function blankRegisters({ I, N, S, P }: CompiledSub['registerCounts']): Value[] {
  // V8 keeps an array that starts with only numbers in another form, which would slow the loop for all subs.
  const registers: Value[] = [null];
  registers.pop();
  while (registers.length < I + N) registers.push(0);
  while (registers.length < I + N + S) registers.push(null);
  while (registers.length < I + N + S + P) registers.push(PMCNULL);
  return registers;
}

/** Every register has a slot, in the order of a `RegisterPlan` for which that holds. */
export class PackedCode implements Places, RegisterLayout {
  /** With room for one more instruction than the sub has, as a handler can resume after the last. */
  readonly words: Int32Array;
  /** It starts with the two commonest constants. */
  readonly table: unknown[] = [null, 0];
  readonly size: number;
  readonly overwritesArguments = false;
  /** What is left of the threshold. A call counts as all the instructions, and a turn of a loop as those in it. */
  untilHot: number;
  private readonly blankRegisters: Value[];
  private readonly firstSlots: Record<RegisterType, number>;
  private loopCode: FrameCode | undefined = undefined;

  constructor(
    readonly routine: Routine,
    /** How many instructions the sub runs, in all its calls together, before it is compiled. */
    private readonly threshold: number,
    /** Gives code for the same layout of registers, which a frame can enter where it resumes or a loop starts. */
    private readonly compileForLoops: (routine: Routine) => FrameCode,
  ) {
    const { instructionCount, registerCounts } = routine.compiled;
    this.size = instructionCount;
    this.words = new Int32Array((instructionCount + 1) * WORDS_PER_INSTRUCTION);
    this.firstSlots = firstOfEachType(registerCounts);
    this.blankRegisters = blankRegisters(registerCounts);
    this.untilHot = Math.min(Math.floor(threshold), MOST_INSTRUCTIONS);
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

  /** New calls would have stopped the count at the threshold, so past twice that, one call is running for long. */
  codeForLongCall(): FrameCode | undefined {
    if (-this.untilHot <= this.threshold) return undefined;
    return (this.loopCode ??= this.compileForLoops(this.routine));
  }
}
