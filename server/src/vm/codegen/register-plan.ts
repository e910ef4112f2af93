// Register allocation: decides whether each register lives in the frame or in a JavaScript local.
//
// - A resident register is always in the frame: a lexical, or one that the code after an exposed label uses.
//   An exception handler therefore sees current values without a try/catch in the generated code, and the
//   code that it resumes sees the handler's writes.
// - A kept register is a JavaScript local that is live across some call. It is spilled at the first
//   transfer after it changes, and loaded again where a frame resumes.
// - Any other is only a local.
//
// That holds while each call returns once. A frame that may be entered again is deoptimised: see `Routine.deoptimise`.
import type { Register, RegisterType } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import type { Frame } from '../frame';
import { defaultValue, type Value } from '../values/value';
import { type Block, reachableFrom } from './blocks';
import { registersRead, type Step } from './step';

/** A set of registers, one bit each. */
type RegisterSet = bigint;

interface BlockFacts {
  /** The registers that the block reads before writing them. */
  reads: RegisterSet;
  writes: RegisterSet;
}

export const FRAME_FIELDS = ['second', 'third', 'fourth'] as const;

const TYPES: readonly RegisterType[] = ['I', 'N', 'S', 'P'];

/**
 * - `compact`: the frame holds only what it must.
 * - `resident`: every register is resident.
 * - `taking-over`: like `compact`, but with the slot layout of `resident`, for on-stack replacement from packed code.
 */
export type Placement = 'compact' | 'resident' | 'taking-over';

/** Numbers all of a sub's registers, type after type. Where a frame holds them all, these are their slots. */
export function firstOfEachType({ I, N, S }: CompiledSub['registerCounts']): Record<RegisterType, number> {
  return { I: 0, N: I, S: I + N, P: I + N + S };
}

/** Where a frame keeps its registers. */
export interface RegisterLayout {
  /** Whether registers are spilled into the frame fields that held the call's arguments. */
  readonly overwritesArguments: boolean;
  /** Whether no register is ever held in a local. */
  readonly holdsEveryRegister: boolean;
  slotOf(register: Register): number;
  initialValues(): Value[];
}

export class RegisterPlan implements RegisterLayout {
  private readonly all: Register[] = [];
  private readonly firstOfType: Record<RegisterType, number>;
  private readonly isResidentById: boolean[] = [];
  private readonly slotById: number[] = [];
  /** The resident and the kept registers. */
  private readonly stored: RegisterSet;
  private live = new Map<Block, RegisterSet>();
  private saved = new Map<Block, RegisterSet>();
  private loaded = new Map<Block, RegisterSet>();
  /** The registers that have a place in `Frame.registers`, in order. */
  readonly slots: Register[];
  /** Whether every register has a slot, as with the `resident` placement. */
  readonly hasEverySlot: boolean;
  readonly holdsEveryRegister: boolean;
  /** Whether spills go in `FRAME_FIELDS` instead of an array. That needs few of them, and no resident register. */
  fitsInFrame = false;

  constructor(sub: CompiledSub, steps: readonly Step[], blocks: readonly Block[], placement: Placement) {
    this.firstOfType = firstOfEachType(sub.registerCounts);
    for (const type of TYPES) {
      for (let index = 0; index < sub.registerCounts[type]; index++)
        this.all.push({ kind: 'register', type, index });
    }
    const everything = (1n << BigInt(this.all.length)) - 1n;
    const { resident, kept } =
      placement === 'resident'
        ? { resident: everything, kept: 0n }
        : this.analyse(sub, steps, blocks, placement);
    for (const register of this.members(resident)) this.isResidentById[this.idOf(register)] = true;
    this.stored = resident | kept;
    this.holdsEveryRegister = placement === 'resident';
    // A handler may run while an activation waits in an op, and both must go on with the same array.
    this.hasEverySlot = placement !== 'compact' || blocks.some(({ isExposed }) => isExposed);
    this.slots = this.members(this.hasEverySlot ? everything : this.stored);
    this.slots.forEach((register, slot) => (this.slotById[this.idOf(register)] = slot));
  }

  get overwritesArguments(): boolean {
    return this.fitsInFrame && this.slots.length > 0;
  }

  isResident(register: Register): boolean {
    return this.isResidentById[this.idOf(register)] ?? false;
  }

  isStored(register: Register): boolean {
    return (this.stored & this.setOf([register])) !== 0n;
  }

  isLiveAt(block: Block, register: Register): boolean {
    return ((this.live.get(block) ?? 0n) & this.setOf([register])) !== 0n;
  }

  /** Whether anything may read the value that the register has at the block's end. */
  isNeededAfter(block: Block, register: Register): boolean {
    return this.isStored(register) || block.successors.some((next) => this.isLiveAt(next, register));
  }

  slotOf(register: Register): number {
    return this.slotById[this.idOf(register)];
  }

  initialValues(): Value[] {
    return this.slots.map(({ type }) => defaultValue(type));
  }

