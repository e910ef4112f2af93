import assert from 'node:assert/strict';
import { ownAttributesOf } from '../../../server/src/ide/reference/attributes';
import { PMC_TYPES } from '../../../server/src/ide/reference/pmc-types';
import { runPir } from '../../vm/run-pir';

describe('the attributes of built-in types', () => {
  it('are all found by the VM, which refuses others', async () => {
    for (const type of [...PMC_TYPES.keys()].filter((name) => ownAttributesOf(name).length > 0)) {
      const gets = [...ownAttributesOf(type), 'other'].map((name) => `$P1 = getattribute $P0, '${name}'`);
      const { stderr } = await runPir(`.sub main\n$P0 = new '${type}'\n${gets.join('\n')}\n.end\n`);
      assert.match(stderr.split('\n')[0], /other/, type);
    }
  });
});
