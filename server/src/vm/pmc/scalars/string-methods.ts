import { vm } from '../../current';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import { Buffer } from '../../host/platform';
import { requireEncoding, transcode } from '../../strings/encodings';
import { findFirst, findLast, replaceRange } from '../../strings/substrings';
import { addInt, type Int, multiplyInt } from '../../values/int';
import { lowWord } from '../../values/int-words';
import { encodingOf, fromText, lengthOf, makeString, type Str, textOf } from '../../values/string';
import { method, type NativeMethod } from '../method';
import type { Pmc } from '../pmc';

function replaceAll(self: Pmc, wanted: Str, replacement: Str): void {
  let value = self.getString();
  for (
    let at = findFirst(value, wanted);
    at >= 0;
    at = findFirst(value, wanted, at + lengthOf(replacement))
  ) {
    value = replaceRange(value, at, lengthOf(wanted), replacement);
  }
  self.setStringNative(value);
}

function toInteger(self: Pmc, base: Int): Pmc {
  if (base < 2 || base > 36) throw invalidOperation(`invalid conversion to int - bad base ${base}`);
  let value: Int = 0;
  for (const character of textOf(self.getString())) {
    const digit = parseInt(character, Number(base));
    if (Number.isNaN(digit)) throw invalidOperation(`invalid conversion to int - bad char ${character}`);
    value = addInt(multiplyInt(value, base), digit);
  }
  return vm.boxInteger(value);
}

/** `table` holds the new code for each old one, or 0 to keep it. */
function translate(_self: Pmc, source: Str, table: Pmc): Str {
  if (source === null || source.length === 0) return source;
  if (typeof source !== 'string')
    throw new ParrotError(ExceptionType.InvalidEncoding, "Can't translate non-ascii");
  const codes = Buffer.allocUnsafe(source.length);
  for (let index = 0; index < codes.length; index++) {
    const code = source.charCodeAt(index);
    codes[index] = lowWord(table.getIntegerKeyedInt(code)) & 0xff || code;
  }
  return fromText(codes.toString('latin1'));
}

function reverse(self: Pmc, source: Str = self.getString()): void {
  self.setStringNative(makeString([...textOf(source)].reverse().join(''), encodingOf(source)));
}

function unescapeTo(self: Pmc, encoding: Str): Str {
  const target = requireEncoding(encoding);
  const { value, fault } = vm.loader.unescape(textOf(self.getString()));
  if (fault !== undefined) throw new ParrotError(ExceptionType.InvalidCharacter, fault);
  return transcode(fromText(value), target);
}

export const stringMethods: Record<string, NativeMethod> = {
  replace: method(['S', 'S'], '', replaceAll),
  to_int: method(['I'], 'P', toInteger),
  trans: method(['S', 'P'], 'S', translate),
  reverse: method(['S?'], '', reverse),
  is_integer: method(['S'], 'B', (_self, source) => /^[-+\d]\d*$/.test(textOf(source))),
  reverse_index: method(['S', 'I?'], 'I', (self, wanted, start) => findLast(self.getString(), wanted, start)),
  unescape: method(['S'], 'S', unescapeTo),
};
