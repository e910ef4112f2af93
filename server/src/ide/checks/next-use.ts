import type { OpStep, Step } from '../../analysis/steps';
import type { AnyOperand } from '../model/constants';
import type { Point } from '../model/code-module';
import { countBelow } from '../model/sub-flow';
import type { CheckedStep } from './site';
import { usesOf } from './sub-uses';

const NULL_TESTS = /^(if_null|unless_null|isnull|defined|issame|isntsame|eq_addr|ne_addr)$/;

/** A sub such as `is_null` tests its argument too. */
function testsForNull(step: Step): boolean {
  if (step.kind === 'call')
    return step.callee.kind === 'subReference' && /null/i.test(step.callee.name.value);
  return step.kind === 'op' && NULL_TESTS.test(step.op.form.name);
}

/** The next step below that reads the variable, unless one sets it first. */
export function nextReadOf(result: AnyOperand, { sub, index }: Point): Step | undefined {
  if (result?.kind !== 'variable') return undefined;
  const { reads, writes } = usesOf(sub.code);
  const read = firstAfter(reads.get(result), index);
  return read <= firstAfter(writes.get(result), index) ? sub.code.steps[read] : undefined;
}

/** Infinity if there is none. */
function firstAfter(indexes: readonly number[] = [], index: number): number {
  return indexes.at(countBelow(indexes, index + 1, (each) => each)) ?? Infinity;
}

/** Whether the next thing done with an op's result is to test it for null, so that the program expects none. */
export function isResultTested({ at, step }: CheckedStep<OpStep>): boolean {
  const next = nextReadOf(step.operands[0], at);
  return next !== undefined && testsForNull(next);
}
