import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ImageError } from '../../../server/src/unit/image/format';
import { readGraph } from '../../../server/src/unit/image/graph';
import { ImageReader } from '../../../server/src/unit/image/reader';
import { ImageWriter } from '../../../server/src/unit/image/writer';

const TYPES = ['default', 'String', 'FixedPMCArray', 'Hash'];
const SEEDED = { seed: 13, numRuns: 300 };

/** Numbers are words, and strings are stored as ASCII. */
function imageOf(...items) {
  const writer = new ImageWriter();
  for (const item of items) {
    if (typeof item === 'string') writer.string({ encoding: 'ascii', bytes: Buffer.from(item) });
    else writer.integer(item);
  }
  return writer.bytes;
}

/** An array that holds a String and itself. */
const SAMPLE = imageOf(4, 2, 2, 8, 1, 5, 1, 'hello', 1);

function read(bytes, constants?) {
  return readGraph(new ImageReader(bytes), TYPES, constants);
}

describe('the image format', () => {
  it('gives back any word, float and string', () => {
    const word = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
    const property = fc.property(
      word,
      fc.double(),
      fc.uint8Array({ maxLength: 600 }),
      (big, float, bytes) => {
        const writer = new ImageWriter();
        writer.header();
        writer.string({ encoding: 'binary', bytes });
        writer.integer(big);
        writer.float(float);
        const reader = new ImageReader(writer.bytes);
        reader.header();
        assert.deepEqual([...reader.string().bytes], [...bytes]);
        assert.equal(reader.integer(), Number.isSafeInteger(Number(big)) ? Number(big) : big);
        assert.equal(reader.float(), float);
      },
    );
    fc.assert(property, SEEDED);
  });

  it('reads a cycle', () => {
    const [array, string] = read(SAMPLE);
    assert.equal(array.pmcs[0], string);
    assert.equal(array.pmcs[1], array);
    assert.equal(Buffer.from(string.strings[0].bytes).toString(), 'hello');
  });

  it("follows references into a bytecode file's constants", () => {
    const earlier = read(SAMPLE);
    const constants = { strings: earlier[1].strings, graphs: [earlier] };
    const [hash] = read(imageOf(4, 3, 1, 2, 4, 0, 10, 0, 1, 1), constants);
    assert.equal(hash.strings[0], earlier[1].strings[0]);
    assert.equal(hash.pmcs[0], earlier[1]);
  });

  it('refuses an image that is cut short anywhere', () => {
    for (let size = 0; size < SAMPLE.length; size++) {
      assert.throws(() => read(SAMPLE.subarray(0, size)), /the data ends/);
    }
  });

  it('refuses a count that the data has no room for', () => {
    assert.throws(() => read(imageOf(4, 2, 2 ** 40)), /ends before the 1099511627776 items/);
  });

  it('names what is wrong with a header', () => {
    const writer = new ImageWriter();
    writer.header();
    const withByte = (index, byte) => () =>
      new ImageReader(Uint8Array.from(writer.bytes).fill(byte, index, index + 1)).header();
    assert.throws(withByte(0, 0), /signature/);
    assert.throws(withByte(8, 2), /its words have 2 bytes/);
    assert.throws(withByte(14, 12), /its format is 12\.1/);
  });

  it('fails on damage with its own error only', () => {
    const damage = fc.array(fc.tuple(fc.nat(SAMPLE.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const property = fc.property(damage, (changes) => {
      const bytes = Uint8Array.from(SAMPLE);
      for (const [index, byte] of changes) bytes[index] = byte;
      try {
        read(bytes);
      } catch (error) {
        assert.ok(error instanceof ImageError, error);
      }
    });
    fc.assert(property, SEEDED);
  });
});
