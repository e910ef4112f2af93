// The part of a C declaration after its base type: a name, with its pointers, array sizes and parameters.
import { descriptionError } from '../errors';
import { checkCount, checkDepth, type Tokens, withinLimits } from '../tokens';
import { arrayType, type Length, stringType } from '../types';
import { refuseUnsupported, skipQualifiers, takeIdentifier } from './keywords';
import type { Struct } from './padding';
import { POINTER, type SizedType } from './scalars';

/** A struct that may be named before it is defined. */
export interface TaggedStruct {
  readonly kind: 'tagged';
  readonly tag: string;
  definition?: Struct;
}

export type CType = SizedType | TaggedStruct | { readonly kind: 'void' | 'function' };

type Derivation =
  { readonly kind: 'pointer' | 'function' } | { readonly kind: 'array'; readonly count: number };

const INTEGER_CONSTANT = /^(?:(?<octal>0[0-7]*)|(?<other>[1-9]\d*|0x[\da-f]+))(?:ul{0,2}|l{1,2}u?)?$/i;

export function parseDeclarator(tokens: Tokens, base: CType): { name: string; type: CType } {
  const { line } = tokens;
  const { name, derivations } = parseDerivations(tokens, 0);
  return { name, type: derivations.reduce((type, derivation) => derive(type, derivation, line), base) };
}

export function requireSized(type: CType, line: number): SizedType {
  if (type.kind === 'sized') return type;
  if (type.kind !== 'tagged')
    throw descriptionError(
      line,
      `${type.kind === 'void' ? 'void' : 'a function'} has no size; use a pointer`,
    );
  if (type.definition === undefined) throw descriptionError(line, `struct ${type.tag} is not defined yet`);
  return type.definition;
}

export function takeConstant(tokens: Tokens): number {
  const { line } = tokens;
  const digits = INTEGER_CONSTANT.exec(tokens.next)?.groups;
  if (digits === undefined) throw tokens.unexpected('a whole number');
  tokens.take();
  return checkCount(digits.octal === undefined ? Number(digits.other) : parseInt(digits.octal, 8), line);
}

/** Gives them in the order in which they apply to the base type: for `*(*name)[2]`, pointer, array, pointer. */
function parseDerivations(tokens: Tokens, depth: number): { name: string; derivations: Derivation[] } {
  checkDepth(depth, tokens.line);
  const pointers: Derivation[] = [];
  while (tokens.accept('*')) {
    pointers.push({ kind: 'pointer' });
    skipQualifiers(tokens);
  }
  const isNested = tokens.accept('(');
  const inner = isNested
    ? parseDerivations(tokens, depth + 1)
    : { name: takeIdentifier(tokens), derivations: [] };
  if (isNested) tokens.expect(')');
  const suffixes: Derivation[] = [];
  while (tokens.next === '[' || tokens.next === '(')
    suffixes.push(tokens.next === '[' ? parseArraySize(tokens) : skipParameters(tokens));
  refuseUnsupported(tokens);
  return { name: inner.name, derivations: [...pointers, ...suffixes.reverse(), ...inner.derivations] };
}

function parseArraySize(tokens: Tokens): Derivation {
  const { line } = tokens;
  tokens.expect('[');
  const count = tokens.next === ']' ? 0 : takeConstant(tokens);
  if (count === 0) throw descriptionError(line, 'an array with no size is not supported');
  tokens.expect(']');
  return { kind: 'array', count };
}

/** A function's parameters make no difference to a pointer to it. */
function skipParameters(tokens: Tokens): Derivation {
  let open = 0;
  do {
    if (tokens.isAtEnd || [';', '{', '}', '#'].includes(tokens.next)) throw tokens.unexpected("')'");
    const token = tokens.take();
    if (token === '(') open++;
    if (token === ')') open--;
  } while (open > 0);
  return { kind: 'function' };
}

function derive(type: CType, derivation: Derivation, line: number): CType {
  if (derivation.kind !== 'array') return derivation.kind === 'pointer' ? POINTER : { kind: 'function' };
  const element = requireSized(type, line);
  const length: Length = { kind: 'fixed', count: derivation.count };
  const array = element.isPlainChar ? stringType('chars', length) : arrayType(element.type, length);
  return {
    kind: 'sized',
    type: withinLimits(array, line),
    bits: element.bits * derivation.count,
    alignment: element.alignment,
  };
}
