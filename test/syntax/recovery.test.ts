import assert from 'node:assert/strict';
import { inSub, problemsOf, run, statementsOf } from '../preprocess/fixture';

describe('a line with a slip', () => {
  const slips = [
    ['f(a, b', /'\(' has no closing/],
    ['o.m(a,', /'\(' has no closing/],
    ['say "open', /no closing "/],
    ['add a b', /comma/],
    ['$X1 = 2', /not a register/],
    ['a = = 1', /Unexpected '='/],
    ['a = b."c"', /space on each side/],
    ['if a < b, c', /goto/],
    ['.local pcm a', /Did you mean pmc/],
    ['.local int if', /reserved word/],
    ['.lcoal int a', /Did you mean \.local/],
    ['f(a :flats)', /Did you mean :flat/],
    ['say .NOPE', /not a directive, macro or constant/],
    ['.endm', /can't stand here/],
    ['}', /Unexpected/],
  ];
  for (const [line, message] of slips) {
    it(`gives one error for ${line}`, () => {
      const program = run(inSub(`f(1)\n${line}\nf(2)\ndone: say 3`));
      assert.deepEqual(
        program.diagnostics.map(({ origin }) => origin.range.start.line),
        [2],
      );
      assert.match(program.diagnostics[0].message, message);
      const kinds = statementsOf(program).map(({ kind }) => kind);
      assert.deepEqual([kinds[0], ...kinds.slice(2)], ['call', 'call', 'label', 'instruction']);
    });
  }

  it('still declares its names and labels', () => {
    const statements = statementsOf(
      run(inSub('.param pcm a :optional\n.local int b c\nlocal num d\nhere: f(')),
    );
    const declared = statements.flatMap(({ declares }) => declares ?? []);
    assert.deepEqual(
      declared.map(({ name, type }) => `${name.text} ${type}`),
      ['a undefined', 'b I', 'c I', 'd N'],
    );
    assert.equal(statements[3].name.text, 'here');
  });

  const structures = [
    [".sub 'a' :method (\nnoop\n.end\n", 'main.pir:1 syntax-error'],
    ['.sbu a\nnoop\n.end\n', 'main.pir:1 unknown-macro'],
    ['.sub a\nnoop\n.edn\n', 'main.pir:3 unknown-macro'],
    ['.sub a\nnoop\n', 'main.pir:1 missing-end'],
    ['.namespace []\nnoop\n.end\n', 'main.pir:2 missing-sub'],
    ['.sub a\nsay <<"A"\nsome text, more\n.end\n', 'main.pir:2 syntax-error'],
  ];
  for (const [text, problem] of structures) {
    it(`keeps the subs apart in ${JSON.stringify(text)}`, () => {
      const program = run(text + inSub('noop'));
      assert.deepEqual(problemsOf(program), [problem]);
      assert.equal(program.sections.filter(({ kind }) => kind === 'sub').length, 2);
    });
  }
});
