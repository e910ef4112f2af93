// Reaching definitions: which steps may have given a variable the value that it has at a point. The search goes
// backwards from that point, so nothing is worked out for variables that nobody asks about.
import { visitAccesses } from '../../analysis/lints/accesses';
import { type Block, type ControlFlow, controlFlowOf } from '../../analysis/lints/control-flow';
import type { OpStep, Step } from '../../analysis/steps';
import type { Variable } from '../../analysis/symbols';
import { isLocalCall } from '../../opcodes/effects';
import { compactList, compactMap, NONE } from '../../source/compact';
import { addTo } from '../grouping';
import type { Code } from './code-module';

export type Source =
  /** The step at `index` sets the variable, changes its PMC in place, or is an `isa` that has held. */
  | { readonly kind: 'write' | 'change' | 'isa'; readonly index: number }
  /** Nothing has set it, or a test has found it null. */
  | { readonly kind: 'null' }
  | { readonly kind: 'unknown' };

/** What taking one way out of a block proves. */
export interface Proof {
  readonly variable: Variable;
  readonly test: 'null' | 'isa';
  readonly holds: boolean;
  /** Of the step that makes the test. */
  readonly index: number;
}

/** A basic block, by the indexes of its steps. */
export interface Node {
  readonly start: number;
  readonly end: number;
  readonly predecessors: readonly Node[];
  /** A handler or a continuation, to which control may come from anywhere. */
  readonly isAddressed: boolean;
  readonly isReachable: boolean;
  readonly successorCount: number;
}

/** These can turn the PMC in their first operand into one of another type. */
const CHANGING_OPS =
  /^(set_p_[ins]|assign_p_\w|copy_p_p|morph_p_\w|setref_p_p|(add|sub|mul|div|fdiv|mod|cmod|pow|concat|repeat)_p_\w|(inc|dec|neg|abs|not|floor|ceil)_p)$/;

/** In blocks. A longer search would make a huge generated sub take quadratic time. */
export const LONGEST_SEARCH = 1000;

const UNKNOWN: readonly Source[] = [{ kind: 'unknown' }];
const flows = new WeakMap<Code, SubFlow>();

/** For each variable, the indexes of the steps that set it, and of those that change its PMC in place. */
interface Setters {
  readonly writes: ReadonlyMap<Variable, readonly number[]>;
  readonly changes: ReadonlyMap<Variable, readonly number[]>;
}

export function flowOf(code: Code): SubFlow {
  const flow = flows.get(code) ?? new SubFlow(code);
  flows.set(code, flow);
  return flow;
}

export class SubFlow {
  readonly steps: readonly Step[];
  /** None for a sub that may jump anywhere. */
  private readonly nodes: readonly Node[];
  private knownSetters: Setters | undefined;

  constructor(code: Code) {
    this.steps = code.steps;
    const control = controlFlowOf(code);
    this.nodes = control === undefined ? [] : nodesOf(control);
  }

  private get setters(): Setters {
    return (this.knownSetters ??= settersIn(this.steps));
  }

  /** The steps that set the variable, in order. */
  writesOf(variable: Variable): readonly number[] {
    return this.setters.writes.get(variable) ?? [];
  }

  /** The last step from `start` up to `end` that sets the variable. */
  lastWrite(variable: Variable, start: number, end: number): number | undefined {
    const writes = this.writesOf(variable);
    const index = writes[countBelow(writes, end, (each) => each) - 1];
    return index >= start ? index : undefined;
  }

  /** The block of the step at `index`. */
  nodeAt(index: number): Node | undefined {
    return this.nodes[countBelow(this.nodes, index + 1, ({ start }) => start) - 1];
  }

  /** Whether control may have been anywhere in the sub on its way into the block. */
  comesFromAnywhere({ isAddressed, start }: Node): boolean {
    const before = this.steps[start - 1] as Step | undefined;
    return isAddressed || (before?.kind === 'op' && isLocalCall(before.op.form));
  }

