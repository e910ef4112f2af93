// A data-flow analysis of a sub's stack of exception handlers. A handler stays pushed while its own code runs, and
// `finalize` leaves the stack as it is.
import { isLocalCall } from '../../opcodes/effects';
import type { OpStep, Step } from '../steps';
import type { Variable } from '../symbols';
import { visitAccesses } from './accesses';
import type { Block, ControlFlow } from './control-flow';
import {
  catchesAll,
  handlerEntriesOf,
  labelOperandOf,
  normalSuccessorsOf,
  opNameOf,
  takesResults,
  usesHandlers,
} from './handler-ops';

/** A set of `push_eh` steps, one bit each. The lowest bit stands for the bottom of the stack. */
type Bits = bigint;

const BOTTOM: Bits = 1n;

/** All the stacks that may occur at one place. What lies under a handler is known from its `push_eh`. */
interface Stacks {
  readonly onTop: Bits;
  readonly anywhere: Bits;
}

const EMPTY: Stacks = { onTop: BOTTOM, anywhere: 0n };
/** With more candidates than this at one step, any is assumed. Following each would take cubic time. */
const MOST_FOLLOWED = 16;
const NONE: readonly OpStep[] = [];

/** The `push_eh` steps that may be in force, on any path, when a step starts. They are in source order. */
export function handlersInForce(flow: ControlFlow): (step: Step) => readonly OpStep[] {
  if (!usesHandlers(flow)) return () => NONE;
  const handlers = new HandlerFlow(flow);
  return (step) => handlers.inForce(step);
}

export class HandlerFlow {
  /** Where the handler of each `push_eh` starts, if that is known. */
  readonly entries: ReadonlyMap<OpStep, Block | undefined>;
  private readonly pushes: readonly OpStep[];
  private readonly bits = new Map<Step, Bits>();
  private readonly caught: ReadonlySet<Variable>;
  private readonly beforeStep = new Map<Step, Stacks>();
  private readonly beforeBlock = new Map<Block, Stacks>();
  /** The blocks to visit again when more is found to lie under a handler. */
  private readonly poppers = new Map<Step, Set<Block>>();
  private readonly pending = new Set<Block>();
  /** An extra block that leads to every label that a continuation or a computed jump may enter at any time. */
  private readonly anyTime: Block;
  /** An extra block that leads from every return of a local subroutine to the step after every local call. */
  private readonly localReturn: Block;
  /** An extra block that leads to every handler. */
  private readonly anyHandler: Block;

  constructor(flow: ControlFlow) {
    this.entries = handlerEntriesOf(flow);
    this.pushes = [...this.entries.keys()];
    this.pushes.forEach((push, index) => this.bits.set(push, 2n << BigInt(index)));
    this.caught = caughtVariables(flow);
    const localCalls = flow.blocks.filter(endsInLocalCall);
    const explained = new Set([
      ...this.entries.values(),
      ...localCalls.map(({ successors }) => successors[1]),
    ]);
    this.anyTime = { steps: [], successors: flow.addressed.filter((block) => !explained.has(block)) };
    this.localReturn = { steps: [], successors: localCalls.map(({ successors }) => successors[0]) };
    this.anyHandler = { steps: [], successors: [...this.entries.values()].flatMap((entry) => entry ?? []) };

    this.enter(flow.blocks[0], EMPTY);
    this.enter(this.anyTime, EMPTY);
    // A set's iterator also visits what is added on the way.
    for (const block of this.pending) {
      this.pending.delete(block);
      this.visit(block);
    }
  }

  inForce(step: Step): readonly OpStep[] {
    return this.pushesIn(this.beforeStep.get(step)?.anywhere ?? 0n);
  }

  /** Whether the step can run, and never with a handler pushed. */
  hasNoHandler(step: Step): boolean {
    return this.beforeStep.get(step)?.onTop === BOTTOM;
  }

  /** Whether exactly one handler is pushed, the same on every path. */
  hasOneHandler(step: Step): boolean {
    const push = this.innermost(step);
    return push !== undefined && this.hasNoHandler(push);
  }

  /** The handler on top of the stack, if it is the same on every path. */
  innermost(step: Step): OpStep | undefined {
    const onTop = this.beforeStep.get(step)?.onTop ?? 0n;
    const isSingle = (onTop & (onTop - 1n)) === 0n;
    return isSingle ? this.pushesIn(onTop).at(0) : undefined;
  }

  private visit(block: Block): void {
    let stacks = this.beforeBlock.get(block) ?? EMPTY;
    for (const step of block.steps) {
      this.record(step, stacks);
      if (this.mayRethrow(step)) this.enterHandlers(stacks);
      if (step.kind === 'op') stacks = this.after(step, stacks, block);
    }
    for (const successor of this.successorsOf(block)) this.enter(successor, stacks);
  }

