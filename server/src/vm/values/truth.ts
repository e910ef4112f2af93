import type { Int } from './int';

/**
 * A vtable entry's yes or no. A built-in answers with a boolean. An override may answer with any
 * integer, which ops such as `istrue` pass on unchanged.
 */
export type Truth = boolean | Int;

export function integerOf(truth: Truth): Int {
  return truth === true ? 1 : truth || 0;
}

/** `integerOf` as generated code. It overwrites the scratch variable `t`. */
export function integerOfCode(truth: string): string {
  return `((t = ${truth}) === true ? 1 : t || 0)`;
}
