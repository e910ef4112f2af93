// The methods of handles that take a callback here, and not on Parrot 8.
import type { CallStep } from '../../analysis/steps';
import { type Diagnostic, runTimePortabilityAt } from '../../source/diagnostic';
import { calleeOrigin } from './calls';
import type { CheckedStep } from './site';

export function checkAsyncCall(site: CheckedStep<CallStep>): Diagnostic | undefined {
  const { at, model, step } = site;
  const methods = model.inference.methodsAt(at, step) ?? [];
  const isAsync = methods.every((method) => model.inference.asynchronyAt(at, step, method) === 'yes');
  if (methods.length === 0 || !isAsync) return undefined;
  const message = `Parrot documented '${methods[0].name}' with a callback, and never built it. Parrot 8 wants no callback, or a Task.`;
  return runTimePortabilityAt(calleeOrigin(site), message);
}
