import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createProgramLoader } from '../../server/src/bytecode/loader';
import { CompileError } from '../../server/src/unit/loader';
import { LoadedUnit } from '../../server/src/vm/code/loaded-unit';
import { generate } from '../../server/src/vm/codegen/generator';
import { withInterpreter } from '../../server/src/vm/current';
import { ParrotError } from '../../server/src/vm/errors';
import { NodeHost } from '../../server/src/vm/host/node-host';
import { Interpreter } from '../../server/src/vm/interpreter';
import { PackfilePmc } from '../../server/src/vm/pmc/packfile/packfile';
import { decodeBytes } from '../../server/src/vm/strings/encodings';
import { asWrittenOn, encoderFor, MACHINES } from './foreign-files';
import { compile, read, SMALL_TOUR } from './programs';

/** Set these for a longer hunt. */
const RUNS = Number(process.env.PIR_FUZZ_RUNS ?? 80);
const SEED = Number(process.env.PIR_FUZZ_SEED ?? 13);

/** A constant with more kinds of PMC than code alone has. */
const ZOO = `
.sub zoo :immediate :anon
  $P0 = split ' ', 'OrderedHash ResizableBooleanArray FixedFloatArray Capture Exception PMCList Key'
  $P1 = new 'ResizablePMCArray'
next:
  $S0 = shift $P0
  $P2 = new $S0
  push $P1, $P2
  if $P0 goto next
  $P1[0;'key'] = 'value'
  $P1[1;3] = 1
  .return ($P1)
.end
.sub visit
  .const 'Sub' animals = 'zoo'
  $P0 = animals[$I0;$S0]
.end`;

const READERS = {
  'the loader'(bytes) {
    const loaded = new LoadedUnit(read(bytes));
    loaded.install();
    for (const sub of loaded.subs) generate(sub.routine);
  },
  'a Packfile'(bytes) {
    const packfile = new PackfilePmc();
    packfile.setStringNative(decodeBytes(bytes, 'binary'));
    assert.ok(packfile.pack().length < 20 * bytes.length);
  },
};

function damageTo(sound, machine) {
  const { word, wordSize } = encoderFor(machine);
  const value = fc.oneof(
    fc.bigInt(-2n, 100n),
    fc.bigInt(0n, 2n ** 31n),
    fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  );
  const place = (unit) => fc.noBias(fc.nat(sound.length / unit - 1)).map((index) => index * unit);
  const change = fc.oneof(
    { weight: 3, arbitrary: fc.tuple(place(wordSize), value.map(word)) },
    { weight: 1, arbitrary: fc.tuple(place(1), fc.uint8Array({ minLength: 1, maxLength: 1 })) },
  );
  return fc.array(change, { minLength: 1, maxLength: 3 });
}

describe('bytecode with random damage', () => {
  let loader, native;
  before(async () => {
    loader = await createProgramLoader({ env: {} });
    ({ bytecode: native } = await compile(SMALL_TOUR + ZOO));
  });

  function outcomeOf(reader, bytes) {
    try {
      withInterpreter(new Interpreter({ host: new NodeHost(), loader }, (end) => end), () => reader(bytes));
      return 'read';
    } catch (error) {
      if (error instanceof CompileError || error instanceof ParrotError) return 'refused';
      throw error;
    }
  }

  for (const [machineName, machine] of Object.entries(MACHINES)) {
    for (const [readerName, reader] of Object.entries(READERS)) {
      it(`is read or refused by ${readerName}, when from ${machineName}`, () => {
        const sound = asWrittenOn(machine, native);
        assert.equal(outcomeOf(reader, sound), 'read');
        const outcomes = new Set();
        const property = fc.property(damageTo(sound, machine), (changes) => {
          const bytes = Buffer.from(sound);
          for (const [offset, replacement] of changes) bytes.set(replacement, offset);
          outcomes.add(outcomeOf(reader, bytes));
        });
        fc.assert(property, { seed: SEED, numRuns: RUNS });
        assert.deepEqual([...outcomes].sort(), ['read', 'refused']);
      });
    }
  }
});
