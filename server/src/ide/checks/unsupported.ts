// What Parrot runs, and this VM will refuse.
import type { CallStep, OpStep } from '../../analysis/steps';
import type { Diagnostic } from '../../source/diagnostic';
import type { Origin } from '../../source/origin';
import { pathAt } from '../model/constants';
import { isUnsupportedMethod, isUnsupportedOp, isUnsupportedType } from '../reference/unsupported';
import type { CheckedStep } from './site';

function hint(origin: Origin, what: string): Diagnostic {
  return { code: 'parrot-only', severity: 'hint', message: `${what} is not supported by pir run.`, origin };
}

export function checkSupportedOp({ at, model, step }: CheckedStep<OpStep>): Diagnostic | undefined {
  const { form } = step.op;
  if (isUnsupportedOp(form)) return hint(step.nameOrigin, `The op '${form.name}'`);
  const name = form.name === 'new' || form.name === 'root_new' ? pathAt(at, step.operands[1]) : undefined;
  const [type] = name?.slice(name[0]?.value === 'parrot' ? 1 : 0) ?? [];
  if (type === undefined || !isUnsupportedType(type.value) || name?.at(-1) !== type) return undefined;
  const isOwnClass = model.knowledge.classes.find(type.value)?.declarations.length !== 0;
  return isOwnClass ? undefined : hint(type.origin, `The type '${type.value}'`);
}

export function checkSupportedMethod({ at, model, step }: CheckedStep<CallStep>): Diagnostic | undefined {
  if (step.callee.kind !== 'string') return undefined;
  const methods = model.inference.methodsAt(at, step);
  const isRefused = methods?.every(
    ({ builtIn }) => builtIn && isUnsupportedMethod(builtIn.owner, builtIn.name),
  );
  return isRefused ? hint(step.callee.origin, `The method '${step.callee.value}'`) : undefined;
}
