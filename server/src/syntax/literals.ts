import { errorAt, portabilityAt } from '../source/diagnostic';
import { Buffer } from '../source/platform/bytes';
import { unescape } from './escapes';
import type { Lowering } from './lowering';
import type { EncodingName, IntLiteral, NumLiteral, StringLiteral } from './operand';
import type { TextRange } from './parser';
import { WrittenInteger } from './written-words';

const BAD_STRING = 'bad-string';

const ENCODINGS: ReadonlyMap<string, EncodingName> = new Map([
  ...(['ascii', 'iso-8859-1', 'binary', 'utf8', 'utf16', 'ucs2', 'ucs4'] as const).map(
    (name) => [name, name] as const,
  ),
  ['unicode', 'utf8'],
  ['platform', 'utf8'],
  ['fixed_8', 'ascii'],
]);

const BEYOND_ASCII = /[\u0080-\u{10ffff}]/u;
const BEYOND_ONE_BYTE = /[\u0100-\u{10ffff}]/u;
// A pattern with a Unicode property is slow to make, so these are made only when they are needed.
const notInUcs2 = (): RegExp => /[\u{10000}-\u{10ffff}\p{Noncharacter_Code_Point}]/u;
const noncharacter = (): RegExp => /\p{Noncharacter_Code_Point}/u;
const LOSSY = 'Lossy conversion to single byte encoding';

/** What each encoding can't hold, and what Parrot says of it. */
const REFUSALS: Readonly<Record<EncodingName, readonly [() => RegExp, string]>> = {
  ascii: [() => BEYOND_ASCII, LOSSY],
  'iso-8859-1': [() => BEYOND_ONE_BYTE, LOSSY],
  binary: [() => BEYOND_ONE_BYTE, LOSSY],
  utf8: [noncharacter, 'Invalid character for UTF-8 encoding'],
  utf16: [noncharacter, 'Invalid character in UTF-16 string'],
  ucs2: [notInUcs2, 'Invalid character in UCS-2 string'],
  ucs4: [noncharacter, 'Invalid character in UCS-4 string'],
};

const MAX_SAFE_DIGITS = 15;

/** As in Parrot, one that does not fit 64 bits is a float, and a hex, octal or binary one may wrap. */
export function lowerInteger(lowering: Lowering, node: TextRange): IntLiteral | NumLiteral {
  const text = lowering.textOf(node);
  const origin = lowering.originOf(node);
  if (text.length <= MAX_SAFE_DIGITS) return new WrittenInteger(origin, Number(text) || 0);

  const exact = BigInt(text);
  const wrapped = BigInt.asIntN(64, exact);
  const fits = /^0[xob]/i.test(text) ? exact === BigInt.asUintN(64, exact) : exact === wrapped;
  if (!fits) return { kind: 'num', value: Number(exact), origin };
  return { kind: 'int', value: Number.isSafeInteger(Number(wrapped)) ? Number(wrapped) : wrapped, origin };
}

export function lowerString(lowering: Lowering, node: TextRange): StringLiteral {
  const text = lowering.textOf(node);
  const quote = text[0] === "'" ? 0 : text.indexOf('"');
  const hasEscapes = text[quote] === '"';
  const encoding = quote === 0 ? undefined : encodingNamed(lowering, node, text.slice(0, quote - 1));
  return decode(lowering, node, { start: node.start + quote + 1, end: node.end - 1, hasEscapes, encoding });
}

export function lowerHeredoc(lowering: Lowering, node: TextRange): StringLiteral {
  const body = lowering.heredocs.get(node.start) ?? lowering.fail(node, 'This heredoc has no body.');
  const hasEscapes = lowering.input.text[node.start + 2] === '"';
  return decode(lowering, node, { start: body.start, end: body.end, hasEscapes, encoding: undefined });
}

/** A string that an older form implies, located at the text that implies it. */
export function impliedString(lowering: Lowering, range: TextRange, value: string): StringLiteral {
  return { kind: 'string', value, encoding: 'ascii', origin: lowering.originOf(range) };
}

function encodingNamed(lowering: Lowering, node: TextRange, name: string): EncodingName {
  const encoding = ENCODINGS.get(name);
  if (encoding !== undefined) return encoding;
  const origin = lowering.originOf({ start: node.start, end: node.start + name.length });
  const message = `${name} is not an encoding. There are ${[...new Set(ENCODINGS.values())].join(', ')}.`;
  lowering.report(errorAt(origin, BAD_STRING, message, `Can't make '${name}' encoding strings`));
  return 'utf8';
}

interface Content extends TextRange {
  readonly hasEscapes: boolean;
  readonly encoding: EncodingName | undefined;
}

function decode(lowering: Lowering, node: TextRange, content: Content): StringLiteral {
  const origin = lowering.originOf(node);
  const written = lowering.textOf(content);
  let encoding = content.encoding ?? 'ascii';
  if (!/[\\\r\u0080-\uffff]/.test(written)) return { kind: 'string', value: written, encoding, origin };

  let value = written.replaceAll('\r\n', '\n');
  // Parrot reads a one-byte string from the bytes of the file.
  if ((encoding === 'binary' || encoding === 'iso-8859-1') && origin.file.encoding !== 'latin1') {
    value = Buffer.from(value).toString('latin1');
  }
  if (content.hasEscapes) value = unescapeContent(lowering, content, value);

  if (content.encoding === undefined && BEYOND_ASCII.test(value)) {
    encoding = 'utf8';
    reportMissingEncoding(lowering, node, written);
  }
  const [refused, refusal] = REFUSALS[encoding];
  const codePoint = refused().exec(value)?.[0].codePointAt(0);
  if (codePoint !== undefined) {
    const character = `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
    const isUnescaped = encoding === 'ascii' && BEYOND_ASCII.test(written);
    const parrotMessage = isUnescaped ? 'Invalid character in ASCII string' : refusal;
    lowering.report(errorAt(origin, BAD_STRING, `${encoding} can't hold ${character}.`, parrotMessage));
  }
  return { kind: 'string', value, encoding, origin };
}

function unescapeContent(lowering: Lowering, content: TextRange, text: string): string {
  const { value, badEscape } = unescape(text);
  if (badEscape) {
    // The offsets must be those of the text as it is written.
    const { start, end } = unescape(lowering.textOf(content)).badEscape ?? badEscape;
    const origin = lowering.originOf({ start: content.start + start, end: content.start + end });
    lowering.report(errorAt(origin, BAD_STRING, badEscape.message, badEscape.parrotMessage));
  }
  return value;
}

function reportMissingEncoding(lowering: Lowering, node: TextRange, written: string): void {
  const literal = lowering.textOf(node);
  let modern: string | undefined;
  if (literal[0] === '"') modern = `utf8:${literal}`;
  if (literal[0] === "'") modern = `utf8:"${written.replace(/["\\]/g, '\\$&')}"`;
  const message = 'Parrot 8 wants an encoding, as in utf8:"...", on a string that is not all ASCII.';
  lowering.report({
    ...portabilityAt(lowering.originOf(node), message, lowering.rewrite(node, modern)),
    parrotMessage: BEYOND_ASCII.test(written) ? 'Invalid character in ASCII string' : LOSSY,
  });
}
