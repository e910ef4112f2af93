// Most subs of a large program run too little to repay compiling them. These start as packed code: each
// instruction becomes a few integers when it is first reached, and one loop runs those of all subs.
import { ofType, type Register, type RegisterType } from '../../../unit/operand';
import { operationOf } from '../../../unit/unit';
import { badAddress } from '../../code/addresses';
import type { Routine } from '../../code/routine';
import { vm } from '../../current';
import type { Value } from '../../values/value';
import { firstOfEachType, type RegisterLayout } from '../register-plan';
import { WORDS_PER_INSTRUCTION } from './instruction';
import { packPassing } from './packing-calls';
import type { Places } from './places';
import { follow } from './recipe';
import { recipeFor } from './recipe-book';
import { type PackedStore, packedStore } from './store';

/** Keeps the count a small integer for V8. */
const MOST_INSTRUCTIONS = 2 ** 29;

/** Every register has a slot, in the order of a `RegisterPlan` for which that holds. */
export class PackedCode implements Places, RegisterLayout {
  readonly overwritesArguments = false;
  readonly instructionCount: number;
  /** What is left of the threshold. A call counts as all the instructions, and a turn of a loop as those in it. */
  untilHot: number;
  /** How many instructions the sub runs, in all its calls together, before it is compiled. */
  private readonly threshold: number;
  private readonly firstSlots: Record<RegisterType, number>;
  private readonly blankRegisters: Value[] = [];

  private constructor(
    readonly routine: Routine,
    readonly store: PackedStore,
    /** The address of its first instruction. */
    readonly start: number,
  ) {
    const { instructionCount, registerCounts: counts } = routine.compiled;
    const { instructionsBeforeCompiling, runsBeforeCompiling } = vm.compilePolicy;
    this.instructionCount = instructionCount;
    this.threshold = instructionsBeforeCompiling + instructionCount * runsBeforeCompiling;
    this.untilHot = Math.min(this.threshold, MOST_INSTRUCTIONS);
    this.firstSlots = firstOfEachType(counts);
    for (let slot = 0; slot < this.firstSlots.P + counts.P; slot++)
      this.blankRegisters.push(slot < this.firstSlots.S ? 0 : slot < this.firstSlots.P ? null : vm.nullPmc);
    // With an object in it, V8 gives the registers of all subs one kind of elements.
    if (counts.P === 0) this.blankRegisters.push(null);
  }

  static ifRoomFor(routine: Routine): PackedCode | undefined {
    const store = packedStore();
    // A handler can resume after the last instruction.
    const start = store.reserve((routine.compiled.instructionCount + 1) * WORDS_PER_INSTRUCTION);
    return start === undefined ? undefined : new PackedCode(routine, store, start);
  }

  slotOf({ type, index }: Register): number {
    return ofType(this.firstSlots, type) + index;
  }

  initialValues(): Value[] {
    return this.blankRegisters.slice();
  }

  pack(index: number): void {
    if (index >= this.instructionCount) throw badAddress();
    const at = this.start + index * WORDS_PER_INSTRUCTION;
    const operation = operationOf(this.routine.compiled, index);
    const { operands } = operation;
    const hasSignature = operands.length > 0 && operands[0].kind === 'signature';
    if (hasSignature && packPassing(operation, index, this, at)) return;
    follow(recipeFor(operation, index, this.routine), operands, this, at);
  }

  /** To be asked once the count has run out. */
  isHot(): boolean {
    if (this.threshold === Infinity) this.untilHot = MOST_INSTRUCTIONS;
    return this.untilHot < 0;
  }

  /** New calls would have stopped the count at the threshold, so past twice that, one call is running for long. */
  isInLongCall(): boolean {
    const limit = -Math.min(this.threshold, MOST_INSTRUCTIONS);
    if (!this.isHot() || this.untilHot >= limit) return false;
    this.untilHot = limit;
    return true;
  }
}
