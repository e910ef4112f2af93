// Every name in the statements of a program.
import type { AnalysedSub, Analysis } from '../../analysis/analysis';
import type { Step } from '../../analysis/steps';
import type { SubReference } from '../../analysis/symbols';
import type { Origin } from '../../source/origin';
import type { Key, Name, StringLiteral, SubFlagName } from '../../syntax/statement';
import { mayBeOnLine } from '../place';
import { faultyCalls } from './faulty-calls';
import { type GlobalUse, namespacePath } from './global-name';
import type { GlobalMention, Mention } from './mention';
import { lookedUpName, namedOperands, pathMentions, type WrittenName } from './named-operands';

export function mentionsInSub(sub: AnalysedSub, analysis: Analysis): Mention[] {
  const symbols = Array.from(sub.body.occurrences, (occurrence): Mention => ({
    kind: 'symbol',
    sub,
    ...occurrence,
  }));
  return [...symbols, ...spelledNames(sub, analysis)];
}

/** The names in a sub that are looked up by spelling, mostly in strings: everything but its own symbols. */
export function spelledNames(sub: AnalysedSub, analysis: Analysis): Mention[] {
  const mentions: Mention[] = [...declaredNames(sub), ...classesInHeader(sub)];
  for (const reference of sub.body.subReferences) mentions.push(...subNamedBy(reference, sub, analysis));
  for (const step of sub.body.steps) {
    if (step.kind === 'op') {
      mentions.push(...namedOperands(step, sub, analysis));
    } else if (step.kind === 'call' && step.invocant && step.callee.kind === 'string') {
      mentions.push(methodCall(step.callee, sub));
    }
  }
  for (const call of faultyCalls(sub)) {
    mentions.push(call.isMethod ? methodCall(call, sub) : lookedUpName(call, sub, analysis, true));
  }
  const called = namesOfCalledRegisters(sub.body.steps);
  return mentions.map((mention) =>
    mention.kind === 'global' && mention.use.kind !== 'namespace' && called.has(mention.origin)
      ? { ...mention, use: { ...mention.use, isCall: true } }
      : mention,
  );
}

function methodCall({ value, origin }: WrittenName, sub: AnalysedSub): Mention {
  const use: GlobalUse = { kind: 'method', parent: [], name: value, role: 'read', isCall: true };
  return { kind: 'global', origin, sub, use };
}

/** The strings that name what a register holds when it is called, as far as the order of the lines tells. */
function namesOfCalledRegisters(steps: readonly Step[]): Set<Origin> {
  const held = new Map<object, Origin | undefined>();
  const called = new Set<Origin>();
  for (const step of steps) {
    if (step.kind === 'pmcConstant') {
      held.set(step.target, step.initializer.origin);
    } else if (step.kind === 'op' && step.op.form.parameters.at(0)?.direction === 'out') {
      const name = step.operands.at(-1);
      held.set(step.operands[0], name?.kind === 'string' ? name.origin : undefined);
    } else if (step.kind === 'call') {
      const name = held.get(step.callee);
      if (name) called.add(name);
    }
  }
  return called;
}

/** The constants and namespaces that are declared between subs. With a `line`, some on other lines are left out. */
export function mentionsOutsideSubs({ program, constants }: Analysis, line?: number): Mention[] {
  const mentions = constants.map((symbol): Mention => ({
    kind: 'symbol',
    symbol,
    role: 'declaration',
    origin: symbol.definition,
  }));
  let hll = 'parrot';
  for (const section of program.sections) {
    if (section.kind === 'sub') continue;
    for (const statement of section.statements) {
      if (statement.kind === 'hll') {
        hll = statement.name.value;
      } else if (statement.kind === 'namespace' && mayHaveLine(statement.path, line)) {
        mentions.push(...pathMentions(namespacePath(hll, []), statement.path, { role: 'declaration' }));
      }
    }
  }
  return mentions;
}

function mayHaveLine(parts: readonly WrittenName[], line: number | undefined): boolean {
  return line === undefined || parts.some(({ origin }) => mayBeOnLine(origin, line));
}

function written(name: Name | StringLiteral): WrittenName {
  return name.kind === 'name' ? { value: name.text, origin: name.origin } : name;
}

function flagArgument({ body }: AnalysedSub, flag: SubFlagName): WrittenName | undefined {
  const argument = body.header.flags.get(flag)?.args.at(0);
  return argument && argument.kind !== 'key' ? written(argument) : undefined;
}

/** The name of a sub may also be its method name, and flags may give it others. */
function declaredNames(sub: AnalysedSub): GlobalMention[] {
  const { name, flags } = sub.body.header;
  // PASM code before the first `.pcc_sub` is a sub with a made-up name.
  if (name.origin === sub.body.header.origin) return [];
  const declare = (
    kind: GlobalUse['kind'],
    { value, origin }: WrittenName,
    isPrivate = false,
  ): GlobalMention => {
    const parent = kind === 'entry' ? namespacePath(sub.hll, sub.namespace) : [];
    const use: GlobalUse = { kind, parent, name: value, role: 'declaration', isPrivate, declaresSub: true };
    return { kind: 'global', origin, sub, target: sub, use };
  };
  const entry = flagArgument(sub, 'nsentry');
  const id = flagArgument(sub, 'subid');
  const isMember = flags.has('method') || flags.has('vtable');
  const isHidden = flags.has('anon') || entry !== undefined || (isMember && !flags.has('nsentry'));
  return [
    ...(flags.has('method') ? [declare('method', flagArgument(sub, 'method') ?? name)] : []),
    declare('entry', name, isHidden),
    ...(entry ? [declare('entry', entry)] : []),
    ...(id ? [declare('subId', id, true)] : []),
  ];
}

function classesInHeader(sub: AnalysedSub): Mention[] {
  const { flags, multi = [] } = sub.body.header;
  const multiClasses = flags.get('multi')?.args.filter((_, index) => multi[index].kind === 'class') ?? [];
  const partsOf = (type: Name | StringLiteral | Key): WrittenName[] =>
    (type.kind === 'key' ? type.parts : [type]).flatMap((part) =>
      part.kind === 'name' || part.kind === 'string' ? [written(part)] : [],
    );
  return [...multiClasses, ...(flags.get('instanceof')?.args ?? [])].flatMap((type) =>
    pathMentions(namespacePath(sub.hll, []), partsOf(type), { role: 'read', isClass: true }, sub),
  );
}

function subNamedBy(reference: SubReference, sub: AnalysedSub, analysis: Analysis): Mention[] {
  const { name, usedAs } = reference;
  const target = analysis.subIndex.resolve(reference, sub);
  if (target === undefined) return usedAs === 'call' ? [lookedUpName(name, sub, analysis, true)] : [];
  const isById = usedAs !== 'call' && flagArgument(target, 'subid') !== undefined;
  const use: GlobalUse = {
    kind: isById ? 'subId' : 'entry',
    parent: isById ? [] : namespacePath(target.hll, target.namespace),
    name: name.value,
    role: 'read',
    isCall: usedAs === 'call',
  };
  return [{ kind: 'global', origin: name.origin, sub, target, use }];
}
