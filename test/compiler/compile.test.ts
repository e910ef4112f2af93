import assert from 'node:assert/strict';
import { createProgramLoader } from '../../server/src/bytecode/loader';
import { sub } from '../analysis/fixture';

function show(operand) {
  switch (operand.kind) {
    case 'register':
      return operand.type + operand.index;
    case 'key':
      return `[${operand.parts.map(show).join(';')}]`;
    case 'label':
      return operand.sub === undefined ? `@${operand.target}` : `@sub${operand.sub}`;
    case 'sub':
      return `sub${operand.index}`;
    case 'pmc':
      return `${operand.typeName}(${operand.initializer.value})`;
    case 'signature':
      return `(${operand.flags.map((flags) => flags.toString(16))})`;
    default:
      return String(operand.value);
  }
}

const listing = ({ instructions }) =>
  instructions.map(({ op, operands }) => [op.fullName, ...operands.map(show)].join(' '));

const RETURN = ['set_returns_pc ()', 'returncc'];

// A body, and its instructions before the implicit return.
const BODIES = [
  ['$I0 = $I1 + 2', 'add_i_i_ic I0 I1 2'],
  ['$N0 = $I0 * 2', 'set_n_i N1 I0', 'mul_n_n_nc N0 N1 2'],
  ['$N0 = 0.1 + 0.2', 'set_n_nc N0 0.3'],
  ['$I0 = 1 + 2', 'add_i_ic_ic I0 1 2'],
  ['$I0 = $I1 >= 2', 'isle_i_ic_i I0 2 I1'],
  ['a: if $I0 > 1 goto a', 'lt_ic_i_ic 1 I0 @0'],
  ['a: unless $P0 < 1 goto a', 'ge_p_ic_ic P0 1 @0'],
  ['a: if 1 < $N0 goto a', 'lt_nc_n_ic 1 N0 @0'],
  ['if "0" goto a\nunless 0 goto a\na:', 'branch_ic @1'],
  ['$S0 .= "a"\n$P0 .= "a"', 'concat_s_s_sc S0 S0 a', 'concat_p_sc P0 a'],
  ['$P0[1] = 2\n$P0[$S0] = 2', 'set_p_kic_ic P0 1 2', 'set_p_kc_ic P0 [S0] 2'],
  ['$I0 = $P0[$P1]\n$I0 = $P0[1; "a"]', 'set_i_p_k I0 P0 P1', 'set_i_p_kc I0 P0 [1;a]'],
  ['$P0 = new ["Hash"]\n$P0 = new [$S0]', 'new_p_pc P0 [Hash]', 'new_p_s P0 S0'],
  ['$P0 = getinterp\n$P0 = null', 'getinterp_p P0', 'null_p P0'],
  ['add_i_i $I0, $I1', 'add_i_i I0 I1'],
  ['.const int A = 1.9\n.const num B = 2\nsay A\nsay B', 'say_ic 1', 'say_nc 2'],
  ['.const "Integer" a = "5"', 'set_p_pc P0 Integer(5)'],
  ['.const "Sub" a = "nowhere"', 'find_sub_not_null_p_sc P0 nowhere'],
  ['set_args "0, 0x20", 1.5, $P0', 'set_args_pc (13,22) 1.5 P0'],
  [
    '.param int a :optional\n.param int b :opt_flag\n.param pmc c :named',
    'get_params_pc (80,100,211,2) I0 I1 c P0',
  ],
  ['push_eh a\n.param int b\na:', 'push_eh_ic @2', 'get_params_pc (0) I0'],
  [
    '$I0 = main("k" => 1)',
    'set_args_pc (211,10) k 1',
    'set_p_pc P0 sub0',
    'invokecc_p P0',
    'get_results_pc (0) I0',
  ],
  ['$P0."m"($P1 :flat)', 'set_args_pc (2,22) P0 P1', 'callmethodcc_p_sc P0 m', 'get_results_pc ()'],
  ['.yield (1)', 'set_returns_pc (10) 1', 'yield'],
  ['.begin_return\n.set_return 1\n.end_return\na:', 'set_returns_pc (10) 1', 'returncc'],
  [
    '.begin_call\n.set_arg 1\n.call $P0, $P1\n.get_result $S0\n.end_call',
    ...['set_args_pc (10) 1', 'invoke_p_p P0 P1', 'get_results_pc (1) S0'],
  ],
  ['end\nend', 'end'],
];

