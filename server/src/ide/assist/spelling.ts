// Writes values as PIR.
import { escapeOf } from '../../syntax/escapes';
import type { Literal } from '../../syntax/statement';

export function quoted(text: string): string {
  if (!/['\p{Cc}]/u.test(text)) return `'${text}'`;
  return `"${text.replace(/["\\\p{Cc}]/gu, escapeOf)}"`;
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
