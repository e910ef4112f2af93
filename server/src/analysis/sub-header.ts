import { VTABLE_NAMES } from '../opcodes/vtable-names';
import { compactList, compactMap } from '../source/compact';
import { errorAt } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type { Flag, Key, Name, RegisterType, StringLiteral, SubFlagName } from '../syntax/statement';
import type { Scope } from './scope';
import { closestName, didYouMean } from './spelling';
import type { SubReference } from './symbols';
import { asciiString } from './values';

export type MultiType =
  | { readonly kind: 'native'; readonly type: RegisterType }
  | { readonly kind: 'any' }
  | { readonly kind: 'class'; readonly path: readonly string[]; readonly keyed: boolean };

/** A `.sub` or `.pcc_sub` line as it is written. */
export interface WrittenHeader {
  readonly name: Name | StringLiteral;
  readonly flags: readonly Flag<SubFlagName>[];
  readonly origin: Origin;
  readonly isBroken?: boolean;
}

/** What a sub's first line says. Where a flag is repeated, the last one counts. */
export interface SubHeader {
  readonly name: StringLiteral;
  /** `:subid`, or else the name. */
  readonly id: string;
  readonly flags: ReadonlyMap<SubFlagName, Flag<SubFlagName>>;
  readonly tags: readonly string[];
  readonly methodName: string | undefined;
  readonly vtableName: string | undefined;
  readonly namespaceEntry: string | undefined;
  readonly instanceOf: string | undefined;
  readonly multi: readonly MultiType[] | undefined;
  readonly outer: SubReference | undefined;
  readonly isBroken: boolean;
  readonly origin: Origin;
}

export function analyseHeader(scope: Scope, written: WrittenHeader): SubHeader {
  const name = asString(written.name);
  const flags = new Map(written.flags.map((flag) => [flag.name, flag]));
  const argumentOf = (flagName: SubFlagName): StringLiteral | undefined => {
    const argument = flags.get(flagName)?.args.at(0);
    return argument === undefined || argument.kind === 'key' ? undefined : asString(argument);
  };
  const nameFrom = (flagName: SubFlagName): StringLiteral | undefined =>
    flags.has(flagName) ? (argumentOf(flagName) ?? name) : undefined;

  const outerName = argumentOf('outer');
  const outer: SubReference | undefined = outerName?.value
    ? { kind: 'subReference', usedAs: 'outer', name: outerName }
    : undefined;
  if (outer !== undefined) scope.subReferences.push(outer);
  const vtableName = nameFrom('vtable');
  if (vtableName !== undefined && !written.isBroken) checkVtableName(scope, vtableName);

  return {
    name,
    id: (nameFrom('subid') ?? name).value,
    flags: compactMap(flags),
    tags: compactList(
      written.flags.flatMap((flag) => (flag.name === 'tag' ? flag.args.flatMap(wordsOf) : [])),
    ),
    methodName: nameFrom('method')?.value,
    vtableName: vtableName?.value,
    namespaceEntry: nameFrom('nsentry')?.value,
    instanceOf: argumentOf('instanceof')?.value,
    multi: flags.get('multi')?.args.map(multiTypeOf),
    outer,
    isBroken: written.isBroken ?? false,
    origin: written.origin,
  };
}

function asString(name: Name | StringLiteral): StringLiteral {
  return name.kind === 'name' ? asciiString(name.text, name.origin) : name;
}

function wordsOf(argument: Name | StringLiteral | Key): string[] {
  const parts = argument.kind === 'key' ? argument.parts : [argument];
  return parts.map((part) => ('value' in part ? String(part.value) : part.text));
}

function checkVtableName(scope: Scope, { value, origin }: StringLiteral): void {
  if (VTABLE_NAMES.has(value)) return;
  const meant = closestName(value, VTABLE_NAMES);
  const message = `There is no vtable entry '${value}'.${didYouMean(meant)}`;
  const parrotMessage = `'${value}' is not a vtable, but was used with :vtable.`;
  scope.diagnostics.push({ ...errorAt(origin, 'unknown-vtable', message, parrotMessage), meant });
}

/** Parrot's own names for the native types, which count quoted or not. */
const INTERNAL_TYPES = new Map<string, MultiType>([
  ['INTVAL', { kind: 'native', type: 'I' }],
  ['FLOATVAL', { kind: 'native', type: 'N' }],
  ['STRING', { kind: 'native', type: 'S' }],
  ['PMC', { kind: 'any' }],
  ['_', { kind: 'any' }],
]);

const TYPE_KEYWORDS = new Map([
  ['int', 'INTVAL'],
  ['num', 'FLOATVAL'],
  ['string', 'STRING'],
  ['pmc', 'PMC'],
]);

function multiTypeOf(argument: Name | StringLiteral | Key): MultiType {
  const path = wordsOf(argument);
  if (path.length !== 1) return { kind: 'class', path, keyed: true };
  const word = (argument.kind === 'name' ? TYPE_KEYWORDS.get(path[0]) : undefined) ?? path[0];
  return INTERNAL_TYPES.get(word) ?? { kind: 'class', path, keyed: false };
}
