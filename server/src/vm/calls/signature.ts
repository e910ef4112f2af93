import { CallFlag, ofType, type RegisterType } from '../../unit/operand';
import type { Value } from '../values/value';

export const TYPE_FLAGS: Readonly<Record<RegisterType, number>> = {
  I: CallFlag.Int,
  S: CallFlag.String,
  P: CallFlag.Pmc,
  N: CallFlag.Num,
};

const TYPES_BY_FLAG: readonly RegisterType[] = ['I', 'S', 'P', 'N'];

export function typeOfFlags(flags: number): RegisterType {
  return TYPES_BY_FLAG[flags & CallFlag.TypeMask];
}

/** These keep both numbers small integers for V8. */
const MOST_PLAIN_VALUES = 15;
const UNCOUNTED = 2 ** 29;

/** The type in the two lowest bits. */
export function typeInBits(bits: number): RegisterType {
  return TYPES_BY_FLAG[bits & 3];
}

const interned = new Map<string, Signature>();

/** Describes the values of a call or a return: the positional ones, then one for each name. */
export class Signature {
  static readonly empty = Signature.of('');
  readonly positionalCount: number;
  /** It has no names, and so few values that `typeBits` holds all their types. */
  readonly isPlain: boolean;
  /** How many values a plain one has. For any other, more than any list of parameters. */
  readonly plainCount: number;
  /** Two bits of `CallFlag` for each value of a plain one, from the lowest on. */
  readonly typeBits: number;
  /** For a plain one of up to three values, a small number that stands for just their types. */
  readonly shape: number;

  constructor(
    readonly types: readonly RegisterType[],
    readonly names: readonly string[] = [],
  ) {
    this.positionalCount = types.length - names.length;
    this.isPlain = names.length === 0 && types.length <= MOST_PLAIN_VALUES;
    this.plainCount = this.isPlain ? types.length : UNCOUNTED;
    let bits = 0;
    for (let index = this.isPlain ? types.length - 1 : -1; index >= 0; index--)
      bits = (bits << 2) | ofType(TYPE_FLAGS, types[index]);
    this.typeBits = bits;
    this.shape = this.plainCount < 4 ? (bits << 2) | types.length : UNCOUNTED;
  }

  /** Positional values, such as `'PSI'`. The same types give the same object, so a match is one comparison. */
  static of(types: string): Signature {
    let signature = interned.get(types);
    if (signature === undefined) {
      signature = new Signature([...types] as RegisterType[]);
      interned.set(types, signature);
    }
    return signature;
  }
}

/** The arguments of a call or its results. The array is never changed once it is passed. */
export interface Arguments {
  readonly signature: Signature;
  readonly values: Value[];
}
