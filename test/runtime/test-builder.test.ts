import { assertDies, assertPrints } from '../vm/run-pir';

const BUILDER = `
  .local pmc test
  load_bytecode 'Test/Builder.pbc'
  test = new ['Test'; 'Builder']
`;

describe('Test::Builder', () => {
  const reports = (body, lines) => assertPrints(BUILDER + body, lines);

  it('reports each kind of result, and a plan that was not kept', () =>
    reports(
      `test.'plan'(2)
      test.'ok'(1, "a\\nb")
      test.'todo'(0, 'd', 'r')
      test.'skip'()
      test.'diag'('n=', 1)
      test.'finish'()`,
      [
        '1..2',
        'ok 1 - a',
        '# b',
        'not ok 2 # TODO r',
        "# \tFailed (TODO) test 'd'",
        'ok 3 #skip skipped',
        '# n=1',
        'Expected 2 but ran 3',
      ],
    ));

  it('shares its count with other builders and Test::More, but not with a created one', () =>
    reports(
      `.include 'test_more.pir'
      test.'ok'(1)
      ok(1)
      $P0 = get_global ['Test'; 'Builder'], 'create'
      $P1 = new 'Hash'
      $P0 = $P0($P1)
      $P0.'ok'(0)
      test.'finish'()`,
      ['ok 1', 'ok 2', 'not ok 1', '1..2'],
    ));

  it('ends the program on BAILOUT', () => reports(`test.'BAILOUT'('why')\nsay 1`, ['Bail out!  why']));

  it('refuses an empty or a second plan, and skip_all after one', async () => {
    await assertDies(`${BUILDER}test.'plan'(0)`, 'You said to run 0 tests');
    await assertDies(`${BUILDER}test.'plan'(1)\ntest.'plan'(1)`, /already exists/);
    await assertDies(`${BUILDER}test.'plan'(1)\ntest.'skip_all'()`, 'Cannot skip_all() with a plan!');
  });

  it('writes to the handles that it is given', () =>
    assertPrints(
      `load_bytecode 'Test/Builder.pbc'
      $P0 = new 'StringHandle'
      $P0.'open'('results', 'w')
      $P1 = new 'Hash'
      $P1['output'] = $P0
      $P2 = new ['Test'; 'Builder'; 'Output'], $P1
      $P1['output'] = $P2
      $P2 = new ['Test'; 'Builder'], $P1
      $P2.'ok'(1)
      $P2.'diag'('first')
      $S0 = $P0.'readall'()
      print $S0`,
      ['# first', 'ok 1'],
    ));
});

describe('Test::Builder::Tester', () => {
  const reports = (body, lines) =>
    assertPrints(
      `.include 'test_more.pir'
      load_bytecode 'Test/Builder/Tester.pbc'
      $P0 = get_namespace ['Test'; 'Builder'; 'Tester']
      $P1 = split ' ', 'plan test_pass test_fail test_diag test_test'
      $P0.'export_to'(curr_namespace, $P1)
      ${body}`,
      lines,
    );

  it('passes when Test::More writes what was expected', () =>
    reports(
      `plan(2)
      test_fail('sums')
      test_diag('Have: 3')
      test_diag('Want: 4')
      is(3, 4, 'sums')
      test_test('first')
      test_pass()
      ok(1)
      test_test('second')`,
      ['1..2', 'ok 1 - first', 'ok 2 - second'],
    ));

  it('shows results and comments that differ', () =>
    reports(`test_pass()\nok(0)\ndiag('extra')\ntest_test('both')`, [
      'not ok 1 - both',
      '# output mismatch',
      '# have: not ok 1',
      '# want: ok 1',
      '# ',
      '# diagnostic mismatch',
      "# have: 'extra'",
      "# want: ''",
      '# ',
    ]));
});
