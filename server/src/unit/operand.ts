import type { FrozenPmc } from './image/graph';

export type RegisterType = 'I' | 'N' | 'S' | 'P';

/** The same as `values[type]`, without the megamorphic keyed load. */
export function ofType<Value>(values: Readonly<Record<RegisterType, Value>>, type: RegisterType): Value {
  if (type === 'P') return values.P;
  return type === 'S' ? values.S : type === 'I' ? values.I : values.N;
}

export type EncodingName = 'ascii' | 'iso-8859-1' | 'binary' | 'utf8' | 'utf16' | 'ucs2' | 'ucs4';

/** A 64-bit integer: a `number` exactly when it is a safe integer, and never -0. */
export type Int = number | bigint;

export interface Register {
  readonly kind: 'register';
  readonly type: RegisterType;
  readonly index: number;
}

export interface IntConstant {
  readonly kind: 'int';
  readonly value: Int;
}

export interface NumConstant {
  readonly kind: 'num';
  readonly value: number;
}

export interface StringConstant {
  readonly kind: 'string';
  /** Decoded code points; for the three one-byte encodings, one character for each byte. */
  readonly value: string;
  readonly encoding: EncodingName;
}

export type Constant = IntConstant | NumConstant | StringConstant;

/** `[a; b]`, for a KEY or a PMC parameter. A lone integer or PMC index is a plain operand instead. */
export interface KeyOperand {
  readonly kind: 'key';
  readonly parts: readonly (Constant | Register)[];
}

/** A sub of the same unit, or what it returned if it is `:immediate`. */
export interface SubConstant {
  readonly kind: 'sub';
  /** Into `Unit.subs`. */
  readonly index: number;
}

/** `.const 'Integer' x = '1'`. Each use of one constant shares one object, and so one PMC. */
export interface PmcConstant {
  readonly kind: 'pmc';
  readonly typeName: string;
  readonly initializer: StringConstant;
  /** For a `LexInfo` of bytecode, the index of its sub: in linked code, several may have the id that it names. */
  readonly owner?: number;
}

/** A PMC that bytecode stores, such as what an `:immediate` sub returned when the file was made. */
export interface FrozenConstant {
  readonly kind: 'frozen';
  readonly root: FrozenPmc;
  /** The frozen PMCs that stand for subs of the unit, each with its index in `Unit.subs`. */
  readonly subs: ReadonlyMap<FrozenPmc, number>;
}

export interface LabelOperand {
  readonly kind: 'label';
  /** An index into the instructions of the sub. */
  readonly target: number;
  /** The sub that holds the label, where it is another: in PASM, labels belong to the file. */
  readonly sub?: number;
}

/**
 * The first operand of `set_args`, `get_params`, `set_returns` and `get_results`: the `CallFlag`s of
 * each operand that follows. A named value takes two: its name as a string flagged `Named`, then itself.
 */
export interface SignatureOperand {
  readonly kind: 'signature';
  readonly flags: readonly number[];
}

export type Operand =
  | Register
  | Constant
  | KeyOperand
  | SubConstant
  | PmcConstant
  | FrozenConstant
  | LabelOperand
  | SignatureOperand;

/** The bits of PDD03. The type bits are always filled in from the operand. */
export const CallFlag = {
  Int: 0,
  String: 1,
  Pmc: 2,
  Num: 3,
  TypeMask: 0x0f,
  Constant: 0x10,
  /** `:flat` on an argument, `:slurpy` on a parameter. */
  Spread: 0x20,
  Optional: 0x80,
  OptFlag: 0x100,
  Named: 0x200,
  CallSig: 0x1000,
} as const;

/** The indexes of the flags that name the value after them. That value may be flagged `Named` too. */
export function namePositions(flags: readonly number[]): number[] {
  const positions: number[] = [];
  for (let index = 0; index < flags.length; index++) {
    if ((flags[index] & (CallFlag.Named | CallFlag.Spread)) === CallFlag.Named) positions.push(index++);
  }
  return positions;
}
