import type { Origin } from '../source/origin';

export type RegisterType = 'I' | 'N' | 'S' | 'P';

export type EncodingName = 'ascii' | 'iso-8859-1' | 'binary' | 'utf8' | 'utf16' | 'ucs2' | 'ucs4';

/** A bare word: a local, constant, label, sub or op. Analysis decides which. */
export interface Name {
  readonly kind: 'name';
  /** A macro's `.label` or `.macro_local` has its unique name here, `local__macro__name__1`. */
  readonly text: string;
  readonly origin: Origin;
}

export interface RegisterOperand {
  readonly kind: 'register';
  /** As written, `$P0` or `P0`. In PIR this is the register's identity: `$P00` is another one. */
  readonly text: string;
  readonly type: RegisterType;
  /** The number of a register written without `$`, which is a real register. */
  readonly physical: number | undefined;
  readonly origin: Origin;
}

export interface IntLiteral {
  readonly kind: 'int';
  /** A `number` exactly when it is a safe integer, and never -0. */
  readonly value: number | bigint;
  readonly origin: Origin;
}

export interface NumLiteral {
  readonly kind: 'num';
  readonly value: number;
  readonly origin: Origin;
}

/** Quoted or a heredoc. The origin has the quotes and prefix; for a heredoc it is the `<<"END"`. */
export interface StringLiteral {
  readonly kind: 'string';
  /** Decoded code points; for the three one-byte encodings, one character for each byte. */
  readonly value: string;
  readonly encoding: EncodingName;
  readonly origin: Origin;
}

export type Literal = IntLiteral | NumLiteral | StringLiteral;

export type Target = Name | RegisterOperand;

export type Value = Target | Literal;

/** `[a; b]`. Empty only in `.namespace []`. */
export interface Key {
  readonly kind: 'key';
  readonly parts: readonly Value[];
  readonly origin: Origin;
}

/** `base[a; b]` */
export interface Keyed {
  readonly kind: 'keyed';
  readonly base: Target;
  readonly key: Key;
  readonly origin: Origin;
}

export type Operand = Value | Key | Keyed;

export interface Flag<FlagName extends string> {
  /** Without the colon. */
  readonly name: FlagName;
  /** What stands in parentheses. Their number and kinds suit the flag. */
  readonly args: readonly (Name | StringLiteral | Key)[];
  readonly origin: Origin;
}

export type SubFlagName =
  | 'main'
  | 'load'
  | 'init'
  | 'immediate'
  | 'postcomp'
  | 'anon'
  | 'lex'
  | 'multi'
  | 'tag'
  | 'outer'
  | 'vtable'
  | 'method'
  | 'nsentry'
  | 'instanceof'
  | 'subid';

export type ArgumentFlagName = 'flat' | 'named' | 'call_sig';

export type ReceiverFlagName = 'slurpy' | 'optional' | 'opt_flag' | 'named' | 'call_sig';

/** A value passed to a call, returned or yielded. */
export interface Argument {
  readonly value: Value;
  readonly flags: readonly Flag<ArgumentFlagName>[];
  /** From `:named('x')` or `x => value`. Either way `flags` has `named`. */
  readonly passedAs: Value | undefined;
}

/** What receives a parameter or a result. */
export interface Receiver<T extends Target = Target> {
  readonly target: T;
  readonly flags: readonly Flag<ReceiverFlagName>[];
  /** From `:named('x')` or `'x' => target`. Either way `flags` has `named`. */
  readonly passedAs: StringLiteral | undefined;
}
