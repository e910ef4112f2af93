// The ops of `bit_ops`.
import type { OpTable } from '../codegen/op-implementation';
import type { Pmc } from '../pmc/pmc';
import { newLike } from '../pmc/new-like';
import { andBytes, invertBytes, orBytes, xorBytes } from '../strings/bitwise';
import * as int from '../values/int';
import { WORD_BITS } from '../values/int-words';
import type { Str } from '../values/string';

type StringOperation = (a: Str, b: Str) => Str;

/** The result is stored in the PMC that the first operand already holds. */
function onIntegers(name: string, compute: (a: int.Int, b: int.Int) => int.Int): OpTable {
  const store = (result: Pmc, a: Pmc, b: int.Int): void =>
    result.setIntegerNative(compute(a.getInteger(), b));
  return {
    [`${name}_p_i`]: (a: Pmc, b: int.Int) => store(a, a, b),
    [`${name}_p_p`]: (a: Pmc, b: Pmc) => store(a, a, b.getInteger()),
    [`${name}_p_p_i`]: store,
    [`${name}_p_p_p`]: (result: Pmc, a: Pmc, b: Pmc) => store(result, a, b.getInteger()),
  };
}

function onStrings(name: string, compute: StringOperation): OpTable {
  const store = (result: Pmc, a: Pmc, b: Str): void => result.setStringNative(compute(a.getString(), b));
  return {
    [`${name}_s_s_s`]: compute,
    [`${name}_p_s`]: (a: Pmc, b: Str) => store(a, a, b),
    [`${name}_p_p`]: (a: Pmc, b: Pmc) => store(a, a, b.getString()),
    [`${name}_p_p_s`]: store,
    [`${name}_p_p_p`]: (result: Pmc, a: Pmc, b: Pmc) => store(result, a, b.getString()),
  };
}

function invertInto(result: Pmc, operand: Pmc): Pmc {
  result.setIntegerNative(int.notInt(operand.getInteger()));
  return result;
}

function invertBytesInto(result: Pmc, operand: Pmc): Pmc {
  result.setStringNative(invertBytes(operand.getString()));
  return result;
}

/** Rotates the lowest `width` bits to the left, or to the right for a negative count. */
function rotate(value: int.Int, count: int.Int, width: int.Int): int.Int {
  const left = count < 0 ? int.addInt(count, width) : count;
  const isWord = width === WORD_BITS && typeof value === 'number' && value >>> 0 === value;
  if (isWord && typeof left === 'number' && left > 0 && left < WORD_BITS)
    return ((value << left) | (value >>> (WORD_BITS - left))) >>> 0;
  const rotated = int.orInt(
    int.shiftLeftInt(value, left),
    int.logicalShiftRightInt(value, int.subtractInt(width, left)),
  );
  return int.andInt(rotated, int.subtractInt(int.shiftLeftInt(1, width), 1));
}

export const bitLibraryOps: OpTable = {
  ...onIntegers('band', int.andInt),
  ...onIntegers('bor', int.orInt),
  ...onIntegers('bxor', int.xorInt),
  ...onIntegers('shl', int.shiftLeftInt),
  ...onIntegers('shr', int.shiftRightInt),
  ...onIntegers('lsr', int.logicalShiftRightInt),
  ...onStrings('bands', andBytes),
  ...onStrings('bors', orBytes),
  ...onStrings('bxors', xorBytes),
  bnot_i: int.notInt,
  bnot_i_i: int.notInt,
  bnot_p: (operand: Pmc) => invertInto(operand, operand),
  bnot_p_p: (operand: Pmc) => invertInto(newLike(operand), operand),
  bnots_s_s: invertBytes,
  bnots_p: (operand: Pmc) => invertBytesInto(operand, operand),
  bnots_p_p: invertBytesInto,
  rot_i_i_i_i: rotate,
};
