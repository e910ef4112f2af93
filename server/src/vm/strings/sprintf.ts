import type { Pmc } from '../pmc/pmc';
import { type Int, wrapInt } from '../values/int';
import { appendPiece, encodingOf, makeString, type NonNullStr, type Str, textOf } from '../values/string';
import { chr } from './characters';
import { decimalField, floatField, type Layout, prefixedField, stringField } from './format-fields';
import { type Directive, parseFormat } from './format-parser';

function signedOf(value: Pmc, isShort: boolean): Int {
  return isShort ? wrapInt(BigInt.asIntN(16, BigInt(value.getInteger()))) : value.getInteger();
}

function unsignedOf(value: Pmc, isShort: boolean): Int {
  const signed = value.getInteger();
  return isShort || signed < 0 ? BigInt.asUintN(isShort ? 16 : 64, BigInt(signed)) : signed;
}

function withWidth(layout: Layout, width: number): Layout {
  return { ...layout, width: Math.abs(width), alignsLeft: layout.alignsLeft || width < 0 };
}

/** Parrot reads a negative precision as a huge one. */
function withPrecision(layout: Layout, precision: number): Layout {
  return { ...layout, precision: precision < 0 ? Infinity : precision };
}

function baseField(digits: string, prefix: string, layout: Layout): Str {
  return prefixedField(digits, prefix, layout.showsPlus ? { ...layout, showsPlus: false } : layout);
}

function field({ conversion, isShort }: Directive, layout: Layout, value: Pmc): Str {
  switch (conversion) {
    case 's':
      return stringField(value.getString(), layout);
    case 'r':
      return stringField(value.getRepr(), layout);
    case 'c':
      return prefixedField(chr(signedOf(value, isShort)), '', layout);
    case 'd':
    case 'i':
      return decimalField(signedOf(value, isShort), layout);
    case 'u':
      return decimalField(unsignedOf(value, isShort), { ...layout, showsPlus: false, showsSpace: false });
    case 'b':
      return baseField(unsignedOf(value, isShort).toString(2), '0b', layout);
    case 'B':
      return baseField(signedOf(value, isShort).toString(2), '0B', layout);
    case 'o':
      return baseField(unsignedOf(value, isShort).toString(8), '0', layout);
    case 'x':
      return baseField(unsignedOf(value, isShort).toString(16), '0x', layout);
    case 'X':
      return baseField(unsignedOf(value, isShort).toString(16).toUpperCase(), '0X', layout);
    case 'p':
      return prefixedField(unsignedOf(value, false).toString(16), '0x', layout);
    default:
      return floatField(isShort ? Math.fround(value.getNumber()) : value.getNumber(), conversion, layout);
  }
}

/** Formats the elements of an array. */
export function sprintf(format: Str, values: Pmc): NonNullStr {
  const { directives, trail } = parseFormat(textOf(format));
  const encoding = encodingOf(format);
  let result: NonNullStr = '';
  let index = 0;
  const nextValue = (): Pmc => values.getPmcKeyedInt(index++);
  for (const directive of directives) {
    let { layout } = directive;
    if (directive.takesWidth) layout = withWidth(layout, Number(nextValue().getInteger()));
    if (directive.takesPrecision) layout = withPrecision(layout, Number(nextValue().getInteger()));
    result = appendPiece(result, makeString(directive.lead, encoding));
    result = appendPiece(result, field(directive, layout, nextValue()));
  }
  return appendPiece(result, makeString(trail, encoding));
}