  /** What a frame holds, in the order of `slots`. */
  valuesIn(frame: Frame): readonly Value[] {
    return this.fitsInFrame
      ? FRAME_FIELDS.map((field) => frame[field])
      : (frame.registers ?? this.initialValues());
  }

  /** The registers to spill before the transfer that ends the block. */
  savedBy(block: Block): Register[] {
    return this.members(this.saved.get(block) ?? 0n);
  }

  /** The registers to reload from the frame when the generated function is entered at the block. */
  loadedAt(block: Block): Register[] {
    return this.members(this.loaded.get(block) ?? 0n);
  }

  private analyse(
    sub: CompiledSub,
    steps: readonly Step[],
    blocks: readonly Block[],
    placement: Placement,
  ): { resident: RegisterSet; kept: RegisterSet } {
    const facts = new Map(blocks.map((block) => [block, this.factsOf(block, steps)]));
    const live = liveOnEntry(facts, (block, liveAt) => (block.resumption ? liveAt(block.resumption) : 0n));
    this.live = live;

    let resident = this.setOf(sub.lexicals.map(({ register }) => register));
    let kept = 0n;
    for (const block of blocks) {
      if (block.isExposed) resident |= live.get(block) ?? 0n;
      if (block.takesOver) kept |= live.get(block) ?? 0n;
      if (block.resumption) kept |= live.get(block.resumption) ?? 0n;
    }
    for (const block of reachableFrom(blocks.filter(({ isExposed }) => isExposed)))
      resident |= facts.get(block)?.writes ?? 0n;
    kept &= ~resident;

    this.fitsInFrame =
      placement === 'compact' &&
      resident === 0n &&
      this.members(kept).length <= FRAME_FIELDS.length &&
      !blocks.some(({ isExposed }) => isExposed);

    // A register is saved even where it is dead, since a coroutine's last return goes back to an earlier call.
    // The frame's fields have no initial values, so those count as changed from the start.
    this.saved = changedOnExit(facts, kept, this.fitsInFrame ? kept : 0n);
    const needed = liveOnEntry(facts, (block) => this.saved.get(block) ?? 0n);
    const entries = blocks.flatMap((block) =>
      [block.resumption ?? [], block.isExposed || block.takesOver ? block : []].flat(),
    );
    this.loaded = new Map(entries.map((block) => [block, (needed.get(block) ?? 0n) & kept]));
    return { resident, kept };
  }

  private factsOf(block: Block, steps: readonly Step[]): BlockFacts {
    const facts = { reads: 0n, writes: 0n };
    for (const step of steps.slice(block.start, block.end)) {
      facts.reads |= this.setOf(registersRead(step)) & ~facts.writes;
      facts.writes |= this.setOf(step.outputs);
    }
    return facts;
  }

  private idOf(register: Register): number {
    return this.firstOfType[register.type] + register.index;
  }

  private setOf(registers: readonly Register[]): RegisterSet {
    return registers.reduce((set, register) => set | (1n << BigInt(this.idOf(register))), 0n);
  }

  /** The registers in a set, in ascending order. Packed code relies on this order for its slots. */
  private members(set: RegisterSet): Register[] {
    const bits = set.toString(2);
    const members: Register[] = [];
    for (let place = bits.indexOf('1'); place >= 0; place = bits.indexOf('1', place + 1)) {
      members.push(this.all[bits.length - 1 - place]);
    }
    return members.reverse();
  }
}

/** Liveness, where `neededAfter` says what a block that leaves the activation needs at its end. */
function liveOnEntry(
  facts: ReadonlyMap<Block, BlockFacts>,
  neededAfter: (block: Block, liveAt: (block: Block) => RegisterSet) => RegisterSet,
): Map<Block, RegisterSet> {
  const live = new Map<Block, RegisterSet>();
  const liveAt = (block: Block): RegisterSet => live.get(block) ?? 0n;
  const backwards = [...facts].reverse();
  for (let changed = true; changed;) {
    changed = false;
    for (const [block, { reads, writes }] of backwards) {
      let after = block.leaves ? neededAfter(block, liveAt) : 0n;
      for (const successor of block.successors) after |= liveAt(successor);
      const before = reads | (after & ~writes);
      changed ||= before !== liveAt(block);
      live.set(block, before);
    }
  }
  return live;
}

/** The registers of `watched` that may have been written since the activation began. */
function changedOnExit(
  facts: ReadonlyMap<Block, BlockFacts>,
  watched: RegisterSet,
  fromStart: RegisterSet,
): Map<Block, RegisterSet> {
  const written = new Map(
    [...facts].map(([block, { writes }]) => [
      block,
      (writes & watched) | (block.start === 0 ? fromStart : 0n),
    ]),
  );
  for (let changed = true; changed;) {
    changed = false;
    for (const [block, set] of written) {
      for (const successor of block.successors) {
        const before = written.get(successor) ?? 0n;
        changed ||= (before | set) !== before;
        written.set(successor, before | set);
      }
    }
  }
  return written;
}
