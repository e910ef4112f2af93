import assert from 'node:assert/strict';
import { readPackfile } from '../../../server/src/bytecode/packfile';
import { binaryLiteral, compile, TOUR, TOUR_OUTPUT } from '../../bytecode/programs';
import { assertDies, assertPrints, runPir } from '../run-pir';

const LOCALS = '.local pmc file, directory, code, constants';

const EMPTY = `${LOCALS}
  file = new 'Packfile'
  directory = file.'get_directory'()
  constants = new 'PackfileConstantTable'
  directory['CONSTANT_new'] = constants
  code = new 'PackfileBytecodeSegment'
  directory['BYTECODE_new'] = code`;

const unpacked = (bytes) => `${LOCALS}
  file = new 'Packfile'
  file = ${binaryLiteral(bytes)}
  directory = file.'get_directory'()
  code = directory['BYTECODE_test.pir']
  constants = directory['CONSTANT_test.pir']`;

const emit = (instruction) => `$P0 = split ' ', '${instruction}'\npush code, $P0`;

const say = (register, expression) => `${register} = ${expression}\nsay ${register}`;

/** Runs a program, and gives the bytes of its `file`. */
async function packedBy(program) {
  const { stdout, stderr } = await runPir(`${program}
    $S0 = file.'pack'()
    $P0 = new 'ByteBuffer'
    $P0 = $S0
    $P0 = iter $P0
  next:
    ${say('$I0', 'shift $P0')}
    if $P0 goto next`);
  assert.equal(stderr, '');
  return Uint8Array.from(stdout.trim().split('\n'), Number);
}

const FROM_NOTHING = `${EMPTY}
  $I0 = constants.'get_or_create_constant'('built')
  $I0 = constants.'get_or_create_constant'(0.0)
  $P1 = new 'FixedIntegerArray'
  $I0 = constants.'get_or_create_constant'($P1)
  $P1 = code.'opmap'()
  $P1.'load_lib'('trans_ops')
  ${['say_sc 0', 'set_n_nc 0 0', 'cos_n_n 0 0', 'say_n 0', 'set_returns_pc 0', 'returncc'].map(emit).join('\n')}
  $P2 = new 'Hash'
  $P2['name'] = 'start'
  $I0 = elements code
  $P2['end_offs'] = $I0
  $P3 = split ' ', '0 1 0 0'
  $P2['n_regs_used'] = $P3
  $P3 = new 'Sub', $P2
  push constants, $P3
  code.'main_sub'(1)`;

const annotate = (index, name, offset, value) => `
  $P0 = new 'PackfileAnnotation'
  $P0.'set_name'('${name}')
  $P0.'set_offset'(${offset})
  $P0 = ${value}
  $P9[${index}] = $P0`;
const ANNOTATIONS = "$P9 = new 'PackfileAnnotations'\ndirectory['BYTECODE_new_ANN'] = $P9";

