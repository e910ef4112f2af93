// Whether a PMC is null at a point, on every path or on a plain one.
import type { Step } from '../../analysis/steps';
import type { Variable } from '../../analysis/symbols';
import type { Point } from './code-module';
import { lexicalNamesOf } from './lexical-names';
import { flowOf, LONGEST_SEARCH, type Node, type SubFlow } from './sub-flow';

export interface Nullness {
  readonly when: 'always' | 'on some path';
  /** The step that makes or finds it null. Undefined where nothing has set it. */
  readonly cause: Step | undefined;
}

const THROWING_OPS: ReadonlySet<string> = new Set(['die', 'throw', 'rethrow', 'exit']);
/** Code that calls a sub of such a name where it has a null does not expect it to return. */
const FAILING_NAME = /die|panic|error|fail|throw|exit|abort|usage|croak|fatal|check|assert/i;

function fails(step: Step): boolean {
  if (step.kind === 'op') return THROWING_OPS.has(step.op.form.name);
  if (step.kind !== 'call' || step.results.length > 0) return false;
  const { callee } = step;
  const name = callee.kind === 'subReference' ? callee.name : callee;
  return FAILING_NAME.test(name.kind === 'variable' ? name.name : String(name.value));
}

/**
 * A path is plain if it makes no test between the join at which the null arrives and the point. A test there may well
 * be the one that keeps the null away, and most false warnings would come from such pairs of tests.
 */
export function nullnessAt({ sub, index }: Point, variable: Variable): Nullness | undefined {
  if (variable.type !== 'P' || lexicalNamesOf(sub, variable).length > 0) return undefined;
  const flow = flowOf(sub.code);
  const node = flow.nodeAt(index);
  return node?.isReachable ? new NullSearch(flow, variable).before(node, index) : undefined;
}

class NullSearch {
  private readonly joined = new Set<Node>();
  private budget = LONGEST_SEARCH;

  constructor(
    private readonly flow: SubFlow,
    private readonly variable: Variable,
  ) {}

  before(node: Node, end: number): Nullness | undefined {
    const write = this.flow.lastWrite(this.variable, node.start, end);
    if (write !== undefined) return this.writtenBy(write);
    const always = this.alwaysBefore(node, end);
    if (always !== undefined || this.flow.comesFromAnywhere(node) || this.joined.has(node)) return always;
    this.joined.add(node);
    for (const from of this.waysInto(node)) {
      const found = this.along(from, node);
      if (found !== undefined) return { when: 'on some path', cause: found.cause };
    }
    return undefined;
  }

  private along(from: Node, to: Node): Nullness | undefined {
    const proof = this.flow.proofBetween(from, to);
    if (proof?.variable === this.variable && proof.test === 'null')
      return proof.holds ? { when: 'always', cause: this.flow.steps[proof.index] } : undefined;
    return from.successorCount === 1 ? this.before(from, from.end) : this.alwaysBefore(from, from.end);
  }

  private alwaysBefore(first: Node, firstEnd: number): Nullness | undefined {
    const causes: (Step | undefined)[] = [];
    const seen = new Set<Node>();
    const pending = [{ node: first, end: firstEnd }];
    for (const { node, end } of pending) {
      const write = this.flow.lastWrite(this.variable, node.start, end);
      if (write !== undefined) {
        if (this.writtenBy(write)?.when !== 'always') return undefined;
        causes.push(this.flow.steps[write]);
        continue;
      }
      if (this.flow.comesFromAnywhere(node) || this.budget-- < 0) return undefined;
      if (node.predecessors.length === 0) causes.push(undefined);
      for (const from of this.waysInto(node)) {
        const proof = this.flow.proofBetween(from, node);
        if (proof?.variable === this.variable && proof.test === 'null') {
          if (proof.holds) causes.push(this.flow.steps[proof.index]);
          else return undefined;
        } else if (!seen.has(from)) {
          seen.add(from);
          pending.push({ node: from, end: from.end });
        }
      }
    }
    return causes.length === 0 ? undefined : { when: 'always', cause: causes.find(Boolean) };
  }

  /** Without those that fail before they get here. One that sets the variable is kept, as it brings no null. */
  private waysInto({ predecessors }: Node): Node[] {
    return predecessors.filter(
      ({ start, end }) =>
        this.flow.lastWrite(this.variable, start, end) !== undefined ||
        !this.flow.steps.slice(start, end).some(fails),
    );
  }

  private writtenBy(index: number): Nullness | undefined {
    const cause = this.flow.steps[index];
    if (cause.kind === 'op') return cause.op.form.id === 'null_p' ? { when: 'always', cause } : undefined;
    const parameter =
      cause.kind === 'parameters' && cause.values.find(({ value }) => value === this.variable);
    return parameter && parameter.flags.includes('optional') ? { when: 'on some path', cause } : undefined;
  }
}