  private after(step: OpStep, stacks: Stacks, block: Block): Stacks {
    switch (step.op.form.name) {
      case 'push_eh':
        return this.push(step, stacks);
      case 'pop_eh':
        return this.pop(stacks, block);
      case 'pop_upto_eh':
        return { onTop: stacks.onTop | stacks.anywhere, anywhere: stacks.anywhere };
      default:
        return stacks;
    }
  }

  private push(step: OpStep, under: Stacks): Stacks {
    const bit = this.bits.get(step) ?? 0n;
    const stacks = { onTop: bit, anywhere: under.anywhere | bit };
    this.enter(this.anyTime, stacks);
    if (catchesAll(step)) this.enter(this.entries.get(step), stacks);
    else this.enterHandlers(stacks);
    return stacks;
  }

  private pop({ onTop, anywhere }: Stacks, block: Block): Stacks {
    if (hasTooMany(onTop)) return { onTop: anywhere | BOTTOM, anywhere };
    let stacks: Stacks = { onTop: onTop & BOTTOM, anywhere: 0n };
    for (const push of this.pushesIn(onTop)) {
      this.poppers.set(push, (this.poppers.get(push) ?? new Set<Block>()).add(block));
      stacks = join(stacks, this.beforeStep.get(push) ?? EMPTY);
    }
    return stacks;
  }

  private record(step: Step, stacks: Stacks): void {
    const known = this.beforeStep.get(step);
    if (known !== undefined && join(known, stacks) === known) return;
    this.beforeStep.set(step, stacks);
    for (const block of this.poppers.get(step) ?? []) this.pending.add(block);
  }

  /** An exception that gets past the innermost handler comes to another with the whole stack still pushed. */
  private enterHandlers(stacks: Stacks): void {
    if (hasTooMany(stacks.anywhere)) {
      const all = (2n << BigInt(this.pushes.length)) - 2n;
      this.enter(this.anyHandler, { onTop: all, anywhere: all });
      return;
    }
    for (const push of this.pushesIn(stacks.anywhere)) this.enter(this.entries.get(push), stacks);
  }

  private mayRethrow(step: Step): boolean {
    if (step.kind !== 'call') return opNameOf(step) === 'rethrow';
    const handedOver = [step.invocant, ...step.args.map(({ value }) => value)];
    return handedOver.some((value) => value?.kind === 'variable' && this.caught.has(value));
  }

  private successorsOf(block: Block): readonly Block[] {
    const last = block.steps.at(-1);
    const name = last && opNameOf(last);
    if (name === 'local_return' || name === 'ret') return [this.localReturn];
    // The subroutine may push or pop, so the next step is reached only through its return.
    if (endsInLocalCall(block)) return block.successors.slice(1);
    return normalSuccessorsOf(block);
  }

  private enter(block: Block | undefined, stacks: Stacks): void {
    if (block === undefined) return;
    const known = this.beforeBlock.get(block);
    const joined = known === undefined ? stacks : join(known, stacks);
    if (joined === known) return;
    this.beforeBlock.set(block, joined);
    this.pending.add(block);
  }

  private pushesIn(bits: Bits): readonly OpStep[] {
    if (bits <= BOTTOM) return NONE;
    const digits = (bits >> 1n).toString(2);
    const pushes: OpStep[] = [];
    for (let at = digits.indexOf('1'); at >= 0; at = digits.indexOf('1', at + 1)) {
      pushes.push(this.pushes[digits.length - 1 - at]);
    }
    return pushes.reverse();
  }
}

/** Gives `known` itself if nothing is added to it. */
function join(known: Stacks, more: Stacks): Stacks {
  const onTop = known.onTop | more.onTop;
  const anywhere = known.anywhere | more.anywhere;
  return onTop === known.onTop && anywhere === known.anywhere ? known : { onTop, anywhere };
}

function hasTooMany(bits: Bits): boolean {
  let rest = bits;
  // Each turn clears the lowest bit that is set.
  for (let count = 0; count < MOST_FOLLOWED && rest !== 0n; count++) rest &= rest - 1n;
  return rest !== 0n;
}

function endsInLocalCall({ steps }: Block): boolean {
  const last = steps.at(-1);
  return last?.kind === 'op' && isLocalCall(last.op.form) && labelOperandOf(last) !== undefined;
}

/** The variables that may hold an exception that was caught. */
function caughtVariables({ blocks }: ControlFlow): Set<Variable> {
  const caught = new Set<Variable>();
  const visitor = { read: (): void => undefined, write: (variable: Variable) => caught.add(variable) };
  for (const { steps } of blocks) {
    for (const step of steps) if (takesResults(step)) visitAccesses(step, visitor);
  }
  return caught;
}
