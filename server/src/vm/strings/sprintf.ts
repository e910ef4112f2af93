import { ExceptionType, ParrotError } from '../errors';
import type { Pmc } from '../pmc/pmc';
import { type Int, wrapInt } from '../values/int';
import { appendPiece, encodingOf, makeString, type NonNullStr, type Str, textOf } from '../values/string';
import { chr, ord } from './characters';
import { decimalField, floatField, type Layout, prefixedField, stringField } from './format-fields';

/** Flags, width, precision, size and conversion. A lone point sets no precision. */
const DIRECTIVE = /%([-+0 #]*)([\d*]*)\.?(\d*\*?)([hlLHvOPS]*)(.?)/suy;

const BASES: ReadonlyMap<string, { radix: number; prefix: string }> = new Map([
  ['b', { radix: 2, prefix: '0b' }],
  ['B', { radix: 2, prefix: '0B' }],
  ['o', { radix: 8, prefix: '0' }],
  ['x', { radix: 16, prefix: '0x' }],
  ['X', { radix: 16, prefix: '0X' }],
  ['p', { radix: 16, prefix: '0x' }],
]);

/** The values to format, taken in order. */
class FormatValues {
  private index = 0;

  constructor(private readonly array: Pmc) {}

  next(): Pmc {
    return this.array.getPmcKeyedInt(this.index++);
  }

  nextSigned(isShort: boolean): Int {
    const value = this.next().getInteger();
    return isShort ? wrapInt(BigInt.asIntN(16, BigInt(value))) : value;
  }

  nextUnsigned(isShort: boolean): Int {
    const value = this.next().getInteger();
    return isShort || value < 0 ? BigInt.asUintN(isShort ? 16 : 64, BigInt(value)) : value;
  }
}

function readLayout(flags: string, widthText: string, precisionText: string, values: FormatValues): Layout {
  let alignsLeft = flags.includes('-');
  let width = 0;
  for (const character of widthText) {
    width = character === '*' ? Number(values.nextSigned(false)) : 10 * width + Number(character);
    alignsLeft ||= width < 0;
    width = Math.abs(width);
  }
  let precision: number | undefined;
  if (precisionText !== '')
    precision = Number(precisionText.endsWith('*') ? values.nextSigned(false) : precisionText);
  return {
    alignsLeft,
    padsWithZeros: flags.includes('0'),
    showsPlus: flags.includes('+'),
    showsSpace: flags.includes(' '),
    isAlternate: flags.includes('#'),
    width,
    // Parrot reads a negative precision as a huge one.
    precision: precision !== undefined && precision < 0 ? Infinity : precision,
  };
}

/** Undefined if there is no such conversion. */
function convert(
  conversion: string,
  isShort: boolean,
  layout: Layout,
  values: FormatValues,
): Str | undefined {
  switch (conversion) {
    case 's':
      return stringField(values.next().getString(), layout);
    case 'r':
      return stringField(values.next().getRepr(), layout);
    case 'c':
      return prefixedField(chr(values.nextSigned(isShort)), '', layout);
    case 'd':
    case 'i':
      return decimalField(values.nextSigned(isShort), layout);
    case 'u':
      return decimalField(values.nextUnsigned(isShort), { ...layout, showsPlus: false, showsSpace: false });
    case 'e':
    case 'E':
    case 'f':
    case 'g':
    case 'G': {
      const value = values.next().getNumber();
      return floatField(isShort ? Math.fround(value) : value, conversion, layout);
    }
  }
  const base = BASES.get(conversion);
  if (base === undefined) return undefined;
  const value = conversion === 'B' ? values.nextSigned(isShort) : values.nextUnsigned(isShort);
  const digits = value.toString(base.radix);
  const shown = conversion === 'X' ? digits.toUpperCase() : digits;
  return prefixedField(shown, base.prefix, conversion === 'p' ? layout : { ...layout, showsPlus: false });
}

/** Formats the elements of an array. */
export function sprintf(format: Str, array: Pmc): NonNullStr {
  const text = textOf(format);
  const encoding = encodingOf(format);
  const values = new FormatValues(array);
  let result: NonNullStr = '';
  let offset = 0;
  for (let start = text.indexOf('%'); start >= 0; start = text.indexOf('%', offset)) {
    // Parrot looks past a final `%`, and reports that as it would for `ord`.
    if (start === text.length - 1) ord(format, text.length);
    const isPercent = text[start + 1] === '%';
    result = appendPiece(result, makeString(text.slice(offset, isPercent ? start + 1 : start), encoding));
    if (isPercent) {
      offset = start + 2;
      continue;
    }
    DIRECTIVE.lastIndex = start;
    const [directive, flags, width, precision, size, conversion] = DIRECTIVE.exec(text) as RegExpExecArray;
    offset = start + directive.length;
    const layout = readLayout(flags, width, precision, values);
    if (conversion === '') break;
    let field = convert(conversion, size.endsWith('h'), layout, values);
    if (field === undefined) {
      if (!/[PS]$/.test(size)) {
        const message = `'${conversion}' is not valid in sprintf format sequence '${directive}'`;
        throw new ParrotError(ExceptionType.InvalidCharacter, message);
      }
      // `%P` and `%S` alone stand for `%s`.
      offset -= conversion.length;
      field = stringField(values.next().getString(), layout);
    }
    result = appendPiece(result, field);
  }
  return appendPiece(result, makeString(text.slice(offset), encoding));
}
