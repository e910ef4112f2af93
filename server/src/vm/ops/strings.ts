import { inline, type OpTable, pure } from '../codegen/op-implementation';
import { perInterpreter } from '../current';
import { ExceptionType, invalidOperation, notSupported, ParrotError } from '../errors';
import type { Pmc } from '../pmc/pmc';
import { findInClass, findOutsideClass, isInClass } from '../strings/character-classes';
import { findCodePoint } from '../strings/character-names';
import { chr, escapeString, ord } from '../strings/characters';
import { byteLengthOf, ENCODINGS, findEncoding, transcode } from '../strings/encodings';
import { compose, downcase, foldcase, titlecase, upcase } from '../strings/letter-case';
import { joinElements, repeatString, splitString } from '../strings/lists';
import { sprintf } from '../strings/sprintf';
import { chop, findFirst, findLast, replaceRange, substring } from '../strings/substrings';
import type { Int } from '../values/int';
import { LONG_STRING } from '../values/latest-append';
import { concatenate, encodingOf, lengthOf, type Str, textOf } from '../values/string';

/** The numbers of `stringinfo.pasm`. */
const StringInfo = { Header: 1, Start: 2, BufferLength: 3, Flags: 4, BufferUsed: 5, Length: 6 } as const;

const identities = perInterpreter(() => new Map<string, number>());

/** A number that stands in for a string's address. Strings are values here, so equal strings share one. */
function identityOf(value: Str): number {
  const known = identities();
  const identity = known.get(textOf(value)) ?? known.size + 1;
  known.set(textOf(value), identity);
  return identity;
}

function stringInfo(value: Str, what: Int): number {
  switch (what) {
    case StringInfo.BufferLength:
    case StringInfo.BufferUsed:
      return byteLengthOf(value);
    case StringInfo.Length:
      return lengthOf(value);
    case StringInfo.Header:
    case StringInfo.Start:
      return identityOf(value);
    case StringInfo.Flags:
      throw notSupported("stringinfo of a string's flags");
    default:
      throw invalidOperation(`stringinfo: unknown info type: ${what}`);
  }
}

function encodingNumber(name: Str): number {
  const encoding = findEncoding(name);
  if (encoding !== undefined) return ENCODINGS.indexOf(encoding);
  throw new ParrotError(ExceptionType.InvalidEncoding, `encoding '${textOf(name)}' not found`);
}

function changeEncoding(value: Str, number: Int): Str {
  if (value === null) return null;
  if (number >= 0 && number < ENCODINGS.length) return transcode(value, ENCODINGS[Number(number)]);
  throw new ParrotError(ExceptionType.InvalidEncoding, `encoding #${number} not found`);
}

/** Code that tests for an ASCII string and a position before its last, which may have just been appended. */
function isInsideAscii(value: string, index: string): string {
  const hasFastTypes = `typeof ${value} === 'string' && typeof ${index} === 'number'`;
  return `${hasFastTypes} && ${index} >= 0 && ${index} < ${value}.length - 1`;
}

const ordOp = inline(
  ([value, index = '0'], use) =>
    `${isInsideAscii(value, index)} ? ${value}.charCodeAt(${index}) : ${use(ord)}(${value}, ${index})`,
);

const substringOp = inline(([value, offset, count], use) => {
  const general = `${use(substring)}(${value}, ${offset}, ${count})`;
  return count === '1' ? `${isInsideAscii(value, offset)} ? ${value}[${offset}] : ${general}` : general;
});

/** Pinning a string is a no-op, because its identity never changes. */
const unchanged = pure(([value]) => value);

export const stringOps: OpTable = {
  new_s: pure(() => "''"),
  length_i_s: pure(([value]) => `${value} === null ? 0 : ${value}.length`),
  bytelength_i_s: byteLengthOf,
  stringinfo_i_s_i: stringInfo,
  pin_s: unchanged,
  unpin_s: unchanged,

  ord_i_s: ordOp,
  ord_i_s_i: ordOp,
  chr_s_i: chr,
  find_codepoint_i_s: findCodePoint,
  escape_s_s: escapeString,

  concat_s_s_s: inline(
    ([a, b], use) =>
      `typeof ${a} === 'string' && typeof ${b} === 'string' && ${a}.length < ${LONG_STRING}` +
      ` ? ${a} + ${b} : ${use(concatenate)}(${a}, ${b})`,
  ),
  repeat_s_s_i: repeatString,
  join_s_s_p: joinElements,
  split_p_s_s: splitString,
  sprintf_s_s_p: sprintf,
  sprintf_p_p_p: (target: Pmc, format: Pmc, values: Pmc) => {
    target.setStringNative(sprintf(format.getString(), values));
    return target;
  },

  substr_s_s_i: substring,
  substr_s_s_i_i: substringOp,
  substr_s_p_i_i: (value: Pmc, offset: Int, count: Int) => value.substr(offset, count),
  chopn_s_s_i: chop,
  replace_s_s_i_i_s: replaceRange,
  index_i_s_s: findFirst,
  index_i_s_s_i: findFirst,
  rindex_i_s_s: findLast,
  rindex_i_s_s_i: findLast,

  is_cclass_i_i_s_i: isInClass,
  find_cclass_i_i_s_i_i: findInClass,
  find_not_cclass_i_i_s_i_i: findOutsideClass,

  upcase_s_s: upcase,
  downcase_s_s: downcase,
  titlecase_s_s: titlecase,
  foldcase_s_s: foldcase,
  compose_s_s: compose,

  encoding_i_s: (value: Str) => (value === null ? -1 : ENCODINGS.indexOf(encodingOf(value))),
  encodingname_s_i: (number: Int) => ENCODINGS[Number(number)] ?? null,
  find_encoding_i_s: encodingNumber,
  trans_encoding_s_s_i: changeEncoding,
};
