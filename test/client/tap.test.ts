import assert from 'node:assert/strict';
import { isPirTest, lineNaming } from '../../client/testing/pir-test';
import { comparisonIn, readTap } from '../../client/testing/tap';

const outcomes = (output) => readTap(output).assertions.map(({ name, outcome }) => `${name}: ${outcome}`);

describe('reading TAP', () => {
  it('tells passes, failures, skips and unfinished tests apart', () => {
    const lines = [
      '1..5',
      'ok 1 - a',
      'not ok 2 - b',
      'ok 3 #skip no disk',
      'not ok 4 # TODO soon',
      'ok 5 - e # TODO',
    ];
    for (const lineEnd of ['\n', '\r\n']) {
      const output = lines.join(lineEnd);
      assert.deepEqual(outcomes(output), [
        'a: passed',
        'b: failed',
        'no disk: skipped',
        'soon: skipped',
        'e: passed',
      ]);
      assert.deepEqual(readTap(output).faults, []);
    }
  });

  it('gives each failure its own notes, and finds a comparison in them', () => {
    const { assertions } = readTap('1..2\nnot ok 1\n# Have: 5\n# Want: 4\nother output\nnot ok 2\n# odd\n');
    assert.deepEqual(comparisonIn(assertions[0].notes), { actual: '5', expected: '4' });
    assert.deepEqual(assertions[1].notes, ['odd']);
    assert.equal(comparisonIn(assertions[1].notes), undefined);
  });

  it('finds what is wrong with a run as a whole', () => {
    const faults = {
      '1..3\nok 1\n': /3 tests were planned, and 1 ran/,
      '1..1\nok 1\nok 2\n': /1 tests were planned, and 2 ran/,
      'ok 1\n': /no plan/,
      '1..2\nBail out! no database\n': /no database/,
      'hello\n': /no TAP/,
      '': /no TAP/,
    };
    for (const [output, fault] of Object.entries(faults)) assert.match(readTap(output).faults.join(), fault);
  });

  it('takes a plan at the end, and a plan of no tests', () => {
    assert.deepEqual(readTap('ok 1\n1..1\n').faults, []);
    assert.deepEqual(readTap('1..0 # SKIP not here\n'), { assertions: [], faults: [] });
  });
});

describe('a .t file', () => {
  it('is PIR by its #! line and its first line of code', () => {
    const pir = [
      '#!./parrot',
      '\uFEFF#! parrot.exe\r\n',
      '#!/usr/bin/env -S pir run',
      '# a\n=pod\nuse it\n=cut\n\n.sub a',
    ];
    const others = [
      '#!perl\n.sub a',
      '#!./parrot-nqp',
      '#!./parrot perl6.pbc',
      '#!./parrot\nprint 1',
      "use Test::More;\nis(<<'E');\n.sub a\nE",
      '',
    ];
    assert.deepEqual(pir.filter(isPirTest), pir);
    assert.deepEqual(others.filter(isPirTest), []);
  });

  it('has an assertion on the one line that names it', () => {
    const lines = ["ok(1, 'one')", 'ok(1, "two")', "ok(1, 'two')", "say ''"];
    assert.deepEqual(
      ['one', 'two', 'three', ''].map((name) => lineNaming(lines, name)),
      [0, undefined, undefined, undefined],
    );
  });
});
