import type { TextRange } from './parser';

export interface BadEscape extends TextRange {
  readonly message: string;
  readonly parrotMessage: string;
}

export interface Unescaped {
  readonly value: string;
  readonly badEscape: BadEscape | undefined;
}

const ESCAPE =
  /\\(x\{[\da-fA-F]{1,8}\}|x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[0-7]{1,3}|c[A-Z]|[^])/g;

const CONTROL_CHARACTERS: ReadonlyMap<string, string> = new Map(
  Object.entries({ a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r', e: '\x1b' }),
);

const WHAT_MUST_FOLLOW: ReadonlyMap<string, string> = new Map([
  ['x', 'one or two hex digits, or up to eight in braces'],
  ['u', 'four hex digits'],
  ['U', 'eight hex digits'],
  ['c', 'a capital letter'],
]);

const MAX_CODE_POINT = 0x10ffff;

/** Decodes the inside of a double-quoted string. The offsets of a bad escape are into `text`. */
export function unescape(text: string): Unescaped {
  let badEscape: BadEscape | undefined;
  const value = text.replace(ESCAPE, (whole, escape: string, start: number) => {
    const decoded = decodeEscape(escape);
    if (decoded === undefined) badEscape ??= { start, end: start + whole.length, ...explain(escape, text) };
    return decoded ?? '';
  });
  return { value, badEscape };
}

function decodeEscape(escape: string): string | undefined {
  if (/^[0-7]/.test(escape)) return String.fromCharCode(parseInt(escape, 8));
  if (escape.length === 1) return /[a-zA-Z]/.test(escape) ? CONTROL_CHARACTERS.get(escape) : escape;
  if (escape[0] === 'c') return String.fromCharCode(escape.charCodeAt(1) - '@'.charCodeAt(0));
  const codePoint = parseInt(escape.slice(escape[1] === '{' ? 2 : 1), 16);
  const isSurrogate = codePoint >= 0xd800 && codePoint <= 0xdfff;
  return isSurrogate || codePoint > MAX_CODE_POINT ? undefined : String.fromCodePoint(codePoint);
}

function explain(escape: string, text: string): Pick<BadEscape, 'message' | 'parrotMessage'> {
  if (escape.length > 1) {
    return { message: `\\${escape} is no character.`, parrotMessage: 'Invalid character for UTF-8 encoding' };
  }
  const wanted = WHAT_MUST_FOLLOW.get(escape);
  if (wanted !== undefined) {
    return {
      message: `\\${escape} must be followed by ${wanted}.`,
      parrotMessage: `Illegal escape sequence in '${text}'`,
    };
  }
  return {
    message: `\\${escape} is not an escape sequence. Write \\\\ for a backslash.`,
    parrotMessage: `Illegal escape sequence \\${escape} in '${text}'`,
  };
}

const SHORT_ESCAPES: ReadonlyMap<string, string> = new Map(
  Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\' }),
);

/** How a character is escaped between double quotes. */
export function escapeOf(character: string): string {
  return SHORT_ESCAPES.get(character) ?? `\\x{${character.codePointAt(0)?.toString(16)}}`;
}

/** A literal in printable ASCII, which means the same in a file of any encoding. */
export function escapedLiteral(text: string): string {
  const encoding = /[\u0080-\uffff]/.test(text) ? 'utf8:' : '';
  return `${encoding}"${text.replace(/["\\]|[^ -~]/gu, escapeOf)}"`;
}
