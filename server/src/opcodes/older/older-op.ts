/** The newest of the releases 0.4.6, 0.8.0, 0.9.1 and 2.0.0 that has the form. */
export type Era = '0.4' | '0.8' | '0.9' | '2.0';

export interface OlderOp {
  readonly name: string;
  readonly era: Era;
  readonly forms: readonly string[];
  /**
   * The modern ops that do its work. `$1` is its first operand, `[$1]` that operand as a key, and `$T` a
   * temporary of the first operand's type. Without this, the VM runs the old op itself.
   */
  readonly becomes?: readonly string[];
  /** What to write, where that takes judgement. An op with advice is never rewritten. */
  readonly advice?: string;
}

export const same = (name: string, era: Era, forms: readonly string[], ...becomes: string[]): OlderOp => ({
  name,
  era,
  forms,
  becomes,
});

export const own = (name: string, era: Era, forms: readonly string[], advice: string): OlderOp => ({
  name,
  era,
  forms,
  advice,
});
