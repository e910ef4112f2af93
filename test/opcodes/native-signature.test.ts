import assert from 'node:assert/strict';
import { parseNativeSignature } from '../../server/src/opcodes/native-signature';

describe('the signature of a native call', () => {
  const typesOf = (text) => {
    const { result, parameters } = parseNativeSignature(text).signature;
    return [result, ...parameters].map(({ type }) => type);
  };

  it('gives the result and then each parameter', () => {
    assert.deepEqual(typesOf('it3'), ['int', 'cstr', 'pint']);
    assert.deepEqual(typesOf(''), ['void']);
  });

  it('gives the position of its first fault', () => {
    assert.deepEqual(parseNativeSignature('ipxy').fault, {
      position: 2,
      cause: "'x' is not a signature letter",
    });
    assert.equal(parseNativeSignature('iv').fault.position, 1);
  });
});
