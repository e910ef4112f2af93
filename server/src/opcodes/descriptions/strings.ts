import type { OpDescriptions } from './description';

export const strings: OpDescriptions = {
  length: ['result, text', 'Gives the number of characters, or 0 for the null string.'],
  bytelength: ['result, text', 'Gives the number of bytes that the string takes in its encoding.'],
  stringinfo: [
    'result, text, item',
    "Gives a fact about a string's storage, chosen by a constant from `stringinfo.pasm`.",
  ],
  pin: ['text', "Keeps a string's bytes from moving in memory. It has no effect in `pir run`."],
  unpin: ['text', 'Undoes `pin`. It has no effect in `pir run`.'],
  ord: [
    'result, text | result, text, index',
    'Gives the code point of the first character, or of the one at `index`. A negative index counts from the end.',
  ],
  chr: ['result, codePoint', 'Gives the string of one character.'],
  find_codepoint: ['result, name', 'Gives the code point of the character with that Unicode name, or -1.'],
  escape: [
    'result, text',
    'Gives ASCII text in which quotes, backslashes, control characters and all others are escaped as in a string literal.',
  ],
  concat: ['a, b | result, a, b', 'Joins two strings. With two operands, appends to the PMC `a`.'],
  repeat: [
    'text, count | result, text, count',
    'Repeats a string `count` times. With two operands, changes the PMC in place.',
  ],
  join: ['result, separator, array', 'Joins the elements of an array, with `separator` between them.'],
  split: [
    'result, separator, text',
    'Gives an array of the pieces between separators. An empty separator gives the characters.',
  ],
  sprintf: [
    'result, format, values',
    'Fills the `%` fields of a format, such as `%d` and `%.2f`, from an array.',
  ],
  substr: [
    'result, text, offset | result, text, offset, count',
    'Gives `count` characters from `offset` on, or all the rest. A negative offset counts from the end.',
  ],
  chopn: [
    'result, text, count',
    'Gives the string without its last `count` characters. A negative count keeps that many from the start.',
  ],
  replace: [
    'result, text, offset, count, replacement',
    'Gives the string with `count` characters from `offset` on replaced.',
  ],
  index: [
    'result, text, wanted | result, text, wanted, start',
    'Gives the first position of `wanted`, from `start` on, or -1.',
  ],
  rindex: [
    'result, text, wanted | result, text, wanted, start',
    'Gives the last position of `wanted`, searching backward, or -1.',
  ],
  is_cclass: [
    'result, classes, text, index',
    'Gives 1 if the character at `index` is in one of the classes from `cclass.pasm`, and otherwise 0.',
  ],
  find_cclass: [
    'result, classes, text, offset, count',
    'Gives the position of the first character in one of the classes from `cclass.pasm`, or the end of the stretch searched.',
  ],
  find_not_cclass: [
    'result, classes, text, offset, count',
    'Gives the position of the first character in none of the classes from `cclass.pasm`, or the end of the stretch searched.',
  ],
  upcase: ['result, text', 'Gives the string in upper case.'],
  downcase: ['result, text', 'Gives the string in lower case.'],
  titlecase: ['result, text', 'Gives the string with a capital first letter and the rest in lower case.'],
  foldcase: ['result, text', 'Gives a form of the string for comparing without regard to case.'],
  compose: ['result, text', 'Merges letters with their combining marks, as Unicode normal form C does.'],
  encoding: ['result, text', "Gives the number of a string's encoding, or -1 for the null string."],
  encodingname: ['result, number', 'Gives the name of the encoding with that number, or the null string.'],
  find_encoding: [
    'result, name',
    "Gives the number of an encoding, such as `'utf8'`. Throws for an unknown name.",
  ],
  trans_encoding: [
    'result, text, number',
    'Gives the same characters in the encoding with that number. Throws if it lacks one of them.',
  ],
};
