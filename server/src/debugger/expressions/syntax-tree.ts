import type { TypedValue } from '../inspection/values';
import type { PirForm } from './pir-form';

export interface Name {
  readonly kind: 'name';
  readonly name: string;
  /** How many inner variables of that name to pass over. */
  readonly skipped: number;
}

export interface Member {
  readonly kind: 'member';
  readonly owner: Expression;
  readonly name: string;
  readonly isQuoted: boolean;
}

export interface Subscript {
  readonly kind: 'subscript';
  readonly owner: Expression;
  readonly key: Expression;
}

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

export interface Call {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly args: readonly Argument[];
}

export interface Binary {
  readonly kind: 'binary';
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Assignment {
  readonly kind: 'assignment';
  readonly operator: '=' | ':=';
  readonly target: Expression;
  readonly value: Expression;
}

export type Expression =
  | Name
  | Member
  | Subscript
  | Call
  | Binary
  | Assignment
  | { readonly kind: 'literal'; readonly value: TypedValue }
  /** The child at a position, for one that no name or key reaches. */
  | { readonly kind: 'child'; readonly owner: Expression; readonly position: number }
  | { readonly kind: 'prefix'; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: 'conditional';
      readonly test: Expression;
      readonly ifTrue: Expression;
      readonly ifFalse: Expression;
    }
  | { readonly kind: 'pir'; readonly form: PirForm };

export interface ParsedText {
  readonly root: Expression;
  /** It has a name such as `$x`, so that an operator which PIR and NQP read differently is NQP's. */
  readonly hasSigils: boolean;
}
