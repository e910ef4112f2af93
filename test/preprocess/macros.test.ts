import assert from 'node:assert/strict';
import { expansionChain } from '../../server/src/source/diagnostic';
import { inSub, placeOf, problemsOf, run, statementsOf, textAt } from './fixture';

function expansionOf(definitions, call, problems = []) {
  const program = run(`${definitions}\n${inSub(call)}`);
  assert.deepEqual(problemsOf(program), problems);
  const lines = program.expandedText().trim().split('\n');
  return lines.slice(1, -1).map((line) => line.trim());
}

const TWICE = '.macro twice(body)\n.body\n.body\n.endm';

describe('macros', () => {
  it('substitute tokens, not the text of strings', () => {
    const lines = expansionOf('.macro_const N 2\n.macro m(a, op)\nb = .a .op ".a"\n.endm', '.m(.N, +)');
    assert.deepEqual(lines, ['b = 2 + ".a"']);
  });

  it('take braced arguments, which may call the same macro', () => {
    assert.deepEqual(expansionOf(TWICE, '.twice({\n.twice({ f(1, 2) })\n})'), Array(4).fill('f(1, 2)'));
  });

  it('take a heredoc as an argument', () => {
    assert.deepEqual(expansionOf(TWICE, ".twice(say <<'A')\nx\nA", ['main.pir:6 portability']), [
      "say <<'A'",
      'x',
      'A',
      "say <<'A'",
      'x',
      'A',
    ]);
  });

  it('give each call its own labels and locals', () => {
    const definition = '.macro m\n.macro_local int i\n.label $top: if .i goto .$top\n.endm';
    const lines = expansionOf(definition, '.m\n.m', ['main.pir:2 portability']);
    const call = (n) => [
      `.local int local__m__i__${n}`,
      `local__m__top__${n}: if local__m__i__${n} goto local__m__top__${n}`,
    ];
    assert.deepEqual(lines, [...call(1), ...call(2)]);
  });

  it('may open and close a sub', () => {
    const program = run('.macro a(n)\n.sub .n\n.endm\n.macro z\n.end\n.endm\n.a(one)\nnoop\n.z\n');
    assert.deepEqual(problemsOf(program), []);
    assert.deepEqual(
      program.sections.map(({ header, statements }) => [header.name.text, statements.length]),
      [['one', 1]],
    );
  });

  it('locate a statement in the body and an argument at the call', () => {
    const program = run(`.macro copy(a, b)\n  .a = .b\n.endm\n${inSub('.copy(left, 12)')}`);
    const [{ origin, target }] = statementsOf(program);
    assert.equal(textAt(origin), '.a = .b');
    assert.deepEqual(
      expansionChain(origin).map((step) => textAt(step.origin)),
      ['.copy(left, 12)'],
    );
    assert.deepEqual([textAt(target.origin), target.origin.expansion], ['left', undefined]);
    assert.equal(program.macroCalls[0].text, 'left = 12');
    assert.deepEqual(
      program.macroReferences.map((use) => `${use.kind} ${textAt(use.origin)} ${placeOf(use.target.origin)}`),
      ['macro copy main.pir:1', 'parameter a main.pir:1', 'parameter b main.pir:1'],
    );
  });

  const faults = [
    ['a call of itself', '.macro m\n.m\n.endm', '.m\n.m', 'main.pir:2 recursive-macro'],
    ['a cycle', '.macro m\n.n\n.endm\n.macro n\n.m\n.endm', '.m', 'main.pir:5 recursive-macro'],
    ['a bad line in the body', '.macro m\nf(\n.endm', '.m\n.m', 'main.pir:2 syntax-error'],
    ['too many arguments', TWICE, '.twice(a, b)', 'main.pir:6 macro-arguments'],
    ['a missing parenthesis', TWICE, '.twice(noop\nf(1)', 'main.pir:6 syntax-error'],
    ['a missing parenthesis after braces', TWICE, '.twice({\nnoop\n}\nf(1)', 'main.pir:8 syntax-error'],
    ['a missing .endm', '.macro m\nnoop', '.m', 'main.pir:1 syntax-error'],
    ['a constant without a value', '.macro_const A', 'say .A', 'main.pir:1 syntax-error'],
  ];
  for (const [name, definitions, call, problem] of faults) {
    it(`give one error for ${name}`, () => {
      assert.deepEqual(problemsOf(run(`${definitions}\n${inSub(call)}`)), [problem]);
    });
  }

  it('refuse to double at each of 40 levels', () => {
    const levels = Array.from({ length: 40 }, (_, n) => `.macro m${n + 1}\n.m${n}\n.m${n}\n.endm\n`);
    const program = run(`.macro m0\nnoop\n.endm\n${levels.join('')}${inSub('.m40\n.m40')}`);
    assert.deepEqual(problemsOf(program), ['main.pir:165 limit-exceeded']);
    assert.match(program.diagnostics[0].message, /250,000 tokens/);
  });
});
