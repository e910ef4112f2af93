import { CallFlag, type RegisterType } from '../../unit/operand';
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

/** The `plainCount` of a signature with names: larger than any real count, but still a small integer for V8. */
const UNCOUNTED = 2 ** 29;

const interned = new Map<string, Signature>();

/** Describes the values of a call or a return: the positional ones, then one for each name. */
export class Signature {
  static readonly empty = Signature.of('');
  readonly positionalCount: number;
  /** The number of values, or `UNCOUNTED` if any is named, so that one comparison selects the fast path. */
  readonly plainCount: number;

  constructor(
    readonly types: readonly RegisterType[],
    readonly names: readonly string[] = [],
  ) {
    this.positionalCount = types.length - names.length;
    this.plainCount = names.length === 0 ? types.length : UNCOUNTED;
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
