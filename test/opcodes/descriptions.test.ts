import assert from 'node:assert/strict';
import { opNames, variantsNamed } from '../../server/src/opcodes/catalogue';
import { describeOp, OP_DESCRIPTIONS, operandNames } from '../../server/src/opcodes/descriptions';

describe('op descriptions', () => {
  it('cover every op of the catalogue, and nothing else', () => {
    assert.deepEqual([...OP_DESCRIPTIONS.keys()].sort(), [...opNames()].sort());
    assert.deepEqual(
      [...opNames()].filter((name) => !/^[A-Z].*\.$/.test(describeOp(name))),
      [],
    );
  });

  it('name the operands of every form', () => {
    const forms = [...opNames()].flatMap(variantsNamed).map(({ form }) => form);
    assert.deepEqual(
      forms.filter((form) => operandNames(form) === undefined).map(({ id }) => id),
      [],
    );
  });
});
