// Writes values as PIR.
import type { Literal } from '../../syntax/statement';

const ESCAPES = new Map(Object.entries({ '\n': '\\n', '\r': '\\r', '\t': '\\t', '"': '\\"', '\\': '\\\\' }));

export function quoted(text: string): string {
  if (!/['\p{Cc}]/u.test(text)) return `'${text}'`;
  const escape = (character: string): string =>
    ESCAPES.get(character) ?? `\\x{${character.charCodeAt(0).toString(16)}}`;
  return `"${text.replace(/["\\\p{Cc}]/gu, escape)}"`;
}

export function literalText({ kind, value }: Literal): string {
  if (kind === 'string') return quoted(value);
  return kind === 'num' && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}

/** Cuts between characters, never inside one. */
export function shortened(text: string, limit: number): string {
  const characters = Array.from(text.slice(0, 2 * limit + 2));
  return characters.length > limit ? `${characters.slice(0, limit - 1).join('')}…` : text;
}
