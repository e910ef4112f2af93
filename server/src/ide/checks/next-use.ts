import { visitAccesses } from '../../analysis/lints/accesses';
import type { OpStep, Step } from '../../analysis/steps';
import type { AnyOperand } from '../model/constants';
import type { Point } from '../model/code-module';
import type { CheckedStep } from './site';

const NULL_TESTS = /^(if_null|unless_null|isnull|defined|issame|isntsame|eq_addr|ne_addr)$/;

/** A sub such as `is_null` tests its argument too. */
function testsForNull(step: Step): boolean {
  if (step.kind === 'call')
    return step.callee.kind === 'subReference' && /null/i.test(step.callee.name.value);
  return step.kind === 'op' && NULL_TESTS.test(step.op.form.name);
}

/** The next step below that reads the variable, unless one sets it first. */
export function nextReadOf(result: AnyOperand, { sub, index: start }: Point): Step | undefined {
  const { steps } = sub.code;
  for (let index = start + 1; index < steps.length; index++) {
    let isRead = false;
    let isWritten = false;
    visitAccesses(steps[index], {
      read: (variable) => (isRead ||= variable === result),
      write: (variable) => (isWritten ||= variable === result),
    });
    if (isRead || isWritten) return isRead ? steps[index] : undefined;
  }
  return undefined;
}

/** Whether the next thing done with an op's result is to test it for null, so that the program expects none. */
export function isResultTested({ at, step }: CheckedStep<OpStep>): boolean {
  const next = nextReadOf(step.operands[0], at);
  return next !== undefined && testsForNull(next);
}
