// The ops that take a name in a string or a key, and what each name stands for.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { OpOperand, OpStep } from '../../analysis/steps';
import type { Role } from '../../analysis/symbols';
import type { Origin } from '../../source/origin';
import { type GlobalUse, namespacePath } from './global-name';
import type { GlobalMention, Mention } from './mention';

export interface WrittenName {
  readonly value: string;
  readonly origin: Origin;
}

interface Site {
  readonly operands: readonly OpOperand[];
  readonly sub: AnalysedSub;
  readonly analysis: Analysis;
}

type Reader = (site: Site) => Mention[];
/** The namespace that a path starts from. */
type Base = (sub: AnalysedSub) => string[];

const current: Base = ({ hll, namespace }) => namespacePath(hll, namespace);
const language: Base = ({ hll }) => namespacePath(hll, []);
const root: Base = () => [];

const READERS = new Map<string, Reader>([
  ['get_global', entry(current, 'read')],
  ['get_hll_global', entry(language, 'read')],
  ['get_root_global', entry(root, 'read')],
  ['set_global', entry(current, 'write')],
  ['set_hll_global', entry(language, 'write')],
  ['set_root_global', entry(root, 'write')],
  ['get_namespace', namespace(current)],
  ['get_hll_namespace', namespace(language)],
  ['get_root_namespace', namespace(root)],
  ['find_name', visibleName],
  ['find_sub_not_null', visibleName],
  ['new', className(1, 'read')],
  ['root_new', className(1, 'read', root)],
  ['get_class', className(1, 'read')],
  ['isa', className(2, 'read')],
  ['newclass', className(1, 'declaration')],
  ['subclass', (site) => [...className(1, 'read')(site), ...className(2, 'declaration')(site)]],
  ['getattribute', attributeOwner(2)],
  ['setattribute', attributeOwner(1)],
  ['find_method', method(2, 'read')],
  ['can', method(2, 'read')],
  ['callmethod', method(1, 'read', true)],
  ['callmethodcc', method(1, 'read', true)],
  ['tailcallmethod', method(1, 'read', true)],
  ['addmethod', method(1, 'declaration')],
  ['find_lex', lexical(1, 'read')],
  ['store_lex', lexical(0, 'write')],
  ['load_bytecode', library],
]);

export function namedOperands(step: OpStep, sub: AnalysedSub, analysis: Analysis): Mention[] {
  return READERS.get(step.op.form.name)?.({ operands: step.operands, sub, analysis }) ?? [];
}

export function takesName(step: OpStep): boolean {
  return READERS.has(step.op.form.name);
}

/** Each part of `['A'; 'B']` names a namespace of its own. `last` says how the whole path is used. */
export function pathMentions(
  base: readonly string[],
  parts: readonly WrittenName[],
  last: Pick<GlobalUse, 'role' | 'isClass'>,
  sub?: AnalysedSub,
): GlobalMention[] {
  const mentions = parts.map(({ value, origin }, index): GlobalMention => {
    const parent = [...base, ...parts.slice(0, index).map((part) => part.value)];
    const how = index === parts.length - 1 ? last : ({ role: 'read' } as const);
    return { kind: 'global', origin, sub, use: { kind: 'namespace', parent, name: value, ...how } };
  });
  // What the root namespace holds are languages.
  return mentions.filter(({ use }) => use.parent.length > 0);
}

/** The strings of a key, as far as they are constant, or else the one string. */
function partsOf(operand: OpOperand | undefined): WrittenName[] {
  if (operand?.kind === 'string') return [operand];
  if (operand?.kind !== 'key') return [];
  const parts: WrittenName[] = [];
  for (const part of operand.parts) {
    if (part.kind !== 'string') break;
    parts.push(part);
  }
  return parts;
}

function isConstantKey(operand: OpOperand): boolean {
  return operand.kind === 'key' && operand.parts.every(({ kind }) => kind === 'string');
}

function entry(base: Base, role: Role): Reader {
  return ({ operands, sub }) => {
    const naming = role === 'read' ? operands.slice(1) : operands.slice(0, -1);
    const [key, name] = naming.length > 1 ? naming : [undefined, naming[0]];
    const parts = partsOf(key);
    const mentions = pathMentions(base(sub), parts, { role: 'read' }, sub);
    if (name.kind !== 'string' || (key !== undefined && !isConstantKey(key))) return mentions;
    const parent = [...base(sub), ...parts.map(({ value }) => value)];
    const use: GlobalUse = { kind: 'entry', parent, name: name.value, role };
    return [...mentions, { kind: 'global', origin: name.origin, sub, use }];
  };
}

function namespace(base: Base): Reader {
  return ({ operands, sub }) => pathMentions(base(sub), partsOf(operands[1]), { role: 'read' }, sub);
}

function className(position: number, role: Role, base = language): Reader {
  return ({ operands, sub }) =>
    pathMentions(base(sub), partsOf(operands[position]), { role, isClass: true }, sub);
}

function attributeOwner(position: number): Reader {
  return (site) => (site.operands.length === 4 ? className(position, 'read')(site) : []);
}

function method(position: number, role: Role, isCall = false): Reader {
  return ({ operands, sub }) =>
    partsOf(operands[position]).map(({ value, origin }) => ({
      kind: 'global',
      origin,
      sub,
      use: { kind: 'method', parent: [], name: value, role, isCall },
    }));
}

function lexical(position: number, role: Role): Reader {
  return ({ operands, sub, analysis }) =>
    partsOf(operands[position]).flatMap(({ value, origin }): Mention[] => {
      const symbol = analysis.subIndex.findLexical(value, sub);
      return symbol ? [{ kind: 'symbol', symbol, role, origin, sub }] : [];
    });
}

function visibleName({ operands, sub, analysis }: Site): Mention[] {
  return partsOf(operands[1]).map((name) => lookedUpName(name, sub, analysis, false));
}

/** A lexical comes first, then the sub's namespace, then its language's. */
export function lookedUpName(
  { value, origin }: WrittenName,
  sub: AnalysedSub,
  { subIndex }: Analysis,
  isCall: boolean,
): Mention {
  const symbol = subIndex.findLexical(value, sub);
  if (symbol) return { kind: 'symbol', symbol, role: 'read', origin, sub };
  const use: GlobalUse = { kind: 'entry', parent: current(sub), name: value, role: 'read', triesRoot: true };
  return { kind: 'global', origin, sub, use: { ...use, isCall } };
}

function library({ operands, sub }: Site): Mention[] {
  return partsOf(operands.at(-1)).map(({ value, origin }) => ({ kind: 'library', name: value, origin, sub }));
}
