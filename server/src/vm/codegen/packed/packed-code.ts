// Most subs of a large program run too little to be worth compiling. They start as packed code: each instruction is
// encoded as four integers when it is first reached, and one interpreter loop runs them all.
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

/** Caps `untilHot`, so that V8 stores it as an unboxed small integer. */
const MOST_INSTRUCTIONS = 2 ** 29;

/** A sub's packed code. Every register has a frame slot, in the same order as in a `resident` `RegisterPlan`. */
export class PackedCode implements Places, RegisterLayout {
  readonly overwritesArguments = false;
  readonly holdsEveryRegister = true;
  readonly instructionCount: number;
  /** Counts down from `threshold`. A call subtracts the sub's length, and a loop iteration the loop's length. */
  untilHot: number;
  /** How many instructions the sub runs, in all its calls together, before it is compiled. */
  private readonly threshold: number;
  private readonly firstSlots: Record<RegisterType, number>;
  private readonly blankRegisters: Value[] = [];

  private constructor(
    readonly routine: Routine,
    readonly store: PackedStore,
    /** The index in `store.words` of the sub's first instruction. */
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
    // A non-number in every register array gives them all one V8 elements kind, keeping accesses monomorphic.
    if (counts.P === 0) this.blankRegisters.push(null);
  }

  static ifRoomFor(routine: Routine): PackedCode | undefined {
    const store = packedStore();
    // Reserve one extra instruction, because a handler can resume just past the last one.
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

  /** Whether to compile the sub; call it once `untilHot` is negative. An infinite threshold restarts the countdown. */
  isHot(): boolean {
    if (this.threshold === Infinity) this.untilHot = MOST_INSTRUCTIONS;
    return this.untilHot < 0;
  }

  /**
   * Whether one call has looped long enough for on-stack replacement. New calls run compiled code once the threshold is
   * reached, so a count of twice the threshold must come from a call that is still running.
   */
  isInLongCall(): boolean {
    const limit = -Math.min(this.threshold, MOST_INSTRUCTIONS);
    if (!this.isHot() || this.untilHot >= limit) return false;
    this.untilHot = limit;
    return true;
  }
}
