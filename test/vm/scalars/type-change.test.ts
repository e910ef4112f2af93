import assert from 'node:assert/strict';
import { failing } from '../collections/programs';
import { assertPrints, runPir } from '../run-pir';

const VALUES = {
  Integer: '$P0 = 7',
  Float: '$P0 = 2.5',
  String: "$P0 = '12 eggs'",
  Boolean: "$P8 = new 'Boolean'\n$P8 = 1\nassign $P0, $P8",
  Undef: "$P8 = new 'Undef'\nassign $P0, $P8",
};

const ARITHMETIC = ['add', 'sub', 'mul', 'div', 'fdiv', 'mod'].flatMap((op) => [
  `${op} $P1, $P0, $P2`,
  `${op} $P1, $P2, $P0`,
  `${op} $P1, $P3, $P0`,
  `${op} $P1, $P0, 2`,
  `${op} $P0, $P3`,
  `${op} $P2, $P0\n$P1 = $P2`,
]);

const USES = [
  ...ARITHMETIC,
  ...['inc $P0', 'neg $P0', "$P0 .= 'x'", '$P0 = 1.5', '$P1 = clone $P0', 'assign $P1, $P0', 'copy $P1, $P0'],
  ...['cmp $P0, $P2', 'iseq $P2, $P0', 'istrue $P0', "isa $P0, 'Integer'", "does $P0, 'string'"].map(
    (question) => `$I0 = ${question}\n$P1 = $I0`,
  ),
  '$S0 = freeze $P0\n$P1 = thaw $S0',
  "$S0 = $P0.'get_as_base'(2)\n$P1 = $S0",
  "$P1 = getattribute $P0, 'name'",
  "$P1 = new 'Hash'\ncopy $P0, $P1\n$P0['key'] = 3\n$P1 = $P0['key']\ncopy $P0, $P2",
  "setprop $P0, '_ro', $P2\n$P0 = 9",
  "setprop $P0, '_ro', $P2\ncopy $P0, $P3\n$P0 = 9",
  "setprop $P0, 'kept', $P3\n$P0 = 'text'\n$P1 = getprop $P0, 'kept'",
];

function usingAfter(rounds, setValue) {
  const uses = USES.map(
    (use) => `$P0 = changed(${rounds})\n${setValue}\n$P1 = new 'Undef'\n$P2 = box 3\n$P3 = box 0.5\n${use}
      show($P0)\nshow($P1)`,
  );
  return `.sub main :main\n${failing(...uses)}\n.end
    .sub changed\n.param int rounds\n$P0 = box 0
    again: unless rounds goto done\n$P0 = 0.5\n$P0 = 0\ndec rounds\ngoto again\ndone: .return ($P0)\n.end
    .sub show\n.param pmc value\n$S0 = typeof value\nsay $S0\nsay value\n.end`;
}

describe('a scalar that has often changed type', () => {
  for (const [type, setValue] of Object.entries(VALUES)) {
    it(`acts as a new ${type} does`, async () => {
      const expected = await runPir(usingAfter(0, setValue));
      assert.equal(expected.stderr, '');
      assert.ok(expected.stdout.split('\n').includes(type));
      for (const rounds of [7, 8, 30]) assert.deepEqual(await runPir(usingAfter(rounds, setValue)), expected);
    });
  }

  it('can be what a clone override gives to copy', () =>
    assertPrints(
      `.sub main :main\n$P0 = box 0\nagain: $P0 = 0.5\n$P0 = 4\ninc $I0\nif $I0 < 30 goto again
      set_global 'shared', $P0\n$P1 = newclass 'Giver'\n$P1 = new $P1\n$P2 = box 'text'\ncopy $P2, $P1
      inc $P2\nsay $P2\nsay $P0\n.end
      .namespace ['Giver']\n.sub clone :vtable :method\n$P0 = get_hll_global 'shared'\n.return ($P0)\n.end`,
      [5, 4],
    ));
});
