/** The newest of the releases 0.4.6, 0.8.0, 0.9.1 and 2.0.0 that has the form, if any has. */
export type Era = '0.4' | '0.8' | '0.9' | '2.0' | 'never built';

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

/** A sentence on why Parrot 8 refuses the subject. */
export function historyOf(subject: string, era: Era): string {
  return era === 'never built'
    ? `Parrot documented ${subject}, and never built it.`
    : `Parrot ${era} had ${subject}, and Parrot 8 does not.`;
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
