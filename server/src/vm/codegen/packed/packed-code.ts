// Most subs of a large program run too little to repay compiling them. These start as packed code: each
// instruction becomes a few integers when it is first reached, and one loop runs those of all subs.
import type { Register, RegisterType } from '../../../unit/operand';
import { badAddress } from '../../code/addresses';
import type { Routine } from '../../code/routine';
import { vm } from '../../current';
import type { FrameCode } from '../../frame';
import type { Value } from '../../values/value';
import { firstOfEachType, type RegisterLayout } from '../register-plan';
import { Header, KIND_BITS, WORDS_PER_INSTRUCTION } from './instruction';
import { pack } from './packing';
import type { Places } from './places';
import { blankRegisters } from './registers';

/** Keeps the count a small integer for V8. */
const MOST_INSTRUCTIONS = 2 ** 29;

/** Every register has a slot, in the order of a `RegisterPlan` for which that holds. */
export class PackedCode implements Places, RegisterLayout {
  readonly store = vm.packed;
  /** The address of its first instruction. */
  readonly start: number;
  readonly overwritesArguments = false;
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
    const headerSize = -Header.UntilHot;
    // There is room for one more instruction than the sub has, as a handler can resume after the last.
    const start =
      this.store.reserve(headerSize + (instructionCount + 1) * WORDS_PER_INSTRUCTION) + headerSize;
    this.start = start;
    this.firstSlots = firstOfEachType(registerCounts);
    const { words } = this.store;
    words[start + Header.UntilHot] = Math.min(threshold, MOST_INSTRUCTIONS);
    words[start + Header.InstructionCount] = instructionCount;
    words[start + Header.FirstString] = this.firstSlots.S;
    words[start + Header.FirstPmc] = this.firstSlots.P;
    words[start + Header.SlotCount] = this.firstSlots.P + Math.max(registerCounts.P, 1);
  }

  slotOf(register: Register): number {
    return this.firstSlots[register.type] + register.index;
  }

  initialValues(): Value[] {
    return blankRegisters(this.store.words, this.start, null);
  }

  pack(index: number): void {
    if (index >= this.routine.compiled.instructionCount) throw badAddress();
    const packed = pack(index, this);
    const { words } = this.store;
    const address = this.start + index * WORDS_PER_INSTRUCTION;
    words[address] = packed[0] | ((packed.at(4) ?? 0) << KIND_BITS);
    for (let field = 1; field < packed.length && field < WORDS_PER_INSTRUCTION; field++)
      words[address + field] = packed[field] as number;
  }

  /** New calls would have stopped the count at the threshold, so past twice that, one call is running for long. */
  codeForLongCall(): FrameCode | undefined {
    const { words } = this.store;
    const limit = -Math.min(this.threshold, MOST_INSTRUCTIONS);
    if (words[this.start + Header.UntilHot] >= limit) return undefined;
    // The count must not wrap round.
    words[this.start + Header.UntilHot] = limit;
    return (this.loopCode ??= this.compileForLoops(this.routine));
  }
}
