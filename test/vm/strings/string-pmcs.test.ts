import { assertDies, assertPrints } from '../run-pir';

describe('StringBuilder', () => {
  it('gathers strings, code points and PMCs', () =>
    assertPrints(
      `$P0 = new 'StringBuilder'
      push $P0, "a"
      push $P0, 233
      $P1 = box 7
      push $P0, $P1
      $P0 .= ucs4:"😀"
      say $P0
      $I0 = $P0.'get_string_length'()
      say $I0
      $S0 = substr $P0, 1, 2
      say $S0
      $P0 = "new"
      say $P0`,
      ['aé7😀', 4, 'é7', 'new'],
    ));

  it('starts from an array', () =>
    assertPrints(`$P1 = split " ", "a b c"\n$P0 = new 'StringBuilder', $P1\nsay $P0`, ['abc']));

  it('reports its capacity as its integer value', () =>
    assertPrints(
      `$P0 = new 'StringBuilder'
      $I0 = $P0
      say $I0
      $S0 = repeat "x", 200
      push $P0, $S0
      $I0 = $P0
      say $I0
      $S0 = repeat "x", 9000
      push $P0, $S0
      $I0 = $P0
      say $I0`,
      [128, 304, 12288],
    ));

  it('fills in a format', () =>
    assertPrints(
      `$P0 = new 'StringBuilder'
      $P1 = $P0.'append_format'("%1 %0 (%,) %n %% %z", "a", 2, "n" => "named")
      say $P1`,
      ['2 a (a, 2) named % %z'],
    ));

  it('takes fields that touch, a wide character as a name, and a % at the end', () =>
    assertPrints(
      `$P0 = new 'StringBuilder'
      $P1 = new 'Hash'
      $S0 = utf8:"\\x{1F600}"
      $P1[$S0] = "smile"
      $P0.'append_format'(utf8:"%0%0%%0 %\\x{1F600}! %\\x{1F601} 5%", "a", $P1 :flat :named)
      say $P0`,
      ['aa%0 smile! %\u{1F601} 5%'],
    ));
});

describe('ByteBuffer', () => {
  const filled = `$P0 = new 'ByteBuffer'\n$P0 = utf8:"aé€"\n`;

  it('holds the bytes of a string', () =>
    assertPrints(
      `${filled}$I0 = elements $P0
      say $I0
      $I0 = $P0[1]
      say $I0
      $I0 = $P0[99]
      say $I0
      $S0 = $P0.'get_chars'(1, 1, 'utf8')
      say $S0
      $S0 = $P0.'get_string_as'(utf8:"")
      say $S0`,
      [6, 0xc3, 0, 'é', 'aé€'],
    ));

  it('grows with zeros, also where it had shrunk', () =>
    assertPrints(
      `${filled}$P0 = 1
      $P0 = 2
      $P0[2] = 0x142
      push $P0, -1
      $S0 = $P0.'get_string'('binary')
      $S0 = escape $S0
      say $S0`,
      ['a\\x{0}B\\x{ff}'],
    ));

  it('iterates over its bytes', () =>
    assertPrints(`${filled}$P1 = iter $P0\n$I0 = shift $P1\nsay $I0`, [97]));

  for (const [code, message] of [
    ['$P0[-1] = 0', 'Negative position not allowed'],
    ['$P0 = -1', 'illegal argument'],
    [`$P0.'get_chars'(1, 3, 'utf8')`, 'index out of bounds'],
    [`$P0.'get_string'('ascii')`, 'Invalid character in ASCII string'],
    [`$P0.'get_string'('morse')`, "invalid encoding 'morse'"],
  ]) {
    it(`refuses ${code}`, () => assertDies(filled + code, message));
  }
});

describe('StringIterator', () => {
  const started = `$P1 = box utf8:"a😀c"\n$P0 = iter $P1\n`;

  it('walks forwards, and looks ahead and behind', () =>
    assertPrints(
      `${started}$S0 = shift $P0
      say $S0
      $S0 = $P0[1]
      say $S0
      $I0 = $P0[-1]
      say $I0
      $P2 = clone $P0
      $I0 = shift $P0
      say $I0
      $I0 = elements $P0
      say $I0
      $P3 = shift $P2
      say $P3`,
      ['a', 'c', 97, 0x1f600, 1, '😀'],
    ));

  it('walks backwards', () =>
    assertPrints(`${started}$P0 = 4\nnext:\n$S0 = pop $P0\nsay $S0\nif $P0 goto next`, ['c', '😀', 'a']));

  it('stops at the end', () => assertDies(`${started}next:\n$S0 = shift $P0\ngoto next`, 'StopIteration'));

  it('knows two directions', () => assertDies(`${started}$P0 = 1`, 'Wrong direction for StringIterator'));
});

describe('String', () => {
  it('translates by the low byte of a table, where that is not 0', () =>
    assertPrints(
      `$P1 = new 'FixedIntegerArray', 256\n$P1[97] = 65\n$P1[98] = 0x142\n$P0 = new 'String'
      $S0 = $P0.'trans'('abc', $P1)\nsay $S0`,
      ['ABc'],
    ));
});
