import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readTap } from '../../server/src/test-runner/tap';
import { isPirTest } from '../../server/src/source/test-files';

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
    assert.deepEqual(assertions[0].comparison, { actual: '5', expected: '4' });
    assert.deepEqual(assertions[1].notes, ['odd']);
    assert.equal(assertions[1].comparison, undefined);
  });

  it('finds the two sides in each common form of diagnostic', () => {
    const forms = {
      '# Have: a \n# Want: a': ['a ', 'a'],
      '# Have: a\n#  b\n# Want: c\n# d': ['a\n b', 'c\nd'],
      '#   Failed test\n#          got: 1\n#     expected: 2': ['1', '2'],
      '# Expected: 2\n# Received: 1': ['1', '2'],
      '# Mismatch at [0]: expected 2, received 1': ['1', '2'],
      '  ---\n  found: 1\n  wanted: [2]\n  ...': ['1', '[ 2 ]'],
      '  ---\n  data:\n    got: a\n    expect: b\n  ...': ['a', 'b'],
    };
    for (const [form, [actual, expected]] of Object.entries(forms))
      assert.deepEqual(
        readTap(`not ok 1\n${form}\n1..1\n`).assertions[0].comparison,
        { actual, expected },
        form,
      );
  });

  it('takes a YAML block as notes, and not what is said of the whole run', () => {
    const block = '  ---\n  message: too few\n  ...\n# hint\n';
    for (const output of [`not ok 1\n${block}1..1\n# failed 1 of 1\n`, `1..2\nnot ok 1\n${block}`])
      assert.deepEqual(readTap(output).assertions[0].notes, ['message: too few', 'hint']);
  });

  it('reads on after a stray carriage return', () => {
    assert.deepEqual(outcomes('1..2\nok 1 - a\n50%\r100%\nnot ok 2 - b\n'), ['a: passed', 'b: failed']);
  });

  it('fails a subtest that has a failure, misses its plan or never ends, unless it is still to do', () => {
    const states = (assertions) => assertions.map(({ outcome, children }) => [outcome, ...states(children)]);
    const cases = {
      '    not ok 1\n    1..1\nok 1': ['failed', ['failed']],
      '    1..2\n    ok 1\nok 1': ['failed', ['passed']],
      '# Subtest: a\n    ok 1': ['failed', ['passed']],
      '    not ok 1\n    1..1\nnot ok 1 # TODO': ['skipped', ['skipped']],
      'ok 1 - a {\n    1..1\n    ok 1\n}': ['passed', ['passed']],
    };
    for (const [output, expected] of Object.entries(cases))
      assert.deepEqual(states(readTap(`1..1\n${output}\n`).assertions), [expected], output);
  });

  it('gives each result of any tree of subtests its own stack and notes', () => {
    const { tests } = fc.letrec((tie) => ({
      tests: fc.array(
        fc.record({
          hasYaml: fc.boolean(),
          hasHeading: fc.boolean(),
          subtests: fc.oneof({ maxDepth: 3 }, fc.constant([]), tie('tests')),
        }),
        { minLength: 1, maxLength: 3 },
      ),
    }));
    const summary = ({ stack, notes, children }) => [stack[0].line, notes.at(-1), children.map(summary)];
    const property = fc.property(tests, (tree) => {
      const lines = [];
      const printed = [];
      const print = (level, indent) => {
        lines.push(`${indent}1..${level.length}`);
        return level.map(({ hasYaml, hasHeading, subtests }) => {
          if (subtests.length > 0 && hasHeading) lines.push(`${indent}# Subtest: same`);
          const children = subtests.length > 0 ? print(subtests, `${indent}    `) : [];
          const text = `${indent}not ok - same`;
          const line = lines.push(text);
          printed.push({ text, stack: [{ line }], comments: [] });
          if (hasYaml) lines.push(`${indent}  ---`, `${indent}  at: here`, `${indent}  ...`);
          lines.push(`${indent}# note ${line}`);
          return [line, `note ${line}`, children];
        });
      };
      const expected = print(tree, '');
      assert.deepEqual(readTap(lines.join('\n'), printed).assertions.map(summary), expected);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('finds what is wrong with a run as a whole', () => {
    const faults = {
      '1..3\nok 1\n': /3 tests were planned, and 1 ran/,
      '1..1\nok 1\nok 2\n': /1 test was planned, and 2 ran/,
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
});
