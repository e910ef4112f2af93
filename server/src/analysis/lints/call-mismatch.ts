// Checks the arguments of each call by name against the parameters of the sub that it calls.
import { compactList } from '../../source/compact';
import type { Diagnostic } from '../../source/diagnostic';
import { MAX_DIAGNOSTICS } from '../../source/diagnostic-quota';
import type { AnalysedSub } from '../analysis';
import type { CallStep, Passed } from '../steps';
import type { SubBody } from '../sub-body';
import type { SubIndex } from '../sub-index';
import type { SubReference } from '../symbols';

export interface Parameters {
  readonly required: number;
  /** Required and optional. */
  readonly positional: number;
  readonly named: readonly { readonly name: string | undefined; readonly isRequired: boolean }[];
  readonly takesMorePositional: boolean;
  readonly takesMoreNamed: boolean;
}

export interface Call {
  readonly positional: number;
  readonly names: readonly string[];
  readonly mayPassMorePositional: boolean;
  readonly mayPassMoreNamed: boolean;
}

interface Summary {
  /** Undefined for a sub that may accept anything. */
  readonly parameters: Parameters | undefined;
  readonly calls: readonly (Call & { readonly callee: SubReference })[];
}

const summaries = new WeakMap<SubBody, Summary>();

export function findMismatchedCalls(subs: readonly AnalysedSub[], index: SubIndex): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const lexicalNames = new Set<string>();
  for (const { body } of subs) for (const name of body.lexicals.keys()) lexicalNames.add(name);
  for (const sub of subs) {
    for (const call of summaryOf(sub.body).calls) {
      const { value: name, origin } = call.callee.name;
      // A lexical of the name takes the sub's place when the program runs.
      const target = lexicalNames.has(name) ? undefined : index.resolve(call.callee, sub);
      const parameters = target?.hll === sub.hll ? summaryOf(target.body).parameters : undefined;
      const fault = parameters && describeMismatch(call, parameters);
      if (target === undefined || fault === undefined || index.namesakesOf(target).length > 1) continue;
      const related = [{ origin: target.body.header.name.origin, message: `'${name}' is defined here` }];
      warnings.push({
        code: 'call-mismatch',
        severity: 'warning',
        message: `'${name}' ${fault}.`,
        origin,
        related,
      });
      if (warnings.length > MAX_DIAGNOSTICS) return warnings;
    }
  }
  return warnings;
}

export function describeMismatch(call: Call, parameters: Parameters): string | undefined {
  const { required, positional, named } = parameters;
  const passes = `and this call passes ${call.positional}`;
  if (call.positional < required && !call.mayPassMorePositional) {
    const isExact = required === positional && !parameters.takesMorePositional;
    return `needs ${isExact ? '' : 'at least '}${counted(required)}, ${passes}`;
  }
  // Positional arguments that are left over fill the named parameters, in order.
  const leftOver = parameters.takesMorePositional ? 0 : Math.max(0, call.positional - positional);
  if (leftOver > named.length) {
    const most = positional + named.length;
    return `takes ${most === required ? '' : 'at most '}${counted(most)}, ${passes}`;
  }
  const unknown = call.names.find((name) => !named.some((parameter) => parameter.name === name));
  if (unknown !== undefined && !parameters.takesMoreNamed) return `has no parameter named '${unknown}'`;
  if (call.mayPassMoreNamed || call.mayPassMorePositional) return undefined;
  const missing = named
    .slice(leftOver)
    .find(({ name, isRequired }) => isRequired && name !== undefined && !call.names.includes(name));
  return missing && `needs the named argument '${missing.name}'`;
}

function counted(count: number): string {
  return count === 1 ? '1 argument' : `${count === 0 ? 'no' : count} arguments`;
}

function summaryOf(body: SubBody): Summary {
  let summary = summaries.get(body);
  if (summary === undefined) {
    summary = {
      parameters: isSpecial(body) ? undefined : parametersOf(body),
      calls: compactList(callsOf(body)),
    };
    summaries.set(body, summary);
  }
  return summary;
}

/** An `:immediate` sub is replaced by what it returns. */
function isSpecial({ header }: SubBody): boolean {
  return (['multi', 'method', 'vtable', 'immediate'] as const).some((flag) => header.flags.has(flag));
}

type Code = Pick<SubBody, 'steps' | 'parameters' | 'isWhole'>;

function hasFixedParameters({ steps, parameters, isWhole }: Code): boolean {
  if (!isWhole || parameters.some(({ flags }) => flags.includes('call_sig'))) return false;
  // A sub that receives its arguments later, or by hand, may catch a mismatch or try several ways.
  return steps
    .filter(({ kind }) => kind !== 'annotate')
    .every((step, index) => {
      if (step.kind === 'signature') return step.op.form.name !== 'get_params';
      return step.kind !== 'parameters' || index === 0;
    });
}

/** Undefined for a sub that may accept anything. */
export function parametersOf(code: Code): Parameters | undefined {
  if (!hasFixedParameters(code)) return undefined;
  const { parameters } = code;
  const slurpy = parameters.filter(({ flags }) => flags.includes('slurpy'));
  const single = parameters.filter(({ flags }) => !flags.includes('slurpy') && !flags.includes('opt_flag'));
  const positional = single.filter((parameter) => !isNamed(parameter));
  const isRequired = ({ flags }: Passed): boolean => !flags.includes('optional');
  return {
    required: positional.filter(isRequired).length,
    positional: positional.length,
    named: single.filter(isNamed).map((item) => ({ name: constantName(item), isRequired: isRequired(item) })),
    takesMorePositional: !slurpy.every(isNamed),
    takesMoreNamed: slurpy.some(isNamed),
  };
}

function callsOf({ steps }: SubBody): Summary['calls'] {
  return steps.flatMap((step) => {
    if (step.kind !== 'call' || step.callee.kind !== 'subReference') return [];
    const call = callOf(step);
    return call === undefined ? [] : { ...call, callee: step.callee };
  });
}

/** Undefined for a call that may pass anything. */
export function callOf({ args }: CallStep): Call | undefined {
  if (args.some(({ flags }) => flags.includes('call_sig'))) return undefined;
  const named = args.filter(isNamed);
  const positional = args.filter((argument) => !isNamed(argument));
  const single = positional.filter(({ flags }) => !flags.includes('flat'));
  const names = named.flatMap((argument) => constantName(argument) ?? []);
  return {
    positional: single.length,
    names,
    mayPassMorePositional: single.length < positional.length,
    mayPassMoreNamed: names.length < named.length,
  };
}

function isNamed({ flags }: Passed): boolean {
  return flags.includes('named');
}

function constantName({ name }: Passed): string | undefined {
  return name?.kind === 'string' ? name.value : undefined;
}
