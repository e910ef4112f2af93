// How names and steps are written. The parser reads these, and each shown value's `evaluateName` is made of them.
import type { TypedValue } from '../inspection/values';
import { type Str, textOf } from '../../vm/values/string';

export const WORD_CHARACTER = String.raw`[\p{L}\p{N}_]`;
export const IDENTIFIER = String.raw`[\p{L}_]${WORD_CHARACTER}*`;
export const HYPHENATED = `${IDENTIFIER}(?:-${IDENTIFIER})*`;
export const SIGIL = '[$@%&][*!?.]?';
export const STRING = String.raw`"(?:\\.|[^"\\])*"|'[^']*'`;
export const REGISTER = /^\$[INSP]\d+$/;
export const ROOT_NAMESPACE = '$?ROOT';
export const OUTER = 'OUTER::';

const PLAIN_NAME = new RegExp(`^(?:${SIGIL})?${HYPHENATED}$`, 'u');
const PLAIN_MEMBER = new RegExp(`^(?:${SIGIL}${HYPHENATED}|${IDENTIFIER})$`, 'u');

/** Whether a variable's name can be told from syntax. One such as `[` or `2` needs `::("…")`. */
export function canStandBare(name: string): boolean {
  return /^[$@%&].|[\p{L}_]/u.test(name) && !/["'()[\]{}]|^[\s\d]/.test(name);
}

/** `skipped` is how many inner variables hide this one. */
export function spellVariable(name: string, skipped: number): string {
  const outer = OUTER.repeat(skipped);
  return PLAIN_NAME.test(name) ? outer + name : `${outer || '::'}(${JSON.stringify(name)})`;
}

export function spellMember(name: string): string {
  return `.${PLAIN_MEMBER.test(name) ? name : JSON.stringify(name)}`;
}

export function spellPosition(position: number): string {
  return `.#${position}`;
}

/** Undefined for a value that has no literal. */
export function spellLiteral({ type, value }: TypedValue): string | undefined {
  if (type === 'P' || value === null) return undefined;
  return type === 'S' ? JSON.stringify(textOf(value as Str)) : String(value as number | bigint);
}

export function spellSubscript(key: TypedValue): string | undefined {
  const literal = spellLiteral(key);
  return literal && `[${literal}]`;
}
