import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readPackfile } from '../../server/src/bytecode/packfile';
import { writePackfile } from '../../server/src/bytecode/packfile-writer';
import { ImageReader } from '../../server/src/unit/image/reader';
import { TYPE_NUMBERS } from '../../server/src/unit/type-names';
import { assertPrints } from '../vm/run-pir';
import { asWrittenOn, encoderFor, MACHINES } from './foreign-files';
import { binaryLiteral, compile, SMALL_TOUR, SMALL_TOUR_OUTPUT } from './programs';

const CONSTANTS = String.raw`
.sub half :immediate :anon
  $P0 = box -0.5
  .return ($P0)
.end
.sub main :main
  .const 'Sub' frozen = 'half'
  say frozen
  say -7
  say 1.0e300
  $S0 = utf16:"a\x{1F600}"
  $S0 = escape $S0
  say $S0
  $S0 = ucs4:"b\x{263A}"
  $S0 = escape $S0
  say $S0
.end`;

function readerOf(machine, ...parts) {
  const reader = new ImageReader(Buffer.concat([encoderFor(machine).header, ...parts]));
  reader.header();
  return reader;
}

describe("another machine's bytecode", () => {
  let tour, constants;
  before(async () => {
    ({ bytecode: tour } = await compile(SMALL_TOUR));
    ({ bytecode: constants } = await compile(CONSTANTS));
  });

  for (const [name, machine] of Object.entries(MACHINES)) {
    describe(`from ${name}`, () => {
      const { word, words, float, header } = encoderFor(machine);

      it('runs', () => assertPrints('', SMALL_TOUR_OUTPUT, { bytecode: asWrittenOn(machine, tour) }));

      it('keeps negative words, frozen floats and wide strings', () =>
        assertPrints('', [-0.5, -7, '1e+300', String.raw`a\x{1f600}`, String.raw`b\u263a`], {
          bytecode: asWrittenOn(machine, constants),
        }));

      it('is written back as our own', () =>
        assert.deepEqual(writePackfile(readPackfile(asWrittenOn(machine, tour))), tour));

      it('shows its header through a Packfile', () =>
        assertPrints(
          `$P0 = new 'Packfile'\n$P0 = ${binaryLiteral(asWrittenOn(machine, constants))}
          $I0 = $P0['wordsize']\nsay $I0\n$I0 = $P0['byteorder']\nsay $I0\n$I0 = $P0['fptype']\nsay $I0`,
          [machine.wordSize, +machine.isBigEndian, machine.floatType],
        ));

      it('thaws', () => {
        const image = Buffer.concat([header, words(4, TYPE_NUMBERS.get('Float')), float(2.25), word(1)]);
        return assertPrints(`$P0 = thaw ${binaryLiteral(image)}\nsay $P0`, [2.25]);
      });

      it('gives every word and float exactly', () => {
        const limit = 2n ** BigInt(8 * machine.wordSize - 1);
        const isNormal = (value) => value === 0 || !(Math.abs(value) < 2 ** -1022);
        const property = fc.property(
          fc.bigInt(-limit, limit - 1n),
          fc.double().filter(isNormal),
          (integer, value) => {
            const reader = readerOf(machine, float(value), word(integer));
            assert.equal(reader.float(), value);
            assert.equal(BigInt(reader.integer()), integer);
          },
        );
        const examples = [NaN, Infinity, -Infinity, -0].map((value) => [-limit, value]);
        fc.assert(property, { seed: 4, examples });
      });
    });
  }

  it('gives the nearest double for a long double', () => {
    const x87 = (hex) =>
      readerOf(MACHINES['x86-64 with long doubles'], Buffer.from(hex.padEnd(32, '0'), 'hex'));
    assert.equal(x87('cdccccccccccccccfb3f').float(), 0.1);
    assert.equal(x87('0000000000000080fe7f').float(), Infinity);
    assert.equal(x87('0000000000000080cd3b').float(), Number.MIN_VALUE);
  });

  it("refuses a long double that can't be x86's or PowerPC's", () => {
    const littleEndian = readerOf(MACHINES['x86-64 with long doubles'], Buffer.alloc(16, 0x11));
    const bigEndian = readerOf(MACHINES['PowerPC 64 with long doubles'], Buffer.alloc(16, 0x11));
    for (const reader of [littleEndian, bigEndian]) assert.throws(() => reader.float(), /is not supported/);
  });
});
