// Calls, returns and the lists of values that they pass.
import { NONE } from '../source/compact';
import type { Origin } from '../source/origin';
import type {
  Argument,
  CallStatement,
  Flag,
  GetResultsStatement,
  Receiver,
  ReturnStatement,
  Value as WrittenValue,
} from '../syntax/statement';
import { bareMethodName } from './older-ops';
import { isLoadedOp } from './op-use';
import type { Scope } from './scope';
import type { Passed, Value } from './steps';
import type { SubReference } from './symbols';
import { allResolved, asciiString, aType, typeOf } from './values';

export function analyseCall(scope: Scope, statement: CallStatement): void {
  const { isTail, origin } = statement;
  const results = statement.results.map((receiver) => resolveReceiver(scope, receiver));
  const invocant = statement.invocant && resolveInvocant(scope, statement.invocant);
  const callee = statement.invocant
    ? resolveMethod(scope, statement.callee)
    : resolveCallee(scope, statement.callee);
  const args = statement.args.map((argument) => resolveArgument(scope, argument));
  if (callee === undefined || !allResolved(args) || !allResolved(results)) return;
  checkCallSignature(scope, args, origin);
  checkCallSignature(scope, results, origin);
  scope.steps.push({
    kind: 'call',
    callee,
    invocant,
    continuation: undefined,
    args,
    results,
    isTail,
    origin,
  });
}

export function analyseReturn(scope: Scope, { kind, values: written, origin }: ReturnStatement): void {
  const values = written.map((argument) => resolveArgument(scope, argument));
  if (!allResolved(values)) return;
  checkCallSignature(scope, values, origin);
  scope.steps.push({ kind, values, origin });
}

export function analyseGetResults(scope: Scope, { results, origin }: GetResultsStatement): void {
  const values = results.map((receiver) => resolveReceiver(scope, receiver));
  if (!allResolved(values)) return;
  checkCallSignature(scope, values, origin);
  scope.steps.push({ kind: 'results', values, origin });
}

export function resolveArgument(
  scope: Scope,
  { value: written, flags, passedAs }: Argument,
): Passed | undefined {
  const name = passedAs && scope.value(passedAs);
  const value = scope.value(written);
  return value && { value, name, flags: flagNamesOf(flags) };
}

export function resolveReceiver(scope: Scope, { target, flags, passedAs }: Receiver): Passed | undefined {
  const value = scope.variable(target);
  return value && { value, name: passedAs, flags: flagNamesOf(flags) };
}

function flagNamesOf<FlagName extends string>(flags: readonly Flag<FlagName>[]): readonly FlagName[] {
  return flags.length === 0 ? NONE : flags.map((flag) => flag.name);
}

export function resolvePmc(
  scope: Scope,
  written: WrittenValue,
  what: string,
  parrotMessage: string,
): Value | undefined {
  const value = scope.value(written);
  if (value === undefined || typeOf(value) === 'P') return value;
  return scope.error(
    written.origin,
    'not-a-pmc',
    `${what} must be a pmc, and this is ${aType(typeOf(value))}.`,
    parrotMessage,
  );
}

export function resolveInvocant(scope: Scope, written: WrittenValue): Value | undefined {
  return resolvePmc(scope, written, 'The object of a method call', "object isn't a PMC");
}

export function resolveMethod(scope: Scope, written: WrittenValue): Value | undefined {
  if (written.kind === 'name' && !scope.isDeclared(written.text)) {
    return bareMethodName(scope, written);
  }
  const method = scope.value(written);
  if (method === undefined || typeOf(method) === 'S' || typeOf(method) === 'P') return method;
  const message = `A method is given by a string or a pmc, and this is ${aType(typeOf(method))}.`;
  const fullName = `callmethodcc_p_${typeOf(method).toLowerCase()}`;
  return scope.error(
    written.origin,
    'not-a-method',
    message,
    `The opcode '${fullName}' (callmethodcc<2>) was not found.`,
  );
}

function resolveCallee(scope: Scope, written: CallStatement['callee']): Value | SubReference | undefined {
  if (written.kind === 'register' || (written.kind === 'name' && scope.isDeclared(written.text))) {
    return resolvePmc(scope, written, 'What is called', "Sub isn't a PMC");
  }
  if (written.kind === 'name' && isLoadedOp(scope, written.text) && !scope.mayLackDefinitions) {
    const { text, origin } = written;
    const message = `'${text}' is an op and takes no parentheses. To call a sub of that name, quote it: '${text}'(...).`;
    return scope.error(origin, 'op-called-as-sub', message, "syntax error, unexpected '(' ('(')");
  }
  const name = written.kind === 'name' ? asciiString(written.text, written.origin) : written;
  const reference: SubReference = { kind: 'subReference', usedAs: 'call', name };
  scope.subReferences.push(reference);
  return reference;
}

/** A `:call_sig` value stands for the whole list. */
export function checkCallSignature(scope: Scope, values: readonly Passed[], origin: Origin): void {
  const whole = values.find(({ flags }) => flags.includes('call_sig'));
  if (whole === undefined) return;
  const first = values[0].value;
  const followsSelf = values.length === 2 && first.kind === 'variable' && first.name === 'self';
  let fault: string | undefined;
  if (values.length > 1 && !followsSelf) fault = 'must be the first and only parameter besides self';
  else if (whole.flags.some((flag) => flag !== 'call_sig')) fault = 'cannot be combined with any other flags';
  else if (typeOf(whole.value) !== 'P') fault = 'must be a PMC';
  if (fault !== undefined) scope.error(origin, 'bad-flag', `:call_sig ${fault}.`, `:call_sig ${fault}`);
}
