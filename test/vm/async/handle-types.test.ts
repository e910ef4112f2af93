import assert from 'node:assert/strict';
import { inLastInterpreter, runPir } from '../run-pir';
import { Signature } from '../../../server/src/vm/calls/signature';
import { builtInTypes } from '../../../server/src/vm/pmc/registry';

describe('each type that inherits from Handle', () => {
  it('does its pending operations before any of its methods', async () => {
    await runPir('noop');
    const types = builtInTypes.filter(({ provides }) => provides.has('Handle'));
    assert.notEqual(types.length, 0);
    for (const type of types) {
      for (const [name, { call }] of type.methods) {
        const work = () => {
          const handle = type.create();
          handle.catchUp = () => assert.fail('caught up');
          call(handle, { signature: Signature.of('P'), values: [handle] });
        };
        const advice = `${type.name}.${name} must go through handleMethods`;
        assert.throws(() => inLastInterpreter(work), /caught up/, advice);
      }
    }
  });
});
