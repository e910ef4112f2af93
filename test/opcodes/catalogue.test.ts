import assert from 'node:assert/strict';
import { findVariant, foldedVariantsNamed, opNames, variantsNamed } from '../../server/src/opcodes/catalogue';

describe('the op catalogue', () => {
  const variants = [...opNames()].flatMap((name) => variantsNamed(name));

  it('has as many variants in each library as Parrot 8.2', () => {
    const counts = {};
    for (const { form } of variants) counts[form.library] = (counts[form.library] ?? 0) + 1;
    assert.deepEqual(counts, {
      core: 1131,
      bit_ops: 79,
      debug_ops: 7,
      io_ops: 50,
      math_ops: 31,
      obscure_ops: 20,
      sys_ops: 12,
      trans_ops: 57,
    });
  });

  it('finds each variant by its full name', () => {
    for (const variant of variants) assert.equal(findVariant(variant.fullName), variant, variant.fullName);
  });

  it('keeps folded variants apart, and does not fold division', () => {
    assert.equal(findVariant('add_i_ic_ic'), undefined);
    const folded = foldedVariantsNamed('add').map((variant) => variant.fullName);
    assert.deepEqual(folded, ['add_i_ic_ic', 'add_n_nc_nc']);
    assert.equal(findVariant('div_i_ic_ic')?.form.id, 'div_i_i_i');
  });

  it('knows no op by the name of an object property', () => {
    assert.deepEqual(variantsNamed('constructor'), []);
  });
});