describe('the compiler', () => {
  let compile;
  before(async () => {
    const loader = await createProgramLoader({ env: {} });
    compile = (text, language = 'pir') => loader.compileText(text, 'text', language).subs;
  });

  for (const [body, ...expected] of BODIES) {
    it(`compiles ${body.replaceAll('\n', '; ')}`, () => {
      assert.deepEqual(listing(compile(sub(body))[0]), [...expected, ...RETURN]);
    });
  }

  it('passes self first, and adds nothing after a tail call', () => {
    const [method] = compile('.sub m :method\n.param string name\n.tailcall self.name()\n.end\n');
    assert.deepEqual(listing(method), [
      'get_params_pc (2,1) P0 S0',
      'set_args_pc (2) P0',
      'tailcallmethod_p_s P0 S0',
    ]);
  });

  it('looks a sub up at run time when it is a multi, in another namespace, or may be a lexical', () => {
    const lookup = (text) => compile(text)[0].instructions[1].op.form.name;
    assert.equal(lookup(`${sub('f()')}.sub f\n.lex "f", $P0\n.end\n`), 'set');
    assert.equal(lookup(`${sub('f()')}.sub f :multi(_)\n.end\n`), 'find_sub_not_null');
    assert.equal(lookup(`${sub('f()')}.namespace ["A"]\n.sub f\n.end\n`), 'find_sub_not_null');
    assert.equal(lookup(`${sub('.lex "f", $P0', 'f()')}.sub f\n.end\n`), 'find_sub_not_null');
  });

  it('describes a sub by its flags and its place', () => {
    const flags =
      ':anon :method("n") :nsentry :subid("i") :tag("t") :outer("main") :multi(int, _, A, ["B"; "C"])';
    const [, compiled] = compile(`${sub()}.HLL "h"\n.namespace ["N"]\n.sub s ${flags}\n.end\n`);
    const { id, hll, tags, methodName, namespaceEntry, outer } = compiled;
    assert.deepEqual([id, hll, tags, methodName, namespaceEntry, outer], ['i', 'h', ['t'], 'n', 's', 0]);
    assert.deepEqual([[...compiled.flags], compiled.namespace.map(show)], [['anon'], ['N']]);
    assert.deepEqual(compiled.multi, [
      { kind: 'native', type: 'I' },
      { kind: 'any' },
      { kind: 'class', path: ['A'], keyed: false },
      { kind: 'class', path: ['B', 'C'], keyed: true },
    ]);
  });

  it('leaves the outer sub of evaluated code to be found when it is loaded', () => {
    assert.equal(compile('.sub a :outer("host")\n.end\n')[0].outerName, 'host');
  });

  it('carries annotations from one sub to the next', () => {
    const [, { instructions }] = compile(sub('.annotate "file", "f"') + sub('.annotate "line", 2', 'noop'));
    assert.deepEqual([...instructions[0].annotations.values()].map(show), ['f', '2']);
  });

  it('keeps the register numbers of PASM, whose subs run on into the next', () => {
    const subs = compile('.const "Sub" P3 = "b"\n.pcc_sub b:\nadd N1, I7\n', 'pasm');
    assert.deepEqual(subs.map(listing), [
      ['find_sub_not_null_p_sc P3 b', 'branch_ic @sub1'],
      ['set_n_i N2 I7', 'add_n_n N1 N2', 'end'],
    ]);
    assert.deepEqual(subs[0].registerCounts, { I: 8, N: 3, S: 0, P: 4 });
  });
});
