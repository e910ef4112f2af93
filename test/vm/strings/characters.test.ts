import { assertDies, assertPrints } from '../run-pir';
import { sayEach } from './say-each';

const sayEscaped = (ops) => ops.map((op) => `$S0 = ${op}\n$S0 = escape $S0\nsay $S0`).join('\n');

describe('character classes', () => {
  const sayClasses = (code) => `$S0 = chr ${code}
    $I1 = 0
    $I2 = 1
    next:
    $I3 = is_cclass $I2, $S0, 0
    $I3 *= $I2
    $I1 += $I3
    $I2 *= 2
    if $I2 <= 8192 goto next
    say $I1`;

  for (const [character, classes] of [
    ['\t', 0x0320],
    ['\n', 0x1220],
    [' ', 0x0160],
    ['7', 0x28d8],
    ['F', 0x28d5],
    ['_', 0x24c0],
    ['\u00a0', 0x04e0],
    ['ª', 0x28c6],
    ['Ω', 0x28c5],
    ['٣', 0x28d8],
    ['\u2003', 0x0160],
    ['\u2028', 0x1260],
    ['…', 0x00c0],
    ['𐐨', 0x28c6],
  ]) {
    const code = character.codePointAt(0);
    it(`classes U+${code.toString(16)}`, () => assertPrints(sayClasses(code), [classes]));
  }

  for (const [name, flag, members] of [
    ['uppercase', 1, /\p{Lu}/u],
    ['lowercase', 2, /[\p{Ll}ªº]/u],
    ['alphabetic', 4, /\p{L}/u],
    ['whitespace', 32, /\p{White_Space}/u],
    ['printing', 64, /\P{Cc}/u],
    ['graphical', 128, /[^\p{Cc} ]/u],
    ['control', 512, /\p{Cc}/u],
    ['punctuation', 1024, /[^\p{Cc} \p{L}0-9]/u],
    ['alphanumeric', 2048, /[\p{L}0-9]/u],
    ['word', 8192, /[\p{L}0-9_]/u],
  ]) {
    it(`takes the ${name} characters of Latin-1 from Unicode`, () =>
      assertPrints(
        `$I0 = 0
        next:
        $S0 = chr $I0
        $I1 = is_cclass ${flag}, $S0, 0
        unless $I1 goto skip
        say $I0
        skip:
        inc $I0
        if $I0 < 256 goto next`,
        [...Array(256).keys()].filter((code) => members.test(String.fromCharCode(code))),
      ));
  }

  it('finds the first character inside or outside a class', () =>
    assertPrints(
      `null $S9\n${sayEach('$I0', [
        'find_cclass 8, "ab12", 0, 99',
        'find_cclass 8, "ab12", 0, 1',
        'find_cclass 8, "abcd", 1, 9223372036854775807',
        'find_cclass 32, utf8:"😀😀 ", 0, 3',
        'find_cclass 8, $S9, 0, 1',
        'find_not_cclass 4, utf8:"aΩ𐐨!", 0, 9',
        'find_not_cclass 3, utf8:"aΩ", 0, 9',
        'find_not_cclass 4, "ab", 5, 2',
        'find_not_cclass 4, utf8:"ab", 5, 2',
        'is_cclass 4, "a", 1',
        'is_cclass 4, "a", -1',
      ])}`,
      [2, 1, 4, 2, -1, 3, 1, 2, 7, 0, 0],
    ));

  it('has no classes for bytes', () =>
    assertDies('$I0 = is_cclass 4, binary:"a", 0', 'Invalid operation on binary string'));
});

describe('letter case', () => {
  it('maps ASCII and Latin-1 character by character', () =>
    assertPrints(
      sayEscaped([
        'upcase "aB c"',
        'downcase "aB C"',
        'titlecase "aB cD"',
        'foldcase "aB"',
        'upcase iso-8859-1:"\\xe9\\xdf\\xb5"',
        'titlecase iso-8859-1:"\\xe9\\xc9"',
      ]),
      ['AB C', 'ab c', 'Ab cd', 'ab', '\\x{c9}\\x{df}\\x{b5}', '\\x{c9}\\x{e9}'],
    ));

  it('maps Unicode by its full rules', () =>
    assertPrints(
      sayEscaped([
        'upcase utf8:"aß"',
        'downcase utf8:"ΑΣ"',
        'titlecase utf8:"ǆA (ﬁN-it\'S)"',
        'foldcase utf8:"ẞςı"',
      ]),
      ['ASS', '\\u03b1\\u03c2', "\\u01c5a (Fin-It's)", 'ss\\u03c3\\u0131'],
    ));

  it('composes', () => assertPrints(sayEscaped(['compose utf16:"e\\u0301"']), ['\\x{e9}']));

  it('refuses the null string', () => assertDies('null $S0\n$S0 = upcase $S0', "Can't upcase NULL string"));

  it('refuses bytes', () => assertDies('$S0 = downcase binary:"A"', 'Invalid operation on binary string'));
});

describe('escape', () => {
  it('writes what a literal would need', () =>
    assertPrints(sayEscaped(['utf8:"\\"\\\\\\n\\e\\v\\x7f\'é€😀"']), [
      '\\"\\\\\\n\\e\\x{b}\\x{7f}\'\\x{e9}\\u20ac\\x{1f600}',
    ]));
});

describe('find_codepoint', () => {
  const names = {
    'LINE FEED (LF)': 0x0a,
    'commercial at': 0x40,
    'INVERTED QUESTION MARK': 0xbf,
    'PARAGRAPH SEPARATOR': 0x2029,
    'LATIN CAPITAL LETTER Q': 0x51,
    'LATIN SMALL LETTER O WITH STROKE': 0xf8,
    'LATIN CAPITAL LETTER A WITH BREVE AND ACUTE': 0x1eae,
    'GREEK CAPITAL LETTER OMEGA': 0x3a9,
    'CJK UNIFIED IDEOGRAPH-4E2D': 0x4e2d,
    'no_such_name!': -1,
  };

  it('knows listed names and those that follow a rule', () =>
    assertPrints(
      sayEach(
        '$I0',
        Object.keys(names).map((name) => `find_codepoint "${name}"`),
      ),
      Object.values(names),
    ));

  it('says when a name is beyond it', () =>
    assertDies('$I0 = find_codepoint "SNOWMAN"', "Finding the character named 'SNOWMAN' is not supported"));
});