  sourcesAt(variable: Variable, index: number): readonly Source[] {
    const first = this.nodeAt(index);
    if (first === undefined) return UNKNOWN;
    const sources: Source[] = [];
    const seen = new Set<Node>();
    const pending = [{ node: first, end: index }];
    for (const { node, end } of pending) {
      const write = this.lastWrite(variable, node.start, end);
      for (const change of this.changesOf(variable, write ?? node.start, end)) {
        sources.push({ kind: 'change', index: change });
      }
      if (write !== undefined) sources.push({ kind: 'write', index: write });
      if (write !== undefined) continue;
      if (this.comesFromAnywhere(node)) return this.everySource(variable);
      if (seen.size > LONGEST_SEARCH) return UNKNOWN;
      if (node === this.nodes[0]) sources.push({ kind: 'null' });
      for (const from of node.predecessors) {
        const proof = this.proofBetween(from, node);
        if (proof?.variable === variable && proof.holds) {
          sources.push(proof.test === 'isa' ? { kind: 'isa', index: proof.index } : { kind: 'null' });
        } else if (!seen.has(from)) {
          seen.add(from);
          pending.push({ node: from, end: from.end });
        }
      }
    }
    return sources;
  }

  proofBetween(from: Node, to: Node): Proof | undefined {
    const jump = this.steps[from.end - 1] as Step | undefined;
    if (jump?.kind !== 'op' || from.successorCount !== 2) return undefined;
    const target = this.steps[to.start] as Step | undefined;
    const isTaken = target?.kind === 'label' && jump.operands.includes(target.label);
    const [tested] = jump.operands;
    if (tested.kind !== 'variable' || (isTaken && to.start === from.end)) return undefined;
    const { id, name } = jump.op.form;
    const holds = isTaken === name.startsWith('if');
    if (id === 'if_null_p_i' || id === 'unless_null_p_i')
      return { variable: tested, test: 'null', holds, index: from.end - 1 };
    return id === 'if_i_i' || id === 'unless_i_i' ? this.proofInFlag(tested, from, holds) : undefined;
  }

  /** For a jump on the result of `isa` or `isnull`. */
  private proofInFlag(flag: Variable, { start, end }: Node, holds: boolean): Proof | undefined {
    const index = this.lastWrite(flag, start, end);
    if (index === undefined || this.steps[index].kind !== 'op') return undefined;
    const { op, operands } = this.steps[index] as OpStep;
    const variable = operands.at(1);
    if (variable?.kind !== 'variable' || this.lastWrite(variable, index, end) !== undefined) return undefined;
    if (op.form.name === 'isa') return { variable, test: 'isa', holds, index };
    return op.form.id === 'isnull_i_p' ? { variable, test: 'null', holds, index } : undefined;
  }

  private changesOf(variable: Variable, start: number, end: number): readonly number[] {
    const changes = this.setters.changes.get(variable) ?? [];
    const before = (index: number): number => countBelow(changes, index, (each) => each);
    return changes.slice(before(start), before(end));
  }

  private everySource(variable: Variable): Source[] {
    return [
      ...this.writesOf(variable).map((index): Source => ({ kind: 'write', index })),
      ...(this.setters.changes.get(variable) ?? []).map((index): Source => ({ kind: 'change', index })),
    ];
  }
}

function nodesOf({ blocks, addressed, reachable }: ControlFlow): Node[] {
  const isAddressed = new Set(addressed);
  let end = 0;
  const nodes = blocks.map((block) => {
    const start = end;
    end += block.steps.length;
    return {
      start,
      end,
      predecessors: NONE as readonly Node[],
      isAddressed: isAddressed.has(block),
      isReachable: reachable.has(block),
      successorCount: block.successors.length,
    };
  });
  const predecessors = new Map<Block, Node[]>();
  blocks.forEach((block, index) => {
    if (!reachable.has(block)) return;
    for (const successor of block.successors) addTo(predecessors, successor, nodes[index]);
  });
  blocks.forEach(
    (block, index) => (nodes[index].predecessors = compactList(predecessors.get(block) ?? NONE)),
  );
  return nodes;
}

function settersIn(steps: readonly Step[]): Setters {
  const writes = new Map<Variable, number[]>();
  const changes = new Map<Variable, number[]>();
  let index = 0;
  const visitor = {
    read: (): void => undefined,
    write: (variable: Variable) => addTo(writes, variable, index),
  };
  for (; index < steps.length; index++) {
    const step = steps[index];
    const first = step.kind === 'op' && CHANGING_OPS.test(step.op.form.id) ? step.operands[0] : undefined;
    if (first?.kind === 'variable') addTo(changes, first, index);
    else visitAccesses(step, visitor);
  }
  return { writes: compactMap(writes), changes: compactMap(changes) };
}

/** By binary search, in items that are sorted by `positionOf`. */
export function countBelow<Item>(
  items: readonly Item[],
  limit: number,
  positionOf: (item: Item) => number,
): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positionOf(items[middle]) < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
