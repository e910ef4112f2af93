// Most subs of a large program run too little to repay compiling them. These start as packed code: each
// instruction becomes a few integers when it is first reached, and one loop runs those of all subs.
import { ofType, type Register, type RegisterType } from '../../../unit/operand';
import { badAddress } from '../../code/addresses';
import type { Routine } from '../../code/routine';
import type { FrameCode } from '../../frame';
import type { Value } from '../../values/value';
import { firstOfEachType, type RegisterLayout } from '../register-plan';
import { Header, WORDS_PER_INSTRUCTION } from './instruction';
import { pack } from './packing';
import type { Places } from './places';
import { blankRegisters } from './registers';
import { reserve, words } from './store';

/** Keeps the count a small integer for V8. */
const MOST_INSTRUCTIONS = 2 ** 29;

/** Gives the address for the first of so many instructions, if there is room. */
export function reserveCode(instructionCount: number): number | undefined {
  const headerSize = -Header.UntilHot;
  // A handler can resume after the last instruction, and the rounding below needs room too.
  const address = reserve(headerSize + (instructionCount + 2) * WORDS_PER_INSTRUCTION);
  if (address === undefined) return undefined;
  // So placed, no instruction lies across two lines of the processor's cache.
  return Math.ceil((address + headerSize) / WORDS_PER_INSTRUCTION) * WORDS_PER_INSTRUCTION;
}

/** Every register has a slot, in the order of a `RegisterPlan` for which that holds. */
export class PackedCode implements Places, RegisterLayout {
  readonly overwritesArguments = false;
  private readonly firstSlots: Record<RegisterType, number>;
  private loopCode: FrameCode | undefined = undefined;

  constructor(
    readonly routine: Routine,
    /** From `reserveCode`. */
    private readonly start: number,
    /** How many instructions the sub runs, in all its calls together, before it is compiled. */
    private readonly threshold: number,
    /** Gives code for the same layout of registers, which a frame can enter where it resumes or a loop starts. */
    private readonly compileForLoops: (routine: Routine) => FrameCode,
  ) {
    const { instructionCount, registerCounts } = routine.compiled;
    this.firstSlots = firstOfEachType(registerCounts);
    words[start + Header.UntilHot] = Math.min(threshold, MOST_INSTRUCTIONS);
    words[start + Header.InstructionCount] = instructionCount;
    words[start + Header.FirstString] = this.firstSlots.S;
    words[start + Header.FirstPmc] = this.firstSlots.P;
    words[start + Header.SlotCount] = this.firstSlots.P + registerCounts.P;
  }

  slotOf({ type, index }: Register): number {
    return ofType(this.firstSlots, type) + index;
  }

  initialValues(): Value[] {
    return blankRegisters(this.start, null);
  }

  pack(index: number): void {
    if (index >= this.routine.compiled.instructionCount) throw badAddress();
    pack(index, this, this.start + index * WORDS_PER_INSTRUCTION);
  }

  /** New calls would have stopped the count at the threshold, so past twice that, one call is running for long. */
  codeForLongCall(): FrameCode | undefined {
    const limit = -Math.min(this.threshold, MOST_INSTRUCTIONS);
    if (words[this.start + Header.UntilHot] >= limit) return undefined;
    // The count must not wrap round.
    words[this.start + Header.UntilHot] = limit;
    return (this.loopCode ??= this.compileForLoops(this.routine));
  }
}