describe('a Packfile', () => {
  let tour;
  before(async () => ({ bytecode: tour } = await compile(TOUR)));

  it('builds a program from nothing', async () => {
    const bytecode = await packedBy(FROM_NOTHING);
    await assertPrints('', ['built', 1], { bytecode });
    const [code, constants] = readPackfile(bytecode).segments.values();
    assert.deepEqual([code.kind, constants.kind, code.libraries], ['code', 'constants', ['trans_ops']]);
  });

  it('runs what it holds through a view, which has its tags', () =>
    assertPrints(
      `${FROM_NOTHING}
      constants.'add_tag_mapping'(1, 0)
      $P0 = file.'view'()
      $P1 = $P0.'single_sub_by_tag'('built')
      $P1()`,
      ['built', 1],
    ));

  it('writes back a program that still runs', async () =>
    assertPrints('', TOUR_OUTPUT, { bytecode: await packedBy(unpacked(tour)) }));

  it('writes the changes to strings, words, PMCs and names', async () => {
    const { bytecode } = await compile(`
      .sub main :main
        say 1
        say 'old'
        .const 'Integer' count = '3'
        say count
        $P0 = getinterp
        $P0 = $P0['sub']
        say $P0
      .end`);
    const changed = await packedBy(`${unpacked(bytecode)}
      code[1] = 2
      $I0 = code[3]
      constants[$I0] = 'new'
      $P0 = constants[0]
      $P0 = 'renamed'
      $P0 = constants[1]
      inc $P0`);
    await assertPrints('', [2, 'new', 4, 'renamed'], { bytecode: changed });
  });

  it('keeps a key that names registers', async () => {
    const { bytecode } = await compile(
      "$P0 = new 'Hash'\n$P1 = new 'Hash'\n$P0['a'] = $P1\n$P1[1] = 7\n$S0 = 'a'\n$I0 = 1\n" +
        say('$I1', '$P0[$S0;$I0]'),
    );
    await assertPrints('', [7], { bytecode: await packedBy(unpacked(bytecode)) });
  });

  it('has subs that can be called, and that know their words', async () => {
    const { bytecode } = await compile(".sub first\nsay 1\nsecond()\n.end\n.sub second\nsay 'two'\n.end\n");
    await assertPrints(
      `${unpacked(bytecode)}
      $P0 = constants[0]
      $P0()
      $P0 = constants[1]
      $I0 = $P0.'start_offs'()
      $I0 = code[$I0]
      $P1 = code.'opmap'()
      ${say('$S0', '$P1[$I0]')}`,
      [1, 'two', 'say_sc'],
    );
  });

  it('is made from a view of the running program', () =>
    assertPrints(
      `$P0 = getinterp
      $P0 = $P0['packfile']
      $P1 = new 'Packfile', $P0
      $P1 = $P1.'get_directory'()
      $P2 = $P1['BYTECODE_test.pir_DB']
      ${say('$I0', 'elements $P2')}
      ${say('$S0', '$P2[0]')}
      ${say('$I0', '$P2[1]')}`,
      [1, 'test.pir', -1],
    ));

  it('keeps the fields of its header', async () => {
    const bytes = await packedBy(`${FROM_NOTHING}
      file['version_patch'] = 9
      file['uuid_type'] = 1
      file['uuid'] = 'longer than the padding'`);
    await assertPrints(
      `${unpacked(bytes)}\n${say('$I0', "file['version_patch']")}\n${say('$S0', "file['uuid']")}`,
      [9, 'longer than the padding'],
    );
    await assertPrints('', ['built', 1], { bytecode: bytes });
    await assertDies(`${EMPTY}\nfile['wordsize'] = 4`, 'Packfile: No such integer key "wordsize"');
  });

  it('stores annotations by name and then by offset', async () => {
    const bytes = await packedBy(`${FROM_NOTHING}\n${ANNOTATIONS}
      ${annotate(0, 'line', 2, 20)}${annotate(1, 'file', 0, "'a.src'")}${annotate(2, 'line', 0, 10)}`);
    const show = (index, register) => `$P0 = $P9[${index}]\n${say(register, '$P0')}`;
    await assertPrints(
      `${unpacked(bytes)}\n$P9 = directory['BYTECODE_new_ANN']
      ${show(0, '$I0')}\n${show(1, '$I0')}\n${show(2, '$S0')}\n${say('$I0', "$P0.'get_type'()")}`,
      [10, 20, 'a.src', 1],
    );
  });

  it('keeps an annotation whose value is a PMC, though that file does not run', async () => {
    const bytes = await packedBy(`${FROM_NOTHING}\n${ANNOTATIONS}${annotate(0, 'data', 0, 0)}
      $P1 = box 'boxed'
      $P0.'set_pmc_value'($P1)`);
    const find = `${unpacked(bytes)}\n$P0 = directory['BYTECODE_new_ANN']\n$P0 = $P0[0]`;
    await assertPrints(`${find}\n${say('$P1', "$P0.'get_pmc_value'()")}`, ['boxed']);
    await assertDies(`${find}\nfile.'view'()`, /an annotation whose value is a PMC is not supported/);
  });

  it('keeps a segment of an unknown type, which a program ignores', async () => {
    const bytes = await packedBy(`${FROM_NOTHING}
      $P0 = new 'PackfileRawSegment'
      $P0.'type'(1)
      push $P0, -9223372036854775807
      directory['notes'] = $P0`);
    await assertPrints(`${unpacked(bytes)}\n$P0 = directory['notes']\n${say('$I0', '$P0[0]')}`, [
      '-9223372036854775807',
    ]);
    await assertPrints('', ['built', 1], { bytecode: bytes });
  });

  it('gives equal constants of one type one index', () => {
    const index = (value) => say('$I0', `constants.'get_or_create_constant'(${value})`);
    return assertPrints(
      `${EMPTY}\n$P0 = box 1\n$P1 = box 1\n$P2 = box '1'
      ${["'a'", "'b'", "'a'", '0.0', '-0.0', '$P0', '$P2', '$P1'].map(index).join('\n')}`,
      [0, 1, 0, 0, 1, 0, 1, 0],
    );
  });

  it('throws MALFORMED_PACKFILE for other data', () =>
    assertPrints(
      `${EMPTY}\npush_eh caught\nfile = 'This is just some text.'\ncaught:\n.get_results ($P0)
      ${say('$I0', "$P0['type']")}\nsay $P0`,
      [56, "Can't read the bytecode in a Packfile: it does not start with the signature of Parrot data."],
    ));

  for (const [what, code, message] of [
    ['a tag of a missing sub', "constants.'add_tag_mapping'(5, 0)", /no PMC constant with the number 5/],
    [
      'annotations of two types',
      ANNOTATIONS + annotate(0, 'a', 0, 1) + annotate(1, 'a', 1, "'x'"),
      /two types/,
    ],
    [
      'a sub of the running program',
      "$P0 = getinterp\n$P0 = $P0['sub']\npush constants, $P0",
      /not supported/,
    ],
    ['a directory in itself', "directory['self'] = directory", /PackfileDirectory cannot be packed/],
    ['what is not a segment', "$P0 = box 1\ndirectory['a'] = $P0", /Integer is not a PackfileSegment/],
  ]) {
    it(`refuses ${what}`, () => assertDies(`${EMPTY}\n${code}\n$S0 = file`, message));
  }
});

