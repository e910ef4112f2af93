// The edits that turn a use of an old op, or of a library's op, into what Parrot 8 accepts.
import type { OlderOp } from '../opcodes/older-ops';
import { expansionChain, type Fix, replacement } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import { Span } from '../source/span';
import type { Operand } from '../syntax/statement';
import type { OpUse } from './op-use';
import type { Scope } from './scope';

/** Undefined where no one line means the same, or where the line is not written in one place. */
export function rewriteOlderOp(
  scope: Scope,
  use: OpUse,
  { becomes, advice }: Pick<OlderOp, 'becomes' | 'advice'>,
): Fix | undefined {
  const { origin, nameOrigin } = use;
  if (advice !== undefined || becomes?.length !== 1) return undefined;
  if (!(origin instanceof Span) || !isWrittenIn(nameOrigin, origin) || origin.text.includes('\n'))
    return undefined;
  // Another call of the macro may pass other types, for which the line means something else.
  if (origin.expansion?.kind === 'macro') return undefined;
  if (use.isSpelledOut && nameOrigin.text !== use.name) return undefined;

  const [name, ...words] = becomes[0].split(/,? /);
  if (scope.isDeclared(name)) return undefined;
  const operands = use.operands.flatMap((operand): readonly Operand[] =>
    operand.kind === 'keyed' ? [operand.base, ...operand.key.parts] : [operand],
  );
  const isRenamed = words.length === operands.length && words.every((word, at) => word === `$${at + 1}`);
  if (isRenamed) return replacement(nameOrigin, name);

  const texts = words.map((word) => textFor(word, operands, origin));
  if (texts.includes(undefined)) return undefined;
  const first = operands[0].origin;
  const hasResult = words[0] === '$1' && first instanceof Span && first.start === origin.start;
  const line = hasResult
    ? `${texts[0]} = ${name} ${texts.slice(1).join(', ')}`
    : `${name} ${texts.join(', ')}`;
  return replacement(origin, line);
}

function textFor(word: string, operands: readonly Operand[], line: Span): string | undefined {
  if (!word.includes('$')) return word;
  const { kind, origin } = operands[Number(word.replace(/\D/g, '')) - 1];
  if (!isWrittenIn(origin, line)) return undefined;
  if (!word.startsWith('[')) return origin.text;
  // To Parrot, brackets around a lone variable make no key.
  return kind === 'string' ? `[${origin.text}]` : undefined;
}

function isWrittenIn(part: Origin, line: Span): part is Span {
  if (!(part instanceof Span) || part.passage !== line.passage || part.expansion !== line.expansion)
    return false;
  return part.start >= line.start && part.end <= line.end;
}

/** Loads the library at the top of the program's own file, below the comments that open it. */
export function addLoadlib(library: string, use: Origin): Fix {
  const outermost = expansionChain(use).at(-1)?.origin ?? use;
  const origin: Origin = {
    expansion: undefined,
    get file() {
      return outermost.file;
    },
    get range() {
      const comments = /^(?:#[^\n]*\n)*/.exec(outermost.file.text)?.[0] ?? '';
      const start = { line: comments.split('\n').length - 1, character: 0 };
      return { start, end: start };
    },
  };
  const directive = `.loadlib '${library}'`;
  return { title: `Add ${directive}`, edits: [{ origin, newText: `${directive}\n` }] };
}
