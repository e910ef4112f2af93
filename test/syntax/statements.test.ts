import assert from 'node:assert/strict';
import { inSub, plain, problemsOf, run, statementsOf, textAt } from '../preprocess/fixture';

function lower(line) {
  const program = run(inSub(line));
  assert.deepEqual(problemsOf(program), []);
  return statementsOf(program);
}

describe('statements', () => {
  const kinds = {
    'a: b: noop': 'label label instruction',
    '.param int a :optional\n.local pmc b, c\n.lex "$b", b': 'param local lex',
    '.const int A = 1\n.globalconst num B = 1.5\n.const "Sub" $P0 = "f"': 'const const pmcConst',
    'a = b\na = b[1]\na[1] = b\na = null\na = new ["A"]': 'assign assign assign assign assign',
    'a = -b\na = b - 1\na -= 1\na = neg -1\nnull a': 'unary binary compound instruction instruction',
    'goto a\nif a, b\nunless null a goto b': 'goto conditional conditional',
    'f()\no.m()\n() = f()\n.tailcall f()': 'call call call call',
    '.return ()\n.yield (1)\n.get_results (a)\n.annotate "line", 1': 'return yield getResults annotate',
    '.begin_call\n.set_arg 1\n.invocant o\n.call f\n.get_result r\n.end_call':
      'beginCall setArg invocant longCall getResult endCall',
    '.begin_yield\n.set_yield 1\n.end_yield': 'beginYield setYield endYield',
  };
  for (const [text, expected] of Object.entries(kinds)) {
    it(`lowers to ${expected}`, () => {
      assert.equal(
        lower(text)
          .map(({ kind }) => kind)
          .join(' '),
        expected,
      );
    });
  }

  it('names the op of each operator', () => {
    const statements = lower('a = b >>> c\na = b <= c\na = b . c\na //= b\na.=b\na = !b\nif a != b goto c');
    const ops = statements.map((statement) => (statement.condition ?? statement).operator.op);
    assert.deepEqual(ops, ['lsr', 'isle', 'concat', 'fdiv', 'concat', 'not', 'ne']);
  });

  it('gives each part of a call its own range, also after astral characters', () => {
    const [call] = lower(`(a, 'k' => $I1) = o.'m'(utf8:"😀", b :flat, c :named('n'), 'p' => 2)`);
    const parts = [
      ...call.results.map(({ target }) => target),
      call.invocant,
      call.callee,
      call.args[1].value,
    ];
    assert.deepEqual(
      parts.map(({ origin }) => textAt(origin)),
      ['a', '$I1', 'o', "'m'", 'b'],
    );
    assert.deepEqual(
      call.args.map(({ passedAs }) => passedAs?.value),
      [undefined, undefined, 'n', 'p'],
    );
    assert.equal(call.results[1].passedAs.value, 'k');
  });

  it('reads the flags of a sub', () => {
    const [{ header }] = run(".sub 'a' :multi(int, ['A'; 'B']) :outer(b) :vtable\n.end\n").sections;
    assert.deepEqual(
      header.flags.map(({ name, args }) => [name, ...args.map(({ kind }) => kind)].join(' ')),
      ['multi name key', 'outer name', 'vtable'],
    );
  });

  it('reads PASM, and refuses PIR in it', () => {
    const program = run('//- a.pasm\n.pcc_sub :main go:\nif I3, go\nI0 = 1\nprint $I0\n');
    const [start, jump] = statementsOf(program);
    assert.equal(start.name.text, 'go');
    assert.deepEqual(plain(jump.operands[0]), { kind: 'register', text: 'I3', type: 'I', physical: 3 });
    assert.deepEqual(problemsOf(program), ['a.pasm:3 syntax-error', 'a.pasm:4 syntax-error']);
  });

  it('skips POD, but not in a heredoc', () => {
    const statements = lower("=pod\n.end\n=cut\nsay <<'A'\n=pod\n.end\nA\n=cut\nnoop");
    assert.deepEqual(
      statements.map(({ operands }) => operands[0]?.value),
      ['=pod\n.end\n', undefined],
    );
  });
});
