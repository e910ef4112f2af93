// Integers keep all 64 bits on their way into and out of the vtable.
import { assertDies, assertPrints } from '../run-pir';

const BIG = '9007199254740993';

/** A class whose overrides of these entries print their arguments and return `BIG`. */
function withOverrides(entries, body) {
  const overrides = entries.map(
    (entry) => `.sub ${entry} :vtable :method
      .param pmc values :slurpy
      $S0 = join ',', values
      print $S0
      .return (${BIG})
    .end`,
  );
  return `.sub main :main
      newclass $P0, 'Probe'
      $P0 = new 'Probe'
      $I1 = ${BIG}
      ${body}
    .end
    .namespace ['Probe']
    ${overrides.join('\n')}\n`;
}

describe('integer keys above 2^53', () => {
  for (const type of ['Hash', 'OrderedHash', 'NameSpace']) {
    it(`stay apart in a ${type}`, () =>
      assertPrints(
        `$P0 = new '${type}'
        $I0 = ${BIG}
        $P0[$I0] = 'odd'
        $P0[9007199254740992] = 'even'
        $I0 = elements $P0
        say $I0`,
        [2],
      ));
  }

  for (const type of ['Hash', 'NameSpace']) {
    it(`stay whole as the second part of a key into a ${type}`, () =>
      assertPrints(
        `$P0 = new '${type}'
        $P1 = new 'Hash'
        $P0['inner'] = $P1
        $P0['inner';${BIG}] = 'found'
        $S0 = $P1['${BIG}']
        say $S0`,
        ['found'],
      ));
  }

  it('stay whole in vivify', () =>
    assertPrints(
      `$P0 = new 'Hash'
      $P1 = box 'Integer'
      $P1 = vivify $P0, ${BIG}, $P1
      $I0 = exists $P0['${BIG}']
      say $I0`,
      [1],
    ));

  it('are out of bounds in a fixed array', () =>
    assertDies(`$P0 = new 'FixedIntegerArray', 2\n$I0 = $P0[${BIG}]`, 'index out of bounds'));

  for (const [entry, line, printed] of [
    ['get_pmc_keyed_int', '$P1 = $P0[$I1]', BIG],
    ['set_integer_keyed_int', '$P0[$I1] = 1', `${BIG},1`],
    ['delete_keyed_int', 'delete $P0[$I1]', BIG],
    ['substr', '$S0 = substr $P0, $I1, $I1', `${BIG},${BIG}`],
    ['splice', '$P1 = box 0\nsplice $P0, $P1, $I1, $I1', `0,${BIG},${BIG}`],
  ]) {
    it(`reach an override of ${entry}`, () =>
      assertPrints(withOverrides([entry], `${line}\nsay ''`), [printed]));
  }
});

describe("an override's integer", () => {
  for (const [entry, op, printed] of [
    ['get_bool', 'istrue $P0', BIG],
    ['get_bool', 'isfalse $P0', '0'],
    ['elements', 'elements $P0', BIG],
    ['defined', 'defined $P0', BIG],
    ['defined_keyed_int', 'defined $P0[1]', `1${BIG}`],
    ['exists_keyed', "exists $P0['k']", `k${BIG}`],
    ['isa', "isa $P0, 'T'", `T${BIG}`],
    ['does', "does $P0, 'R'", 'R1'],
    ['is_equal', 'iseq $P0, $P1', `p${BIG}`],
    ['is_equal', 'isne $P0, $P1', 'p0'],
    ['is_same', 'issame $P0, $P1', `p${BIG}`],
    ['cmp', 'cmp $P0, $P1', `p${BIG}`],
  ]) {
    it(`gives ${printed} for ${op}`, () =>
      assertPrints(withOverrides([entry], `$P1 = box 'p'\n$I0 = ${op}\nsay $I0`), [printed]));
  }
});

describe('an Integer modulo a float', () => {
  for (const [dividend, divisor, result] of [
    [7, '1e19', 7],
    [-7, '1e19', -7],
    [-7, '0.5', -7],
    [7, '2.5', 1],
  ]) {
    it(`${dividend} % ${divisor} is ${result}`, () =>
      assertPrints(`$P0 = box ${dividend}\n$P1 = $P0 % ${divisor}\nsay $P1\n$P0 %= ${divisor}\nsay $P0`, [
        result,
        result,
      ]));
  }
});
