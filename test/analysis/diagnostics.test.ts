import assert from 'node:assert/strict';
import { initializeParser } from '../../server/src/syntax/parser';
import { analyseText, faultsOf, sub } from './fixture';

const ONE_FAULT = [
  ['an unknown op', sub('prnt 1'), '2 unknown-op'],
  ['operands of the wrong type', sub('$I0 = $S0 + 1'), '2 wrong-operands'],
  ['a missing operand before a label', sub('a: eq $I0, a'), '2 wrong-operands'],
  ['an undeclared name, at its first use', sub('x = 1', 'say x'), '2 undefined-name'],
  ['a name used above its declaration', sub('say x', '.local int x'), '2 undefined-name'],
  ['self outside a method', sub('say self'), '2 undefined-name'],
  ['a bare method name', sub('$P0.name()'), '2 portability'],
  ['a missing label', sub('push_eh handler'), '2 undefined-label'],
  ['a label of another sub', sub('a:') + sub('goto a'), '5 undefined-label'],
  ['a second label', sub('a:', 'a:'), '3 duplicate-label'],
  ['a jump to a variable', sub('.local int a', 'goto a'), '3 not-a-label'],
  [
    'a name with two types',
    sub('.local int a', '.local pmc a', 'push a, 1', 'a = a % 2'),
    '3 duplicate-name',
  ],
  ['a local named as a label above it', sub('a:', '.local int a'), '3 duplicate-name'],
  ['an op hidden by a local', sub('.local int length', 'length = length "a"'), '3 not-an-op'],
  ['an op with parentheses', sub('say("a")'), '2 op-called-as-sub'],
  ['a condition with a result', sub('$I0 = if 1'), '2 syntax-error'],
  ['a call of an int', sub('$I0()'), '2 not-a-pmc'],
  ['a PMC constant in a num register', sub('.const "Sub" $N0 = "main"'), '2 not-a-pmc'],
  ['a method of a string', sub('$S0."m"()'), '2 not-a-pmc'],
  ['a result in a constant', sub('.const int a = 1', 'a = f()'), '3 assignment-to-constant'],
  ['a num as a key', sub('$P0[1.5] = 1'), '2 bad-key'],
  ['a constant divided by zero', sub('$I0 = 1 // 0'), '2 division-by-zero'],
  ['a string as an int constant', sub('.const int a = "1"', '$I0 = a + 1'), '2 bad-constant'],
  ['a constant of an unknown type', sub('.const "Hash" a = ""'), '2 bad-constant'],
  ['an array constant that is no list', sub('.const "FixedIntegerArray" a = "b"'), '2 bad-constant'],
  ['a second lexical', sub('.lex "a", $P0', '.lex "a", $P1'), '3 duplicate-lexical'],
  ['a num as an annotation', sub('.annotate "line", 1.5'), '2 bad-annotation'],
  ['an :opt_flag that is no int', sub('.param pmc a :opt_flag'), '2 bad-flag'],
  ['a :call_sig among others', sub('.param pmc a :call_sig', '.param int b', '.param int c'), '3 bad-flag'],
  ['a signature of the wrong length', sub('set_args "0, 0", 1'), '2 bad-signature'],
  ['an unknown vtable entry', '.sub get_strng :vtable\n.end\n', '1 unknown-vtable'],
  ['an outer sub that comes later', '.sub a :outer("b")\n.end\n.sub b\n.end\n', '1 undefined-sub'],
  [
    'a missing sub at compile time',
    '.sub a :immediate :anon\n.const "Sub" b = "c"\n.end\n',
    '2 undefined-sub',
  ],
  ['lines outside a sub', 'say 1\nsay 2\n', '1 outside-sub'],
  ['a namespace in a sub', sub('.namespace ["A"]'), '2 inside-sub'],
  ['a long call with no start', sub('.set_arg 1', '.call $P0', '.end_call'), '2 bad-call-block'],
  ['a long call with no end', sub('.begin_call', '.call $P0'), '2 bad-call-block'],
];

const NO_FAULT = [
  ['a repeated declaration', sub('.local int a', '.local int a')],
  ['a label named as an op', sub('goto end', 'end:')],
  ['a call of a sub defined elsewhere', sub('elsewhere(1)')],
  ['a sub named as an op that is not loaded', sub('open("a")')],
  ['a global constant of an earlier sub', sub('.globalconst int A = 1') + sub('say A')],
  ["NQP's empty constant type", sub('.const "" a = "main"', 'a()')],
  ['an op of a loaded library', `.loadlib "trans_ops"\n${sub('$N0 = sin 1.0')}`],
  ['self in a vtable override', '.sub get_string :vtable\n.return (self)\n.end\n'],
];

describe('analysis', () => {
  before(initializeParser);

  for (const [title, text, fault] of ONE_FAULT) {
    it(`reports ${title}`, () => assert.deepEqual(faultsOf(text), [fault]));
  }

  for (const [title, text] of NO_FAULT) {
    it(`accepts ${title}`, () => assert.deepEqual(faultsOf(text, { strict: true }), []));
  }

  it('suggests a spelling, with a fix for exactly the word', () => {
    const [{ message, fix }] = analyseText(sub('.local int count', '  $I0 = cuont + 1')).diagnostics;
    assert.match(message, /Did you mean 'count'\?/);
    assert.equal(fix.edits[0].newText, 'count');
    assert.deepEqual(fix.edits[0].origin.range, {
      start: { line: 2, character: 8 },
      end: { line: 2, character: 13 },
    });
  });

  it('names the types given and the forms that exist', () => {
    const [{ message }] = analyseText(sub('$I0 = length $P0')).diagnostics;
    assert.equal(message, "No form of 'length' takes (int, pmc). It takes (int variable, string).");
  });

  it('adds no errors to a broken line or a missing include', () => {
    const linesOf = (text) => faultsOf(text).map((fault) => parseInt(fault));
    assert.deepEqual(linesOf(sub('.local pcm a', 'push a, 1', 'a()')), [2]);
    assert.deepEqual(linesOf('.sub a :methods\nsay self\n.end\n'), [1]);
    assert.deepEqual(linesOf(sub('.include "nowhere.pir"', 'say a', 'goto b')), [2]);
  });

  it('takes a library op without its .loadlib, unless strict', () => {
    const severityWith = (strict) => analyseText(sub('$N0 = sin 1.0'), { strict }).diagnostics[0].severity;
    assert.deepEqual([severityWith(false), severityWith(true)], ['warning', 'error']);
  });

  it('only warns of an unknown op after an unknown library', () => {
    const { diagnostics } = analyseText(`.loadlib "mine"\n${sub('my_op 1')}`);
    assert.equal(diagnostics.find(({ code }) => code === 'unknown-op').severity, 'warning');
  });

  it('points at the annotated place, whose file an earlier sub names', () => {
    const text =
      sub('.annotate "file", "a.demo"') + sub('.annotate "line", 7', 'prnt 1', '.annotate "line", 8');
    const [{ origin }] = analyseText(text).diagnostics[0].related;
    assert.deepEqual([origin.file.name, origin.range.start.line], ['a.demo', 6]);
  });

  it('keeps the labels of each PASM sub to itself', () => {
    const text = '.pcc_sub a:\nx: branch y\n.pcc_sub b:\nx:\ny: end\n';
    assert.deepEqual(faultsOf(text, { name: 'main.pasm' }), ['2 undefined-label']);
  });
});
