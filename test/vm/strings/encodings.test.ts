import assert from 'node:assert/strict';
import fc from 'fast-check';
import { byteLengthOf, decodeBytes, encodeString } from '../../../server/src/vm/strings/encodings';
import { concatenate, makeString, textOf } from '../../../server/src/vm/values/string';
import { assertDies, assertPrints } from '../run-pir';

const SAY_ENCODING = '$I0 = encoding $S0\n$S0 = encodingname $I0\nsay $S0';
const recode = (value, name) => `$I0 = find_encoding "${name}"\n$S0 = trans_encoding ${value}, $I0`;
const concat = (a, b) => `$S1 = ${a}\n$S0 = concat $S1, ${b}`;

describe('encodings', () => {
  for (const [code, encoding] of [
    ['$S0 = chr 127', 'ascii'],
    ['$S0 = chr 128', 'iso-8859-1'],
    ['$S0 = chr 256', 'utf8'],
    [concat('utf8:"a"', '"b"'), 'ascii'],
    [concat('utf8:"é"', '"b"'), 'utf8'],
    [concat('iso-8859-1:"\\xe9"', 'binary:"b"'), 'binary'],
    [concat('iso-8859-1:"\\xe9"', 'utf8:"b"'), 'utf8'],
    [concat('ucs2:"a"', '"b"'), 'utf16'],
    [concat('ucs2:"a"', 'ucs4:"b"'), 'ucs4'],
    [concat('""', 'ucs4:""'), 'ascii'],
    ['$P0 = split "", ucs4:"ab"\n$S0 = join "-", $P0', 'utf8'],
    ['$S0 = upcase utf8:"a"', 'utf8'],
    ['$S0 = upcase utf8:"é"', 'ucs2'],
    [recode('utf8:"é"', 'utf16'), 'ucs2'],
    [recode('utf8:"😀"', 'utf16'), 'utf16'],
    [recode('"a"', 'unicode'), 'utf8'],
  ]) {
    it(`gives ${encoding} for ${code.replace('\n', '; ')}`, () =>
      assertPrints(`${code}\n${SAY_ENCODING}`, [encoding]));
  }

  for (const [code, message] of [
    [recode('utf8:"é"', 'ascii'), 'Lossy conversion to single byte encoding'],
    [recode('utf8:"€"', 'iso-8859-1'), 'Lossy conversion to single byte encoding'],
    [recode('utf8:"😀"', 'ucs2'), 'Lossy conversion to UCS-2'],
    [recode('"a"', 'ebcdic'), "encoding 'ebcdic' not found"],
    ['$S0 = trans_encoding "a", 7', 'encoding #7 not found'],
    ['$S0 = chr 0xd800', 'Invalid character for UTF-8 encoding'],
    ['$S0 = ascii:"é"', 'error:imcc:Invalid character in ASCII string'],
    ['$S0 = chr -1', 'Invalid character for UTF-8 encoding'],
  ]) {
    it(`refuses ${code.replace('\n', '; ')}`, () => assertDies(code, message));
  }

  for (const [encoding, hex, message] of [
    ['ascii', '80', 'Invalid character in ASCII string'],
    ['utf8', '4180', 'Malformed UTF-8 string'],
    ['utf8', 'c341', 'Malformed UTF-8 string'],
    ['utf8', 'e282', 'Unaligned end in UTF-8 string'],
    ['utf8', 'e08080', 'Overlong form in UTF-8 string'],
    ['utf8', 'eda080', 'Invalid character in UTF-8 string'],
    ['utf8', 'efbfbf', 'Invalid character in UTF-8 string'],
    ['utf16', '00dc', 'Malformed UTF-16 string'],
    ['utf16', '00d8', 'Unaligned end in UTF-16 string'],
    ['utf16', 'feff', 'Non-character in UTF-16 string'],
    ['ucs2', '3dd800de', 'Invalid character in UCS-2 string'],
    ['ucs4', '00001100', 'Invalid character in UCS-4 string'],
    ['ucs4', '4100', 'Unaligned end in UCS-4 string'],
  ]) {
    it(`refuses the bytes ${hex} as ${encoding}`, () => {
      assert.throws(() => decodeBytes(Buffer.from(hex, 'hex'), encoding), { message });
    });
  }

  it('gets a string back from its bytes, and knows their number', () => {
    const text = fc.string({ unit: fc.constantFrom('a', '\0', 'é', '\ufeff', '€', '😀') });
    const property = fc.property(text, text, fc.constantFrom('utf8', 'utf16', 'ucs4'), (a, b, encoding) => {
      const value = concatenate(makeString(a, encoding), makeString(b, encoding));
      const bytes = encodeString(value);
      assert.equal(byteLengthOf(value), bytes.length);
      assert.equal(textOf(decodeBytes(bytes, encoding)), a + b);
    });
    fc.assert(property, { seed: 1 });
  });
});
