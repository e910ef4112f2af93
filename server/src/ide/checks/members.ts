// Methods and attributes that the PMC's class lacks, or, if its class is not known, that every class lacks.
import type { CallStep, OpStep } from '../../analysis/steps';
import type { Diagnostic } from '../../source/diagnostic';
import { type ClassModel, classNameOf, lineageOf, type PmcType } from '../model/classes';
import { type AnyOperand, type Text, textAt } from '../model/constants';
import type { Types } from '../model/inference';
import type { Knowledge } from '../model/knowledge';
import { isUnsupportedType } from '../reference/unsupported';
import { type CheckedStep, shownTypes } from './site';

type Member = 'method' | 'attribute';

const OWN_LOOK_UPS = { method: ['find_method'], attribute: ['get_attr_str', 'set_attr_str'] } as const;

function namesIn(owner: ClassModel, member: Member): ReadonlyMap<string, unknown> {
  return member === 'method' ? owner.methods : owner.attributes;
}

/** The classes whose members a PMC may have. A parent that is added to some unknown class may be any one's. */
function ownersOf(types: readonly PmcType[], { classes }: Knowledge): ClassModel[] {
  return [...types.flatMap((type) => classes.classesOf(type)), ...lineageOf(classes.unknown)];
}

/** Whether members may come from somewhere that can't be seen. The attributes of built-in types are not listed. */
function mayHaveMore(owner: ClassModel, member: Member, isOfKnownPmc: boolean): boolean {
  if (owner.isOpen || OWN_LOOK_UPS[member].some((entry) => owner.overrides.has(entry))) return true;
  if (!isOfKnownPmc || owner.name === '') return false;
  return !owner.exists || isUnsupportedType(owner.name) || (owner.isBuiltIn && member === 'attribute');
}

function checkMember(site: CheckedStep, name: Text, member: Member, types: Types): Diagnostic | undefined {
  const { at, judge, model } = site;
  const { knowledge } = model;
  const owners = types === undefined ? knowledge.classes.withMembers() : ownersOf(types, knowledge);
  if (owners.some((owner) => namesIn(owner, member).has(name.value))) return undefined;
  if (member === 'attribute' && isBuiltInAttribute(name.value, types && owners)) return undefined;

  const mayBeDefined =
    knowledge.open.has(member) || owners.some((owner) => mayHaveMore(owner, member, types !== undefined));
  const isInOtherClass = knowledge.classes
    .withMembers()
    .some((owner) => namesIn(owner, member).has(name.value));
  if (mayBeDefined && isInOtherClass) return undefined;
  const whose = types === undefined ? 'No class has' : `${shownTypes(types)} has no`;
  const article = types !== undefined ? '' : member === 'method' ? 'a ' : 'an ';
  return judge.report({
    at,
    name,
    code: `unknown-${member}`,
    message: `${whose} ${article}${member} '${name.value}'.${member === 'method' ? whyNoMethod(site, name, owners) : ''}`,
    candidates: owners.flatMap((owner) => [...namesIn(owner, member).keys()]),
    mayBeDefined,
  });
}

/** Those of exceptions, subs and contexts, and the one by which an object reaches its built-in parent. */
const BUILT_IN_ATTRIBUTES =
  /^(proxy|message|payload|resume|severity|type|exit_code|handled|handler|backtrace|bt_strings|id|thrower|birthtime|current_\w+|caller_ctx|outer_ctx|lex_pad|handlers|positionals|named|arg_flags|return_flags|short_sig|signature|code|data|size|name|value|op_hash|context|lexinfo|storage)$/;

function isBuiltInAttribute(name: string, owners: readonly ClassModel[] | undefined): boolean {
  return BUILT_IN_ATTRIBUTES.test(name) && (owners?.some(({ isBuiltIn }) => isBuiltIn) ?? true);
}

function whyNoMethod({ model }: CheckedStep, name: Text, owners: readonly ClassModel[]): string {
  const subs = model.knowledge.namespaces.anywhere(name.value).flatMap((entry) => entry.subs);
  const isInClass = subs.some(({ namespace }) =>
    owners.some((owner) => owner.name !== '' && owner.name === classNameOf(namespace.slice(1))),
  );
  return isInClass ? ' The sub of that name lacks :method.' : '';
}

function checkMethodOn(site: CheckedStep, invocant: AnyOperand, written: AnyOperand): Diagnostic | undefined {
  const name = textAt(site.at, written);
  if (name === undefined || isAskedFor(site, name.value)) return undefined;
  return checkMember(site, name, 'method', site.model.inference.typesAt(site.at, invocant));
}

/** A sub that asks `can` knows that the method may be missing. */
function isAskedFor({ at }: CheckedStep, name: string): boolean {
  return at.sub.code.steps.some((step) => {
    const asked = step.kind === 'op' && step.op.form.name === 'can' ? step.operands[2] : undefined;
    return asked?.kind === 'string' && asked.value === name;
  });
}

export function checkCalledMethod(site: CheckedStep<CallStep>): Diagnostic | undefined {
  const { invocant, callee } = site.step;
  return invocant && checkMethodOn(site, invocant, callee);
}

export function checkMethodOp(site: CheckedStep<OpStep>): Diagnostic | undefined {
  const { op, operands } = site.step;
  const [invocant, name] = op.form.name === 'find_method' ? operands.slice(1) : operands;
  return checkMethodOn(site, invocant, name);
}

export function checkAttribute(site: CheckedStep<OpStep>): Diagnostic | undefined {
  const { at, model, step } = site;
  const operands = step.op.form.name === 'getattribute' ? step.operands.slice(1) : step.operands.slice(0, -1);
  const name = textAt(at, operands.at(-1));
  return name && checkMember(site, name, 'attribute', model.inference.typesAt(at, operands[0]));
}
