import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../../server/src/compiler/compile';
import { OLDER_OPS, olderVariantsNamed } from '../../server/src/opcodes/older-ops';
import { initializeParser } from '../../server/src/syntax/parser';
import { TYPE_NUMBERS } from '../../server/src/syntax/type-numbers';
import { analyseText, faultsOf, sub } from './fixture';

const opsOf = (...lines) =>
  analyseText(sub(...lines)).subs[0].body.steps.flatMap((step) => step.op?.fullName ?? []);

const fixOf = (text) => analyseText(text, { isForCompiling: true }).diagnostics[0].fix?.edits[0].newText;

describe('older ops', () => {
  before(initializeParser);

  it('accepts each old form with a warning, which is an error when strict', () => {
    const written = ({ type }, index) =>
      ({ LABEL: ', here', INTKEY: '[$I9]' })[type] ?? `, $${type[0]}${index}`;
    for (const name of new Set(OLDER_OPS.map((op) => op.name))) {
      for (const { variant } of olderVariantsNamed(name)) {
        const line = `${name} ${variant.form.parameters.map(written).join('').slice(2)}`;
        const text = `.loadlib 'bit_ops'\n.loadlib 'math_ops'\n.loadlib 'trans_ops'\n${sub('here:', line)}`;
        const severities = (strict) =>
          analyseText(text, { strict }).diagnostics.flatMap(({ code, severity }) =>
            code === 'portability' || severity === 'error' ? `${code} ${severity}` : [],
          );
        assert.deepEqual(severities(false), ['portability warning'], line);
        assert.deepEqual(severities(true), ['portability error'], line);
      }
    }
  });

  it('compiles to the modern ops that mean the same', () => {
    assert.deepEqual(opsOf('$P0 = find_global "A", "x"'), ['get_hll_global_p_pc_sc']);
    assert.deepEqual(opsOf('$P0 = getclass ["A"; "B"]'), ['get_class_p_pc']);
    assert.deepEqual(opsOf('$P0 = n_mul $P1, 3'), ['mul_p_p_ic']);
    assert.deepEqual(opsOf('exchange $N0, $N1'), ['set_n_n', 'set_n_n', 'set_n_n']);
    assert.deepEqual(opsOf('$S0 = substr $S1, 0, 1, "x"'), [
      'substr_s_s_ic_ic',
      'replace_s_s_ic_ic_sc',
      'set_s_s',
    ]);
  });

  it('keeps the others as ops of their own', () => {
    assert.deepEqual(opsOf('bsr there', 'there: ret', 'pushmark 1'), ['bsr_ic', 'ret', 'pushmark_ic']);
  });

  it('leaves alone what Parrot 8 accepts', () => {
    assert.deepEqual(opsOf('.local int ret', 'ret = 1', '$I0 = ret'), ['set_i_ic', 'set_i_i']);
    assert.deepEqual(opsOf('concat $P0, "x"'), ['concat_p_sc']);
    assert.deepEqual(opsOf('.local pmc Hash', '$P0 = new Hash'), ['new_p_p']);
    assert.deepEqual(faultsOf(sub('$I0 = restore')), ['2 undefined-name']);
  });

  for (const [line, modern] of [
    ['concat $S0, "x"', 'concat $S0, $S0, "x"'],
    ['$S0 = chopn 1', '$S0 = chopn $S0, 1'],
    ['$P0 = find_global "x"', 'get_global'],
    ['store_global "A", "x", $P0', 'set_hll_global ["A"], "x", $P0'],
    ['$S0 = $S1[2]', '$S0 = substr $S1, 2, 1'],
    ['$S0[$I0] = "x"', '$S0 = replace $S0, $I0, 1, "x"'],
    ['$P0.run(1)', "'run'"],
    ['errorsoff .PARROT_ERRORS_GLOBALS_FLAG', undefined],
    ['$P0 = new Hash', "'Hash'"],
    ['$P0 = open "x"', ".loadlib 'io_ops'\n"],
    ['store_global $S0, "x", $P0', undefined],
    ['$P0 = getclass "A"', undefined],
    ['$I0 = .Undef', undefined],
  ]) {
    it(`offers ${modern?.trim() ?? 'no fix'} for ${line}`, () => assert.equal(fixOf(sub(line)), modern));
  }

  it("offers no fix in a macro's body, or where a local hides the modern op", () => {
    assert.equal(fixOf(`.macro m(a)\nconcat .a, "x"\n.endm\n${sub('.m($S0)')}`), undefined);
    assert.equal(fixOf(sub('.param string replace', 'substr $S0, 0, 1, replace')), undefined);
  });

  for (const line of [
    'saveall',
    '$I0 = .SArray',
    '$P0 = $P1[1 .. 3]',
    '$P0 = $P1[1, 2]',
    '.namespace inner',
  ]) {
    it(`says that ${line} is not supported`, () =>
      assert.deepEqual(faultsOf(sub(line)), ['2 not-supported']));
  }

  it('numbers the types as pmctypes.pasm does', () => {
    const include = readFileSync(join(__dirname, '../../server/runtime/include/pmctypes.pasm'), 'utf8');
    for (const [name, number] of TYPE_NUMBERS)
      assert.match(include, new RegExp(`\\s${name}\\s+${number}\\b`));
  });

  it('gives the unit each .HLL_map with its language', () => {
    const { hllMaps } = compile(analyseText(`.HLL 'toy'\n.HLL_map .Integer, 'ToyInt'\n${sub()}`));
    assert.deepEqual(
      hllMaps.map(({ hll, coreType, hllType }) => [hll, coreType, hllType]),
      [['toy', 'Integer', 'ToyInt']],
    );
  });
});
