import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ord } from '../../../server/src/vm/strings/characters';
import { findFirst, findLast, replaceRange, substring } from '../../../server/src/vm/strings/substrings';
import { makeString, textOf } from '../../../server/src/vm/values/string';
import { assertDies, assertPrints } from '../run-pir';
import { sayEach } from './say-each';

describe('parts of strings', () => {
  it('takes substrings from either end', () =>
    assertPrints(
      sayEach('$S0', [
        'substr "parrot", 2',
        'substr "parrot", -3, 2',
        'substr "parrot", 4, 9223372036854775807',
        'substr "parrot", 0, 1',
        'substr "parrot", -1, 1',
        'substr "parrot", 6, 1',
        'substr "parrot", 99, 0',
        'substr utf8:"a😀é😀b", 2, 2',
      ]),
      ['rrot', 'ro', 'ot', 'p', 't', '', '', 'é😀'],
    ));

  it('chops, replaces and repeats', () =>
    assertPrints(
      sayEach('$S0', [
        'chopn "parrot", 2',
        'chopn "parrot", -2',
        'chopn "parrot", 9',
        'replace "parrot", 0, 1, "c"',
        'replace "parrot", -2, -1, "y"',
        'replace "parrot", 6, 3, utf8:"é"',
        'repeat utf8:"é😀", 2',
        'repeat "x", 0',
      ]),
      ['parr', 'pa', '', 'carrot', 'parry', 'parroté', 'é😀é😀', ''],
    ));

  it('searches forwards and backwards', () =>
    assertPrints(
      sayEach('$I0', [
        'index "banana", "an"',
        'index "banana", "an", 2',
        'index "banana", ""',
        'index "banana", "b", -1',
        'index utf8:"😀a😀b", "b"',
        'rindex "banana", "an"',
        'rindex "banana", "an", 2',
        'rindex "banana", "b", 0',
        'rindex "banana", "b", 7',
      ]),
      [1, 3, -1, -1, 3, 3, 1, -1, -1],
    ));

  it('gives code points and lengths', () =>
    assertPrints(
      `null $S9\nnew $S8\n${sayEach('$I0', [
        'ord "A"',
        'ord "abc", -1',
        'ord ucs4:"a😀b", 1',
        'length utf8:"a😀"',
        'length $S9',
        'isnull $S8',
        'stringinfo utf8:"é", 5',
        'stringinfo utf8:"é", 6',
      ])}`,
      [65, 99, 0x1f600, 2, 0, 0, 2, 1],
    ));

  it('splits and joins', () =>
    assertPrints(
      `$P0 = split ",", ",a,,b,"
      $P1 = split "", utf8:"a😀"
      $P2 = split ",", ""
      null $S9
      $P3 = split $S9, "a"
      ${sayEach('$S0', ['join "|", $P0', 'join "|", $P1', 'join $S9, $P0'])}
      ${sayEach('$I0', ['elements $P2', 'isnull $P3'])}`,
      ['|a||b|', 'a|😀', 'ab', 0, 1],
    ));

  it('reads the end of a long string that was just appended to', () =>
    assertPrints(
      `$S1 = repeat "x", 2000
      $S2 = $S1 . "abc"
      ${sayEach('$S0', ['substr $S2, -2, 1', 'substr $S2, 2002, 1', 'substr $S2, -4', 'substr $S1, -1'])}
      $S2 .= utf8:"😀z"
      ${sayEach('$I0', ['ord $S2, -2', 'ord $S2, -3'])}
      $S2 .= "!"
      $S0 = substr $S2, -1
      $I0 = encoding $S0
      say $I0`,
      ['b', 'c', 'xabc', 'x', 0x1f600, 99, 3],
    ));

  it('tells strings apart by their address', () =>
    assertPrints(
      `$I1 = stringinfo "a", 2
      $I2 = stringinfo "b", 2
      $I3 = stringinfo "a", 2
      ${sayEach('$I0', ['iseq $I1, $I2', 'iseq $I1, $I3'])}`,
      [0, 1],
    ));

  it('leaves a pinned string as it is', () =>
    assertPrints('$S0 = "kept"\npin $S0\nunpin $S0\nsay $S0', ['kept']));

  for (const [code, message] of [
    ['$S0 = substr "abc", 4, 1', 'Cannot take substr outside string'],
    ['$S0 = substr "abc", -4, 1', 'Cannot take substr outside string'],
    ['null $S1\n$S0 = substr $S1, 0, 1', 'Invalid operation on null string'],
    ['null $S1\n$I0 = index $S1, "a"', 'Invalid operation on null string'],
    ['$S0 = replace "abc", 4, 1, "x"', 'Can only replace inside string or index after end of string'],
    ['$I0 = ord ""', 'Cannot get character of empty string'],
    ['$I0 = ord "a", 1', 'Cannot get character past end of string'],
    ['$I0 = ord "a", -2', 'Cannot get character before beginning of string'],
    ['$S0 = repeat "a", -1', 'Cannot repeat with negative arg'],
    ['$I0 = stringinfo "a", 9', 'stringinfo: unknown info type: 9'],
    ['$I0 = stringinfo "a", 4', /not supported/],
    ['$S0 = repeat "ab", 9000000000000', /too large/],
  ]) {
    it(`refuses ${code.replace('\n', '; ')}`, () => assertDies(code, message));
  }

  it('counts code points, also in a slice of a slice', () => {
    const characters = fc.array(fc.constantFrom('a', 'é', '€', '😀'), { minLength: 80, maxLength: 120 });
    const property = fc.property(characters, fc.nat(20), fc.nat(20), fc.nat(30), (all, first, second, at) => {
      const value = substring(substring(makeString(all.join(''), 'utf8'), first), second);
      const model = all.slice(first + second);
      assert.equal(value.length, model.length);
      assert.equal(ord(value, at), model[at].codePointAt(0));
      assert.equal(findFirst(value, 'a', at), model.indexOf('a', at));
      assert.equal(findLast(value, 'a', at + 1), model.lastIndexOf('a', at + 1));
      assert.equal(textOf(replaceRange(value, at, 2, 'x')), model.toSpliced(at, 2, 'x').join(''));
    });
    fc.assert(property, { seed: 1 });
  });
});