describe('a PackfileView', () => {
  let load;
  before(async () => {
    const { bytecode } = await compile(".sub only\nsay 'text'\nsay 2.5\n.end\n");
    load = `$S9 = ${binaryLiteral(bytecode)}\n$P0 = new 'PackfileView'\n$P0.'deserialize'($S9)`;
  });

  it('gives the constants, their counts and the version', () =>
    assertPrints(
      `${load}\n${say('$S0', '$P0[0]')}\n${say('$N0', '$P0[0]')}
      $P1 = $P0[0]\n$P2 = $P0.'main_sub'()\n${say('$I0', 'issame $P1, $P2')}
      $P1 = $P0[1]\n${say('$S0', 'typeof $P1')}
      $P1 = $P0.'constant_counts'()\n${say('$I0', '$P1[0]')}\n${say('$I0', '$P1[2]')}
      ${say('$S0', "$P0.'get_version'()")}`,
      ['text', 2.5, 1, 'FixedIntegerArray', 1, 2, '8.2.0'],
    ));

  it('has no constant past the last', () => assertDies(`${load}\n$N0 = $P0[1]`, 'index out of bounds'));

  it('serializes to what it was given', () =>
    assertPrints(`${load}\n$S0 = $P0.'serialize'()\n${say('$I0', 'iseq $S0, $S9')}`, [1]));

  it('takes only one file', () =>
    assertDies(`${load}\n$P0.'deserialize'($S9)`, 'Cannot overwrite existing pointer in PackfileView'));
});
