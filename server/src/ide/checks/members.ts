// Methods and attributes that the PMC's class lacks, or, if its class is not known, that every class lacks.
import type { CallStep, OpStep } from '../../analysis/steps';
import { VTABLE_NAMES } from '../../opcodes/vtable-names';
import type { Diagnostic } from '../../source/diagnostic';
import { type ClassModel, classNameOf, lineageOf, type PmcType } from '../model/classes';
import { type AnyOperand, type Text, textAt } from '../model/constants';
import type { Types } from '../model/inference';
import type { Knowledge } from '../model/knowledge';
import { ownAttributesOf, PROXY_ATTRIBUTE } from '../reference/attributes';
import { PMC_TYPES } from '../reference/pmc-types';
import { isUnsupportedType } from '../reference/unsupported';
import { type CheckedStep, shownTypes } from './site';
import { usesOf } from './sub-uses';

type Member = 'method' | 'attribute';

/** With the overrides by which a class looks such a member up itself. */
const MEMBERS = {
  method: { code: 'unknown-method', noun: 'a method', lookUps: ['find_method'] },
  attribute: { code: 'unknown-attribute', noun: 'an attribute', lookUps: ['get_attr_str', 'set_attr_str'] },
};

function namesIn({ name, methods, attributes, isBuiltIn }: ClassModel, member: Member): string[] {
  if (member === 'method') return [...methods.keys()];
  return [...attributes.keys(), ...(isBuiltIn ? [PROXY_ATTRIBUTE, ...ownAttributesOf(name)] : [])];
}

function has(owner: ClassModel, member: Member, name: string): boolean {
  if (member === 'attribute')
    return owner.attributes.has(name) || (owner.isBuiltIn && namesIn(owner, member).includes(name));
  // A scalar's operators are also methods.
  return owner.methods.has(name) || (owner.name === 'scalar' && VTABLE_NAMES.has(name));
}

/** The classes whose members a PMC may have. A parent that is added to some unknown class may be any one's. */
function ownersOf(types: readonly PmcType[], { classes }: Knowledge): ClassModel[] {
  return [...types.flatMap((type) => classes.classesOf(type)), ...lineageOf(classes.unknown)];
}

/** Whether members may come from somewhere that can't be seen. */
function mayHaveMore(owner: ClassModel, member: Member, isOfKnownPmc: boolean): boolean {
  // A reference has the members of its target, whose class is among the others.
  if (!isOfKnownPmc && owner.isBuiltIn && PMC_TYPES.get(owner.name)?.isReference) return false;
  if (owner.isOpen || MEMBERS[member].lookUps.some((entry) => owner.overrides.has(entry))) return true;
  if (!isOfKnownPmc || owner.name === '') return false;
  return !owner.exists || isUnsupportedType(owner.name);
}

/** What all the classes of a program have between them. */
interface AllMembers {
  readonly names: ReadonlySet<string>;
  readonly mayHaveMore: boolean;
}

const allMembers = {
  method: new WeakMap<Knowledge, AllMembers>(),
  attribute: new WeakMap<Knowledge, AllMembers>(),
};

function allMembersOf(knowledge: Knowledge, member: Member): AllMembers {
  const known = allMembers[member].get(knowledge);
  if (known !== undefined) return known;
  const owners = knowledge.classes.withMembers();
  const hasOperators = member === 'method' && knowledge.classes.find('scalar') !== undefined;
  const operators = hasOperators ? VTABLE_NAMES : [];
  const all = {
    names: new Set([...owners.flatMap((owner) => namesIn(owner, member)), ...operators]),
    mayHaveMore: knowledge.hasUnlistedTypes || owners.some((owner) => mayHaveMore(owner, member, false)),
  };
  allMembers[member].set(knowledge, all);
  return all;
}

function checkMember(site: CheckedStep, name: Text, member: Member, types: Types): Diagnostic | undefined {
  const { at, judge, model } = site;
  const { knowledge } = model;
  // Undefined stands for every class.
  const owners = types && ownersOf(types, knowledge);
  if (owners?.some((owner) => has(owner, member, name.value))) return undefined;

  const all = allMembersOf(knowledge, member);
  const mayBeDefined =
    knowledge.open.has(member) ||
    (owners?.some((owner) => mayHaveMore(owner, member, true)) ?? all.mayHaveMore);
  if (all.names.has(name.value) && (owners === undefined || mayBeDefined)) return undefined;
  const lack =
    types === undefined ? `No class has ${MEMBERS[member].noun}` : `${shownTypes(types)} has no ${member}`;
  return judge.report({
    at,
    name,
    code: MEMBERS[member].code,
    message: `${lack} '${name.value}'.${member === 'method' ? whyNoMethod(site, name, owners) : ''}`,
    candidates: () => {
      const searched = owners ?? knowledge.classes.withMembers();
      judge.countSearch(searched.length);
      return searched.flatMap((owner) => namesIn(owner, member));
    },
    mayBeDefined,
    hasManyCandidates: types === undefined,
  });
}

function whyNoMethod({ model }: CheckedStep, name: Text, owners: readonly ClassModel[] | undefined): string {
  const { classes, namespaces } = model.knowledge;
  const subs = namespaces.anywhere(name.value).flatMap((entry) => entry.subs);
  const isInClass = subs.some(({ namespace }) => {
    const className = classNameOf(namespace.slice(1));
    if (className === '') return false;
    return owners?.some((owner) => owner.name === className) ?? classes.find(className)?.name === className;
  });
  return isInClass ? ' The sub of that name lacks :method.' : '';
}

function checkMethodOn(site: CheckedStep, invocant: AnyOperand, written: AnyOperand): Diagnostic | undefined {
  const name = textAt(site.at, written);
  const warning = name && checkMember(site, name, 'method', site.model.inference.typesAt(site.at, invocant));
  // A sub that asks `can` knows that the method may be missing.
  return warning && !usesOf(site.at.sub.code).askedMethods.has(name.value) ? warning : undefined;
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
