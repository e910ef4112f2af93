import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MessageFrames } from '../../server/src/lsp/transport/message-frames';

describe('message frames', () => {
  it('gives the same bodies however the bytes are cut', () => {
    const texts = fc.array(fc.string({ unit: 'grapheme' }));
    const property = fc.property(texts, fc.integer({ min: 1, max: 60 }), (bodies, size) => {
      const bytes = Buffer.from(
        bodies.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join(''),
      );
      const frames = new MessageFrames();
      const read = [];
      for (let at = 0; at < bytes.length; at += size) read.push(...frames.add(bytes.subarray(at, at + size)));
      assert.deepEqual(read, bodies);
    });
    fc.assert(property, { seed: 5 });
  });
});
