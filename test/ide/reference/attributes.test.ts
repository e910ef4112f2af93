import assert from 'node:assert/strict';
import { ownAttributesOf } from '../../../server/src/ide/reference/attributes';
import { PMC_TYPES } from '../../../server/src/ide/reference/pmc-types';
import { runPir } from '../../vm/run-pir';

describe('the attributes of built-in types', () => {
  it('are listed for each type that has any, and are all found by the VM', async () => {
    const lookUp = async (type, names) => {
      const gets = names.map((name) => `$P1 = getattribute $P0, '${name}'`);
      return (await runPir(`.sub main\n$P0 = new '${type}'\n${gets.join('\n')}\n.end\n`)).stderr;
    };
    for (const [type, { isReference }] of PMC_TYPES) {
      const names = ownAttributesOf(type);
      if (names.length > 0) assert.equal(await lookUp(type, names), '', type);
      else if (!isReference) assert.notEqual(await lookUp(type, ['other']), '', type);
    }
  });
});
