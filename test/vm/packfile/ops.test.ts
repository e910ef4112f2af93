import { assertDies, assertPrints } from '../run-pir';

const library = (name) => `$P0 = box '${name}'\n$P0 = new 'OpLib', $P0`;
const CORE = library('core_ops');
const say = (register, expression) => `${register} = ${expression}\nsay ${register}`;
const sayList = (expression) => `$P9 = ${expression}\n${say('$S9', "join ',', $P9")}`;

describe('an OpLib', () => {
  it('finds an op by number, by full name and by family', () =>
    assertPrints(
      `${CORE}\n${say('$I0', 'elements $P0')}\n${say('$P1', '$P0[400]')}
      ${say('$I0', "$P0['add_p_p_i']")}\n${say('$I0', "$P0['add']")}
      ${sayList("$P0.'op_family'('branch')")}\n${sayList("$P0.'version'()")}`,
      [1131, 'add_p_p_i', 400, -1, 'branch_i,branch_ic', '13,1'],
    ));

  it('refuses what it lacks', async () => {
    await assertDies(`${CORE}\n$P1 = $P0[1131]`, "OpLib `core_ops': Opcode index 1131 out of bounds");
    await assertDies(`${CORE}\n$P1 = $P0['add']`, 'Opcode: Opcode add not found');
    await assertDies(library('my_ops'), "Could not find oplib `my_ops'");
  });
});

describe('an Opcode', () => {
  for (const [from, name, firstType, lastType, directions, labels, jump] of [
    ['core_ops', 'set_p_p_kic', 2, 48, '2,1,1', '0,0,0', 0],
    ['core_ops', 'if_n_ic', 3, 16, '1,1', '0,1', 1],
    ['core_ops', 'push_eh_ic', 16, 16, '1', '1', 0],
    ['core_ops', 'get_params_pc', 18, 18, '1', '0', 1],
    ['core_ops', 'inc_i', 0, 0, '3', '0', 0],
    ['obscure_ops', 'gcd_i_i_i', 0, 0, '2,1,1', '0,0,0', 1],
  ]) {
    it(`describes ${name}`, () =>
      assertPrints(
        `${library(from)}\n$P1 = $P0['${name}']\n$I1 = elements $P1\n${say('$I0', '$P1[$I1]')}\ndec $I1
        ${say('$I0', '$P1[0]')}\n${say('$I0', '$P1[$I1]')}
        ${sayList("$P1.'dirs'()")}\n${sayList("$P1.'labels'()")}\n${say('$I0', "$P1.'jump'()")}`,
        [-1, firstType, lastType, directions, labels, jump],
      ));
  }

  it('comes only from an OpLib', () => assertDies("$P0 = new 'Opcode'", 'Opcode must be created from OpLib'));
});

describe('a PackfileOpMap', () => {
  const MAP = "$P0 = new 'PackfileOpMap'";

  it('numbers ops in the order of their first use', () =>
    assertPrints(
      `${MAP}\n${['say_i', 'end', 'say_i'].map((name) => say('$I0', `$P0['${name}']`)).join('\n')}
      ${say('$I0', '$P0')}\n${say('$S0', '$P0[1]')}`,
      [0, 1, 0, 2, 'end'],
    ));

  it("maps a library's ops once it is loaded", async () => {
    await assertDies(`${MAP}\n$I0 = $P0['cos_n_n']`, "Couldn't find 'cos_n_n' op.");
    await assertPrints(`${MAP}\n$P0.'load_lib'('trans_ops')\n${say('$I0', "$P0['cos_n_n']")}`, [0]);
  });
});

describe('a PackfileBytecodeSegment', () => {
  it('has an address', () =>
    assertPrints(
      `$P0 = new 'PackfileBytecodeSegment'\n$I0 = get_addr $P0\n${say('$I0', 'isgt $I0, 0')}`,
      [1],
    ));

  it('takes only an array as an instruction', () =>
    assertDies("$P0 = new 'PackfileBytecodeSegment'\n$P1 = box 1\npush $P0, $P1", /not array-like/));
});
