// Strings made of many pieces, and pieces made of a string.
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import type { Pmc } from '../pmc/pmc';
import type { Int } from '../values/int';
import { appendPiece, EncodedString, makeString, type NonNullStr, type Str, textOf } from '../values/string';

export function repeatString(value: Str, count: Int): NonNullStr {
  if (count < 0) throw new ParrotError(ExceptionType.NegRepeat, 'Cannot repeat with negative arg');
  const times = Number(count);
  const text = textOf(value);
  if (value instanceof EncodedString) {
    return new EncodedString(text.repeat(times), value.encoding, value.length * times);
  }
  return text.repeat(times);
}

export function joinElements(separator: Str, array: Pmc): NonNullStr {
  const count = array.elements();
  let joined: NonNullStr = '';
  for (let index = 0; index < count; index++) {
    if (index > 0) joined = appendPiece(joined, separator);
    joined = appendPiece(joined, array.getStringKeyedInt(index));
  }
  return joined;
}

/** An empty separator gives the characters, and an empty string no pieces at all. */
export function splitString(separator: Str, value: Str): Pmc {
  if (separator === null || value === null) return vm.nullPmc;
  const array = vm.newMapped('ResizableStringArray');
  if (value.length === 0) return array;
  const text = textOf(value);
  const pieces = separator.length === 0 ? text : text.split(textOf(separator));
  for (const piece of pieces) {
    array.pushString(typeof value === 'string' ? piece : makeString(piece, value.encoding));
  }
  return array;
}
