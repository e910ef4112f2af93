import assert from 'node:assert/strict';
import { join } from 'node:path';
import { parseStringPromise } from 'xml2js';
import { main, NODE, PASSING, PIR, printing, Project } from './project';

/** Prints its arguments, then the first line of the last one as a result, from line 7 of that file. */
const COMPILER = `.sub main :main
  .param pmc args
  $S0 = join '|', args
  print '# '
  say $S0
  $S1 = args[-1]
  $P0 = new 'FileHandle'
  $S2 = $P0.'readall'($S1)
  $P1 = compreg 'PIR'
  $P2 = new 'ResizablePMCArray'
  push $P2, $S1
  push $P2, $S2
  $S3 = sprintf ".sub run\\n.annotate 'file', '%s'\\n.annotate 'line', 7\\nreport('%s')\\n.end\\n", $P2
  $P3 = $P1($S3)
  $P3()
.end
.sub report
  .param string line
  say '1..1'
  say line
.end
`;

const writing = (name) => [
  "$P0 = new 'FileHandle'",
  `$P0.'open'('${name}', 'w')`,
  '$N0 = time',
  'print $P0, $N0',
];

describe('pir test', () => {
  let project: Project;
  beforeEach(() => (project = new Project()));
  afterEach(() => project.dispose());

  it('finds the PIR tests below the working folder, and exits 0 if they pass', async () => {
    project.write({
      't/a.t': printing('1..3', 'ok 1', 'not ok 2 # TODO soon', 'ok 3 # SKIP no disk'),
      't/deep/b.t': printing('1..0 # SKIP not here'),
      '-c.t': PASSING,
      't/perl.t': '#!perl\ndie;\n',
      'node_modules/other/d.t': main('die "no"'),
      'main.pir': main('die "no"'),
    });
    const { status, stdout, stderr } = await project.test('--jobs', '1');
    assert.deepEqual(stdout.replace(/\d+\.\d+ s/g, 'T').split('\n'), [
      '[1/3] PASS  -c.t (1 test, T)',
      `[2/3] PASS  ${join('t', 'a.t')} (3 tests, T)`,
      `[3/3] SKIP  ${join('t', 'deep', 'b.t')} (0 tests, T)`,
      '',
      'Files: 2 passed, 1 skipped, 3 in all',
      'Tests: 2 passed, 2 skipped, 4 in all',
      'Time:  T',
      '',
    ]);
    assert.match(stderr, /left out 1 of the \.t files/);
    assert.equal(status, 0);
  });

  it('shows each failure at its line, with -I and -L', async () => {
    project.write({
      'inc/five.pir': '.macro_const FIVE 5\n',
      'lib/helper.pir': ".sub helper\nsay 'not ok 2 - helped'\n.end\n",
      'a.t': `.include 'five.pir'\n${main(
        ".include 'test_more.pir'",
        "load_bytecode 'helper.pbc'",
        "is(4, .FIVE, 'adds up')",
        'helper()',
        "say '    not ok 1 - inner'",
        "say '    1..1'",
        "say 'not ok 3 - outer'",
        "say '1..3'",
      )}`,
    });
    const { status, stdout } = await project.test('-I', 'inc', '-L', 'lib');
    assert.match(stdout, /FAIL {2}a\.t \(3 of 3 tests failed/);
    assert.match(stdout, /^ {2}a\.t:5: not ok: adds up\n.*4.*5/ms);
    assert.match(stdout, /^ {2}lib.helper\.pir:2: not ok: helped\n {4}called from a\.t:6$/m);
    assert.match(stdout, /^ {2}a\.t:7: not ok: outer > inner$/m);
    assert.equal(status, 1);
  });

  it('says why a file errored', async () => {
    project.write({
      'dies.t': main("say 'ok 1'", "die 'out of stock'"),
      'broken.t': main('nonsense 1'),
      'short.t': printing('1..2', 'ok 1'),
      'silent.t': main(),
      'exits.t': main('say "1..1\\nok 1"', 'exit 3'),
    });
    const { status, stdout } = await project.test();
    assert.match(stdout, /dies\.t: out of stock\n.*dies\.t:3/);
    assert.match(stdout, /broken\.t:2/);
    assert.match(stdout, /short\.t: 2 tests were planned, and 1 ran/);
    assert.match(stdout, /silent\.t: The program printed no TAP/);
    assert.match(stdout, /exits\.t: The program exited with code 3/);
    assert.match(stdout, /Files: 5 errored, 5 in all/);
    assert.equal(status, 1);
  });

  it('runs files at the same time', async () => {
    const meeting = (own, other) =>
      main(
        "$P0 = new 'FileHandle'",
        `$P0.'open'('${own}', 'w')`,
        'again:',
        'sleep 0.01',
        `$I0 = stat '${other}', 0`,
        'unless $I0 goto again',
        'say "1..1\\nok"',
      );
    project.write({ 'a.t': meeting('a', 'b'), 'b.t': meeting('b', 'a') });
    assert.equal((await project.test('--jobs', '2')).status, 0);
  });

  for (const [args, message] of [
    [['missing'], /missing: no such file/],
    [['empty'], /no \.t files/],
    [['perl.t'], /perl\.t: this is not PIR/],
    [['--jobs', '0'], /whole number/],
    [['--timeout', 'soon'], /number of seconds/],
    [['--exec', 'gone.pbc'], /gone\.pbc: no such file/],
    [['--exec', './gone'], /no such command/],
    [['--exec', ''], /needs a compiler/],
    [['--junit', 'empty'], /this is a folder/],
  ] as const) {
    it(`exits 2 for ${args.join(' ')}`, async () => {
      project.write({ 'a.t': PASSING, 'perl.t': 'use strict;\n', 'empty/readme': '' });
      const { status, stdout, stderr } = await project.test(...args);
      assert.match(stderr, message);
      assert.deepEqual([status, stdout], [2, '']);
    });
  }

  it("runs a compiler with its arguments, and places a failure in the compiler's input", async () => {
    project.write({ 'my lang.pir': COMPILER, 'a.t': 'ok 1', 'b.t': 'not ok 1 - sums' });
    await project.start('run', '-o', 'my lang.pbc', 'my lang.pir').ended;
    for (const [exec, words] of [
      ['my lang.pir', 'my lang.pir'],
      [`"my lang.pbc" -I 'a b'`, 'my lang.pbc|-I|a b'],
    ]) {
      const { status, stdout } = await project.test('--verbose', '--exec', exec);
      assert.ok(stdout.includes(`# ${words}|a.t`), stdout);
      assert.match(stdout, /^ {2}b\.t:7: not ok: sums$/m);
      assert.match(stdout, /Files: 1 passed, 1 failed/);
      assert.equal(status, 1);
    }
  });

  it('runs any other command, which may pass on the lines and search paths', async () => {
    project.write({ 'inc/fail.pir': "say 'not ok'\n", 'a.t': main("say '1..1'", ".include 'fail.pir'") });
    const { status, stdout } = await project.test('-I', 'inc', '--exec', `${NODE} "${PIR}" run`);
    assert.match(stdout, /inc.fail\.pir:1: not ok: test 1\n {4}called from a\.t:3/);
    assert.equal(status, 1);
  });

  it('writes JUnit XML, and keeps control characters out of it and of the terminal', async () => {
    project.write({
      'a.t': printing(
        '1..3',
        'ok 1 - <a> &amp; ]]>',
        'not ok 2 - \\e[2Jb',
        '# bell \\a\\x00',
        'ok 3 # SKIP c',
      ),
      'b.t': main('die "\\e]0;title\\a"'),
    });
    const { stdout } = await project.test('--verbose', '--junit', 'out/report.xml');
    const xml = project.read('out/report.xml');
    for (const text of [stdout, xml]) assert.doesNotMatch(text, /[^\P{Cc}\n]/u);

    const { testsuites } = await parseStringPromise(xml);
    assert.deepEqual({ ...testsuites.$ }, { tests: '4', failures: '1', errors: '1', skipped: '1' });
    const [[passed, failed, skipped], [errored]] = testsuites.testsuite.map(({ testcase }) => testcase);
    assert.deepEqual({ ...passed.$ }, { name: '<a> &amp; ]]>', classname: 'a.t', file: 'a.t', line: '3' });
    assert.equal(failed.failure[0]._, 'a.t:4: not ok: \\x{1b}[2Jb\nbell \\x{7}\\x{0}');
    assert.equal(skipped.skipped.length, 1);
    assert.equal(errored.error[0].$.message, '\\x{1b}]0;title\\x{7}');
  });

  it('with --watch, runs again for a change, but not for what the tests write', async () => {
    project.write({
      'result.pir': "say 'not ok'\n",
      'a.t': main(...writing('log.txt'), ...writing('made.pir'), "say '1..1'", ".include 'result.pir'"),
    });
    const { until, printed } = project.start('test', '--watch');
    await until(/FAIL.*Watching/s);
    project.write({ 'result.pir': "say 'ok'\n" });
    await until(/PASS.*Watching/s);
    project.write({ 'b.t': PASSING });
    await until(/2 passed, 2 in all.*Watching/s);
    assert.deepEqual(printed.stdout.match(/Changed: .*/g), ['Changed: result.pir', 'Changed: b.t']);
  });

  it('with --watch, runs again for a source that changed during a run, but not for ever', async () => {
    project.write({ 'made.pir': '', 'a.t': main(...writing('made.pir'), 'say "1..1\\nok"') });
    const { until, printed } = project.start('test', '--watch');
    await until(/Watching/);
    assert.equal(printed.stdout.match(/Changed: made\.pir/g).length, 2);
    assert.match(printed.stdout, /made\.pir changes in each run/);
  });
});
