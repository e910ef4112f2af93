import assert from 'node:assert/strict';
import { inSub, plain, problemsOf, run, statementsOf, withFixes } from '../preprocess/fixture';

const kindsOfProblem = (program) => [...new Set(program.diagnostics.map((d) => `${d.severity} ${d.code}`))];

describe('older forms', () => {
  const rewrites = [
    [
      '.pcc_begin\n.arg 1\n.pcc_call f\n.result r\n.pcc_end',
      '.begin_call\n.set_arg 1\n.call f\n.get_result r\n.end_call',
    ],
    ['.pcc_begin_return\n.return 1\n.pcc_end_return', '.begin_return\n.set_return 1\n.end_return'],
    ['.return f(1)', '.tailcall f(1)'],
    ['.sym float a :unique_reg', '.local num a '],
    ['.local Hash a', '.local pmc a'],
    ['a = new .Integer', "a = new 'Integer'"],
    ['.const .Sub a = "f"', `.const 'Sub' a = "f"`],
    ['global "a" = b\nb = global "a"', 'set_global "a", b\nb = get_global "a"'],
    ['.annotate "line" 1', '.annotate "line", 1'],
    ['.namespace', '.namespace []'],
    ['.HLL "a", "b"', '.HLL "a"\n.loadlib "b"'],
    ['.constant A 1\nsay .A', '.macro_const A 1\nsay .A'],
    ['.end\n.pcc_sub b :load', '.end\n.sub b :load'],
    ['.macro m\n.local $a:\n.endm\n.m', '.macro m\n.label $a:\n.endm\n.m'],
    ['o->m()', 'o.m()'],
    [`say 'é"'`, 'say utf8:"é\\""'],
    ['.end\n.sub b @MAIN, method', '.end\n.sub b :main :method'],
  ];
  for (const [old, modern] of rewrites) {
    it(`reads and rewrites ${JSON.stringify(old)}`, () => {
      const [oldProgram, modernProgram] = [run(inSub(old)), run(inSub(modern))];
      assert.deepEqual(kindsOfProblem(oldProgram), ['warning portability']);
      assert.deepEqual(problemsOf(modernProgram), []);
      assert.deepEqual(plain(oldProgram.sections), plain(modernProgram.sections));
      assert.equal(withFixes(oldProgram), inSub(modern));
      assert.deepEqual(kindsOfProblem(run(inSub(old), { strict: true })), ['error portability']);
    });
  }

  it('reads several heredocs in one call', () => {
    const program = run(inSub("f(<<'A', <<'B')\na\nA\nb\nB"));
    assert.deepEqual(
      statementsOf(program)[0].args.map(({ value }) => value.value),
      ['a\n', 'b\n'],
    );
    assert.deepEqual(problemsOf(program), ['main.pir:2 portability']);
  });

  it('reads .file and .line as annotations', () => {
    const statements = statementsOf(run(inSub('.file "a"\n.line 3')));
    assert.deepEqual(
      statements.map(({ key, value }) => `${key.value} ${value.value}`),
      ['file a', 'line 3'],
    );
  });

  it('prefers a macro or a local to an old meaning', () => {
    assert.deepEqual(problemsOf(run(inSub('.macro_const result 1\nsay .result\nglobal = 1'))), []);
  });

  it('warns of a last line without its break, unless that is .end', () => {
    assert.equal(withFixes(run('.sub a\n.end\n# note')), '.sub a\n.end\n# note\n');
    assert.deepEqual(problemsOf(run('.sub a\n.end')), []);
  });
});
