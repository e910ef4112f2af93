// Arguments that can't fit a known sub or method, and results that it does not give.
import { callOf, describeMismatch, type Parameters, parametersOf } from '../../analysis/lints/call-mismatch';
import type { CallStep } from '../../analysis/steps';
import type { Diagnostic, RelatedPlace } from '../../source/diagnostic';
import type { Origin } from '../../source/origin';
import type { Method } from '../model/classes';
import type { ModelSub } from '../model/code-module';
import { returnsOf } from '../model/returns';
import type { PmcMethod } from '../reference/pmc-types';
import { isUnsupportedMethod } from '../reference/unsupported';
import { nextReadOf } from './next-use';
import { type CheckedStep, mentionOf, warningAt } from './site';

type Target = Pick<Method, 'name' | 'sub' | 'builtIn'>;

/** With more subs of one name, checking each call against all of them would take quadratic time. */
const MAX_CALLEES = 100;

function builtInParameters({ parameters }: PmcMethod): Parameters {
  const marked = (...marks: string[]): string[] =>
    parameters.filter(({ mark }) => marks.includes(mark)).map(({ name }) => name);
  return {
    required: marked('').length,
    positional: marked('', '?').length,
    named: marked(':').map((name) => ({ name, isRequired: false })),
    takesMorePositional: marked('*').length > 0,
    takesMoreNamed: marked('%').length > 0,
  };
}

/** Without the invocant, for a method call. Undefined for a target that may accept anything. */
function parametersOfTarget({ sub, builtIn }: Target, isMethodCall: boolean): Parameters | undefined {
  if (builtIn !== undefined)
    return isUnsupportedMethod(builtIn.owner, builtIn.name) ? undefined : builtInParameters(builtIn);
  if (sub === undefined || sub.isMulti || sub.isImmediate) return undefined;
  // One with no parameters does not look at its arguments.
  if (!sub.code.steps.some(({ kind }) => kind === 'parameters')) return undefined;
  const declared = parametersOf(sub.code);
  const hasSelf = sub.methodName !== undefined || sub.vtableName !== undefined;
  // Bytecode has `self` among the parameters, and source does not.
  const listsSelf =
    hasSelf &&
    sub.code.parameters.some(
      ({ value }) => value.kind === 'variable' && (value.declaredAs === 'self' || sub.analysed === undefined),
    );
  const change = Number(hasSelf && !listsSelf) - Number(isMethodCall);
  if (declared === undefined || declared.required + change < 0) return undefined;
  return { ...declared, required: declared.required + change, positional: declared.positional + change };
}

function returnsNothing({ sub, builtIn }: Target): boolean {
  if (builtIn !== undefined)
    return builtIn.result === undefined && !isUnsupportedMethod(builtIn.owner, builtIn.name);
  if (sub === undefined || sub.isImmediate) return false;
  const { exits, isCertain } = returnsOf(sub.code);
  if (!isCertain || exits.length > 0) return false;
  // One that throws may be a stand-in, or may return by a control exception.
  const throws = sub.code.steps.some(
    (step) => step.kind === 'op' && /^(die|throw|rethrow|exit)$/.test(step.op.form.name),
  );
  return !throws;
}

function targetsOf({ at, model, step }: CheckedStep<CallStep>): readonly Target[] | undefined {
  if (step.invocant !== undefined) {
    const methods = model.inference.methodsAt(at, step);
    // With a callback, a handle's method takes one more argument, and gives a status.
    const mayBeAsync = methods?.some((method) => model.inference.asynchronyAt(at, step, method) !== 'no');
    return mayBeAsync ? undefined : methods;
  }
  const callees = model.inference.calleesAt(at, step);
  if (callees === undefined || callees.length > MAX_CALLEES) return undefined;
  return callees.map((sub: ModelSub) => ({ name: sub.name, sub }));
}

export function calleeOrigin(site: CheckedStep<CallStep>): Origin {
  const { callee } = site.step;
  if (callee.kind === 'variable') return mentionOf(callee, site);
  return callee.kind === 'subReference' ? callee.name.origin : callee.origin;
}

function definitionsOf(targets: readonly Target[]): RelatedPlace[] {
  return targets.flatMap(({ name, sub }) =>
    sub?.analysed ? { origin: sub.origin, message: `'${name}' is defined here` } : [],
  );
}

function describeFault(
  site: CheckedStep<CallStep>,
  targets: readonly Target[],
): { code: string; text: string } | undefined {
  const { at, step } = site;
  const call = callOf(step);
  // The analysis itself checks a call by name to a sub of the same namespace.
  const isChecked =
    step.callee.kind === 'subReference' &&
    at.sub.module.subNamed(step.callee.name.value, at.sub) !== undefined;
  const faults = targets.map((target) => {
    const parameters = isChecked ? undefined : parametersOfTarget(target, step.invocant !== undefined);
    return call && parameters && describeMismatch(call, parameters);
  });
  if (faults[0] !== undefined && !faults.includes(undefined))
    return { code: 'call-mismatch', text: faults[0] };
  // A result that is dropped, or only passed on as compilers do with the value of a block, does no harm.
  const [result] = step.results;
  if (result?.flags.length !== 0 || !targets.every(returnsNothing)) return undefined;
  const use = nextReadOf(result.value, at);
  const takesResult = use !== undefined && use.kind !== 'return';
  return takesResult
    ? { code: 'no-result', text: 'returns nothing, and this call uses a result from it' }
    : undefined;
}

export function checkCall(site: CheckedStep<CallStep>): Diagnostic | undefined {
  const targets = targetsOf(site);
  if (targets === undefined || targets.length === 0) return undefined;
  const fault = describeFault(site, targets);
  if (fault === undefined || site.judge.guardAt(site.at) === 'near') return undefined;
  const { code, text } = fault;
  return {
    ...warningAt(calleeOrigin(site), code, `'${targets[0].name}' ${text}.`),
    related: definitionsOf(targets),
  };
}
