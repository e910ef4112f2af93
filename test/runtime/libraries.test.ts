import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { installedPath } from '../../server/src/source/platform/installation';
import { assertDies, assertPrints, runPir } from '../vm/run-pir';

describe('the bundled libraries', () => {
  it('check clean under --strict', () => {
    const folder = installedPath('server', 'runtime', 'library');
    const command = [installedPath('dist', 'pir.js'), 'check', '--strict', '--format', 'json', folder];
    assert.deepEqual(JSON.parse(spawnSync(process.execPath, command).stdout.toString()), []);
  });
});

describe('Test::More', () => {
  const reports = (body, lines) => assertPrints(`.include 'test_more.pir'\n${body}`, lines);

  it('numbers results, and keeps other text in comments', () =>
    reports(`plan(2)\nok(1, "a\\nok 9")\nnok(1)\ndiag('n=', 3)`, [
      '1..2',
      'ok 1 - a',
      '# ok 9',
      'not ok 2',
      '# n=3',
    ]));

  it('compares by the type of the wanted value', () =>
    reports(`is('07', 7)\nis('07', '7')\nis(1.04, 1.0, 'near', 0.1)\nisnt(1, 1)\nis_null(5)`, [
      'ok 1',
      'not ok 2',
      '# Have: 07',
      '# Want: 7',
      'ok 3 - near',
      'not ok 4',
      '# Have: 1',
      '# Want: not 1',
      'not ok 5',
      '# Have: 5',
      '# Want: null',
    ]));

  it('marks skipped and expected failures', () =>
    reports(`skip(2, 'why')\nskip()\nok(0, 'd', 'todo' => 'r')\ndone_testing(3)`, [
      'ok 1 #skip why',
      'ok 2 #skip why',
      'ok 3 #skip skipped',
      'not ok 4 # TODO r',
      "# \tFailed (TODO) test 'd'",
      '1..3',
      'Expected 3 but ran 4',
    ]));

  it('ends the program on skip_all', () => reports(`skip_all('none')\nok(1)`, ['1..0 # SKIP none']));

  it('says where nested data differs', () =>
    reports(
      `$P0 = new 'Hash'
      $P1 = split '', 'ab'
      $P0['k'] = $P1
      $P2 = clone $P0
      is_deeply($P0, $P2)
      $P1[1] = 'c'
      is_deeply($P0, $P2)`,
      ['ok 1', 'not ok 2', '# Mismatch at [k][1]: expected c, received b'],
    ));

  it('tells a missing key from an undefined value, but not a gap in an array', () =>
    reports(
      `$P0 = new 'Undef'
      $P1 = new 'Hash'
      $P2 = new 'Hash'
      $P1['a'] = $P0
      $P2['b'] = $P0
      is_deeply($P1, $P2)
      $P1 = new 'FixedPMCArray', 1
      $P2 = clone $P1
      $P2[0] = $P0
      is_deeply($P1, $P2)`,
      ['not ok 1', '# Mismatch at [a]: expected (undef), received nonexistent', 'ok 2'],
    ));

  it('checks types and substrings', () =>
    reports(`isa_ok(1, 'Hash', 'one')\nsubstring('abc', 'bc')`, [
      'not ok 1 - one isa Hash',
      "# one isn't a Hash it's a Integer",
      'ok 2',
    ]));

  it('runs code to see what it throws', () =>
    reports(
      `$S0 = ".sub a\\ndie 'boom'\\n.end"
      $S1 = ".sub b\\n.end"
      dies_ok($S0)
      dies_ok($S1)
      lives_ok($S0)
      throws_substring($S0, 'oo')
      throws_type(".sub c\\n$I0 = 0\\n$I0 = 1 / $I0\\n.end", 29, 'x')`,
      [
        'ok 1',
        'not ok 2',
        '# no error thrown',
        'not ok 3',
        '# boom',
        'ok 4',
        'ok 5 - x: throws expected type',
        '# exception message is: "Divide by zero"',
      ],
    ));

  it('fails a pattern test when there is no PGE', async () => {
    const { stdout } = await runPir(`.include 'test_more.pir'\nlike('a', 'a')`);
    assert.match(stdout, /^not ok 1\n# Patterns need Parrot's PGE library/);
  });
});

describe('dumper', () => {
  it('shows nested data, repeats and properties', () =>
    assertPrints(
      `load_bytecode 'dumper.pbc'
      $P0 = new 'Hash'
      $P1 = new 'ResizablePMCArray'
      push $P1, "a\\n"
      push $P1, $P0
      $P1[3] = 1.5
      $P0['z'] = $P1
      $P2 = new 'Undef'
      $P0['a'] = $P2
      $P3 = box 1
      setprop $P2, 'p', $P3
      _dumper($P0, 'top', '  ')`,
      [
        '"top" => Hash {',
        '  "a" => undef with-properties: Hash {',
        '    "p" => 1',
        '  },',
        '  "z" => ResizablePMCArray (size:4) [',
        '    "a\\n",',
        '    \\top,',
        '    null,',
        '    1.5',
        '  ]',
        '}',
      ],
    ));

  it('lets an object or a registered sub do the showing', () =>
    assertPrints(
      `.sub main :main
        load_bytecode 'dumper.pbc'
        $P0 = newclass 'Box'
        $P0 = new 'Box'
        _dumper($P0)
        .const 'Sub' hidden = 'hidden'
        _register_dumper('Box', hidden)
        _dumper($P0)
      .end
      .sub hidden
        .param pmc arguments :slurpy
        print 'hidden'
      .end
      .namespace ['Box']
      .sub __dump :method
        .param pmc style
        .param string label
        style.'dumpWithName'('size', label, 3)
      .end`,
      [`"VAR1" => PMC 'Box' "size" => 3`, '"VAR1" => hidden'],
    ));
});

describe('Getopt::Obj', () => {
  const parsing = (formats, commandLine, rest = '') =>
    `load_bytecode 'Getopt/Obj.pbc'
    $P0 = new ['Getopt'; 'Obj']
    ${formats.map((format) => `push $P0, '${format}'`).join('\n')}
    $P1 = split ' ', '${commandLine}'
    $P2 = $P0.'get_options'($P1)
    $S0 = join ' ', $P1
    say $S0
    ${rest}`;
  const show = (...keys) => keys.map((key) => `$S0 = $P2[${key}]\nsay $S0`).join('\n');

  it('takes options of each type out of the arguments', () =>
    assertPrints(
      parsing(
        ['a', 'b', 'count|n=i', 'name=s', 'I=@', 'define|D=%', 'level:s'],
        '-ab file -n 3.5 --name=x=y -Ione -I two -Dk=v --level - -- -a',
        show("'b'", "'count'", "'name'", "'I';1", "'define';'k'", "'level'"),
      ),
      ['file - -a', 1, 3, 'x=y', 'two', 'v', ''],
    ));

  for (const [commandLine, message] of [
    ['--name', "Missing a required argument for option 'name'"],
    ['--other', "Option 'other' not in specs"],
    ['-an', 'Not using only boolean arguments in a bundled argument'],
  ]) {
    it(`refuses ${commandLine}`, () => assertDies(parsing(['a', 'name|n=s'], commandLine), message));
  }
});
