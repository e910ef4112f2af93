import { assertDies, assertPrints } from '../run-pir';

/** Thaws into $P1 the image of $P0. */
const COPY = '$S9 = freeze $P0\n$P1 = thaw $S9';

describe('freeze and thaw', () => {
  for (const [type, value, shown] of [
    ['Integer', '-9223372036854775807', '-9223372036854775807'],
    ['Float', '2.5', '2.5'],
    ['Boolean', '1', '1'],
    ['String', 'utf8:"h\\u00e9"', 'hé'],
    ['Complex', '"1+2i"', '1+2i'],
    ['BigInt', '"123456789012345678901234567890"', '123456789012345678901234567890'],
    ['Exception', '"oops"', 'oops'],
  ]) {
    it(`keep a ${type}`, () =>
      assertPrints(`$P0 = new '${type}'\n$P0 = ${value}\n${COPY}\n$S0 = typeof $P1\nsay $S0\nsay $P1`, [
        type,
        shown,
      ]));
  }

  for (const element of ['Boolean', 'Integer', 'Float', 'String', 'PMC']) {
    for (const type of [`Fixed${element}Array`, `Resizable${element}Array`]) {
      it(`keep a ${type}`, () =>
        assertPrints(
          `$P0 = new '${type}'
          $P0 = 10
          $P0[8] = 0
          $P0[9] = 1
          ${COPY}
          $I0 = elements $P1
          say $I0
          $I0 = $P1[8]
          say $I0
          $I0 = $P1[9]
          say $I0
          $P2 = prophash $P1
          $I0 = isnull $P2
          say $I0`,
          [10, 0, 1, 1],
        ));
    }
  }

  it("write Parrot's words", () =>
    assertPrints(
      `$P0 = box 7
      $S0 = freeze $P0
      $S0 = substr $S0, 32
      $S0 = escape $S0
      $P1 = split '\\x{0}', $S0
      $S0 = join '', $P1
      say $S0`,
      ['\\x{4}T\\a\\x{1}'],
    ));

  for (const [type, size] of [
    ['FixedPMCArray', 88],
    ['ResizablePMCArray', 112],
  ]) {
    it(`store as many words for a ${type} as Parrot does`, () =>
      assertPrints(`$P0 = new '${type}'\n$P0 = 3\n$S0 = freeze $P0\n$I0 = length $S0\nsay $I0`, [size]));
  }

  it('keep shared references, cycles and properties', () =>
    assertPrints(
      `$P0 = new 'Hash'
      $P2 = box 'shared'
      $P0['a'] = $P2
      $P0['self'] = $P0
      setprop $P0, 'note', $P2
      ${COPY}
      $P3 = $P1['self';'self';'a']
      $P4 = getprop $P1, 'note'
      $I0 = issame $P3, $P4
      say $I0
      $I0 = issame $P3, $P2
      say $I0
      say $P3`,
      [1, 0, 'shared'],
    ));

  it('keep the key and value types of a hash', () =>
    assertPrints(
      `$P0 = new 'Hash'
      $P0.'set_key_type'(3)
      $P0.'set_value_type'(1)
      $P2 = box 'key'
      $P0[$P2] = 5
      ${COPY}
      $I0 = $P1.'get_key_type'()
      say $I0
      $I0 = $P1[$P2]
      say $I0`,
      [3, 5],
    ));

  it('keep an OrderedHash, a Capture and a Key', () =>
    assertPrints(
      `$P2 = new 'OrderedHash'
      $P2['z'] = 'first'
      $P2['a'] = 'second'
      $P3 = new 'Key'
      $P3 = 'name'
      $P4 = new 'Key'
      $P4 = 3
      push $P3, $P4
      $P0 = new 'Capture'
      push $P0, $P2
      $P0['key'] = $P3
      ${COPY}
      $P2 = $P1[0]
      $S0 = $P2[1]
      say $S0
      $S0 = $P2['z']
      say $S0
      $P3 = $P1['key']
      $S0 = get_repr $P3
      say $S0`,
      ['second', 'first', "[ 'name' ; 3 ]"],
    ));

  it('take any depth', () =>
    assertPrints(
      `$P0 = box 'core'
      $I0 = 20000
      wrap:
      $P2 = new 'ResizablePMCArray'
      push $P2, $P0
      $P0 = $P2
      dec $I0
      if $I0 goto wrap
      ${COPY}
      unwrap:
      $P1 = $P1[0]
      inc $I0
      if $I0 < 20000 goto unwrap
      say $P1`,
      ['core'],
    ));

  it('keep an object, with its class, methods and wrapped built-in', () =>
    assertPrints(
      `.sub main :main
        $P2 = subclass 'Integer', 'Base'
        addattribute $P2, 'me'
        $P3 = subclass $P2, 'Derived'
        $P0 = new 'Derived'
        $P0 = 42
        setattribute $P0, 'me', $P0
        ${COPY}
        $P4 = getattribute $P1, 'me'
        $I0 = issame $P4, $P1
        say $I0
        $I0 = isa $P1, 'Base'
        say $I0
        $P1.'show'()
      .end
      .namespace ['Base']
      .sub show :method
        $I0 = self
        say $I0
      .end`,
      [1, 1, 42],
    ));

  it('rebuild classes that have no name, with methods that run', () =>
    assertPrints(
      `.sub main :main
        .const 'Sub' show = 'show'
        $P2 = new 'Class'
        addattribute $P2, 'size'
        addmethod $P2, 'show', show
        $P3 = new 'Class'
        addparent $P3, $P2
        $P0 = new $P3
        $P4 = box 3
        setattribute $P0, 'size', $P4
        ${COPY}
        $P1.'show'()
      .end
      .sub show :method
        $P0 = getattribute self, 'size'
        say $P0
      .end`,
      [3],
    ));

  it('clone a type that has no clone of its own', () =>
    assertPrints(
      `$P0 = new 'Exporter'\n$P1 = clone $P0\n$S0 = typeof $P1\nsay $S0\n$I0 = issame $P0, $P1\nsay $I0`,
      ['Exporter', 0],
    ));

  it('are also done by the ImageIO types', () =>
    assertPrints(
      `$P0 = split ' ', 'a b'
      $P1 = new 'ImageIOFreeze'
      setref $P1, $P0
      $S0 = $P1
      $P1 = new 'ImageIOThaw'
      $P1 = $S0
      $P1 = deref $P1
      $P2 = new 'ImageIOStrings'
      setref $P2, $P1
      $P2 = deref $P2
      $S0 = join '+', $P2
      say $S0
      $P2 = new 'ImageIOSize'
      setref $P2, $P0
      $P2 = deref $P2
      say $P2`,
      ['a+b', 112],
    ));

  it('refuse the interpreter', () => assertDies(`$P0 = getinterp\n${COPY}`, 'Attempt to freeze interpreter'));

  it('refuse an image that is cut short', () =>
    assertDies(
      `$P0 = box 7\n$S0 = freeze $P0\n$S0 = substr $S0, 0, 50\n$P1 = thaw $S0`,
      'Cannot thaw the image: the data ends too soon (at byte 48 of 50)',
    ));
});
