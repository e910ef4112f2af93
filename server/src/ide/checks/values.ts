// PMCs that are null, or of the wrong type, where they are used.
import { type Call, callOf } from '../../analysis/lints/call-mismatch';
import type { CallStep, OpStep } from '../../analysis/steps';
import type { Variable } from '../../analysis/symbols';
import type { Diagnostic } from '../../source/diagnostic';
import { addTo } from '../grouping';
import type { ClassModel, PmcType } from '../model/classes';
import type { Module } from '../model/code-module';
import type { AnyOperand } from '../model/constants';
import type { Knowledge } from '../model/knowledge';
import { nullnessAt } from '../model/nullness';
import { needsOf } from '../reference/op-needs';
import { builtInHas, overridesThatServe } from '../reference/vtables';
import { type CheckedStep, mentionOf, shownTypes, warningAt } from './site';
import { usesOf } from './sub-uses';

/** One PMC that a step uses, and the vtable entry that it calls. */
interface Use {
  readonly operand: AnyOperand;
  readonly entry: string;
}

function usesIn(step: OpStep | CallStep): Use[] {
  if (step.kind === 'op')
    return needsOf(step.op.form).map(({ operand, entry }) => ({ operand: step.operands[operand], entry }));
  if (step.invocant === undefined) return [{ operand: step.callee, entry: 'invoke' }];
  return step.callee.kind === 'string' ? [{ operand: step.invocant, entry: 'find_method' }] : [];
}

const callsByModule = new WeakMap<Module, Map<string, CallStep[]>>();

function callsByNameIn(module: Module): ReadonlyMap<string, readonly CallStep[]> {
  const known = callsByModule.get(module);
  if (known !== undefined) return known;
  const calls = new Map<string, CallStep[]>();
  for (const { code } of module.subs) {
    for (const step of code.steps) {
      if (step.kind !== 'call') continue;
      const name = step.callee.kind === 'subReference' ? step.callee.name : step.callee;
      if (name.kind === 'string') addTo(calls, name.value, step);
    }
  }
  callsByModule.set(module, calls);
  return calls;
}

/** Whether each call of the sub in this program passes an optional parameter, as does Parrot when it starts one. */
function isAlwaysPassed({ at: { sub } }: CheckedStep, variable: Variable): boolean {
  const { parameters } = sub.code;
  const parameter = parameters.find(({ value }) => value === variable);
  const position = parameters
    .filter(({ flags }) => !flags.includes('opt_flag'))
    .findIndex((each) => each === parameter);
  const calls = callsByNameIn(sub.module).get(sub.methodName ?? sub.name) ?? [];
  const passes = (call: Call | undefined): boolean => {
    if (call === undefined || call.mayPassMorePositional || call.mayPassMoreNamed) return true;
    return parameter?.name?.kind === 'string'
      ? call.names.includes(parameter.name.value)
      : call.positional > position;
  };
  return calls.length > 0
    ? calls.map(callOf).every(passes)
    : sub.analysed?.body.header.flags.has('main') === true;
}

/** A sub that is given the variable may be there to refuse a null. */
function isPassedOnAbove({ at }: CheckedStep, variable: Variable): boolean {
  return (usesOf(at.sub.code).firstPassed.get(variable) ?? Infinity) < at.index;
}

function checkNull(site: CheckedStep, variable: Variable): Diagnostic | undefined {
  const nullness = nullnessAt(site.at, variable);
  // One that nothing sets on any path has its own warning.
  if (nullness === undefined || (nullness.when === 'always' && nullness.cause === undefined))
    return undefined;
  const { when, cause } = nullness;
  const isOptional = cause?.kind === 'parameters';
  if (when !== 'always' && isPassedOnAbove(site, variable)) return undefined;
  if (isOptional && isAlwaysPassed(site, variable)) return undefined;
  const state =
    when === 'always'
      ? 'is null here'
      : isOptional
        ? 'is null if the caller leaves it out'
        : 'is null on some path to this line';
  const warning = warningAt(
    mentionOf(variable, site),
    'null-pmc',
    `'${variable.name}' ${state}, and this use of it would throw.`,
  );
  if (cause === undefined)
    return {
      ...warning,
      related: [{ origin: variable.definition, message: 'it starts as null, and that path does not set it' }],
    };
  return isOptional
    ? warning
    : { ...warning, related: [{ origin: cause.origin, message: 'it is null from here' }] };
}

function mayServe(type: PmcType, entry: string, { classes, open }: Knowledge): boolean {
  const serves = (owner: ClassModel): boolean => {
    if (owner.isOpen || !owner.exists || overridesThatServe(entry).some((name) => owner.overrides.has(name)))
      return true;
    // Another file may add an override to a class, but not to a built-in type.
    if (owner.declarations.length > 0 && (open.has('method') || builtInHas('Object', entry))) return true;
    return owner.isBuiltIn && builtInHas(owner.name, entry);
  };
  const own = classes.find(type.className);
  // What a built-in type inherits is in its own table.
  if (type.isExact && own?.isBuiltIn && own.declarations.length === 0) return builtInHas(own.name, entry);
  const { unknown } = classes;
  const mayGainMore =
    unknown.isOpen ||
    unknown.parents.length > 0 ||
    unknown.overrides.size > 0 ||
    (!type.isExact && open.has('class'));
  return mayGainMore || classes.classesOf(type).some(serves);
}

function checkType(
  site: CheckedStep<OpStep | CallStep>,
  variable: Variable,
  entry: string,
): Diagnostic | undefined {
  const { at, model, step } = site;
  const types = model.inference.typesAt(at, variable);
  if (types === undefined || types.some((type) => mayServe(type, entry, model.knowledge))) return undefined;
  const held = `'${variable.name}' is of the type ${shownTypes(types)}`;
  const message =
    step.kind === 'call'
      ? `${held}, which can't be called.`
      : `${held}, which does not support this '${step.writtenName ?? step.op.form.name}': it has no ${entry}.`;
  return warningAt(mentionOf(variable, site), 'wrong-type', message);
}

/** `reported` has the variables of the sub that have had a warning, since the first such use is the one that throws. */
export function checkUsedValues(
  site: CheckedStep<OpStep | CallStep>,
  reported: Set<Variable>,
): Diagnostic | undefined {
  for (const { operand, entry } of usesIn(site.step)) {
    if (operand?.kind !== 'variable' || operand.type !== 'P' || reported.has(operand)) continue;
    const isForMethod = entry === 'find_method';
    const ifNull = isForMethod || !builtInHas('Null', entry) ? checkNull(site, operand) : undefined;
    const warning = ifNull ?? (isForMethod ? undefined : checkType(site, operand, entry));
    if (warning === undefined || site.judge.guardAt(site.at) !== 'none') continue;
    if (ifNull !== undefined) reported.add(operand);
    return warning;
  }
  return undefined;
}
