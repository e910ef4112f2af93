import assert from 'node:assert/strict';
import fc from 'fast-check';
import { quicksort, sortNumbers } from '../../../server/src/vm/pmc/collections/sort';
import { compareNumbers } from '../../../server/src/vm/pmc/scalars/operator-rules';
import { assertPrints } from '../run-pir';
import { showing } from './programs';

const SIZES = [5, 40, 300];

function counting(type, size) {
  return `$P0 = new 'Resizable${type}Array'\nfill: $P0[$I0] = $I0\ninc $I0\nif $I0 < ${size} goto fill`;
}

const upTo = (size) => Array.from({ length: size }, (_, index) => index);

describe('collections of any size', () => {
  for (const size of [1, 3, 4, 5, 9]) {
    it(`keeps a hash of ${size} apart from an empty one, and in order when its first key is replaced`, () =>
      assertPrints(
        `  $P0 = new 'Hash'
           $P1 = new 'Hash'
           ${upTo(size)
             .map((key) => `$P0['${key}'] = 1`)
             .join('\n')}
           delete $P0['0']
           $P0['first'] = 1
           $P0['last'] = 1
           $P2 = iter $P0
         next:
           $S0 = shift $P2
           say $S0
           if $P2 goto next
           $I0 = exists $P1['first']
           say $I0`,
        ['first', ...upTo(size).slice(1), 'last', 0],
      ));
  }

  for (const size of SIZES) {
    it(`deletes anywhere among ${size} integers`, () => {
      const model = upTo(size);
      const places = [1, size - 3, size >> 2];
      for (const place of places) model.splice(place, 1);
      const deletions = places.map((place) => `delete $P0[${place}]`);
      return assertPrints(
        [counting('Integer', size), ...deletions, showing('S', "join ',', $P0")].join('\n'),
        [model.join()],
      );
    });

    for (const type of ['Integer', 'Float']) {
      it(`gives zeros where a ${type} array of ${size} has shrunk and grown`, () =>
        assertPrints(
          `${counting(type, size)}\n$P0.'reverse'()\n$P0 = 2\n$P0 = ${size}\n${showing('S', "join ',', $P0")}`,
          [[size - 1, size - 2, ...Array(size - 2).fill(0)].join()],
        ));
    }
  }

  it('sorts numbers as its quicksort does, whatever ties they have', () => {
    const odd = fc.constantFrom([], [0.5], [2 ** 40], [2n ** 60n], [NaN], [-0, 0, -0]);
    const numbers = fc.array(fc.integer({ min: -300, max: 300 }), { minLength: 600, maxLength: 700 });
    const property = fc.property(numbers, odd, (usual, others) => {
      const items = [...usual.slice(0, 100), ...others, ...usual.slice(100)];
      assert.deepEqual(sortNumbers([...items]), quicksort([...items], compareNumbers));
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('agrees with a model as a hash loses and regains keys', () => {
    const step = fc.tuple(fc.constantFrom('set', 'delete', 'delete'), fc.nat(99));
    const property = fc.asyncProperty(fc.array(step, { minLength: 400, maxLength: 400 }), (steps) => {
      const model = new Set();
      const lines = [...upTo(100).map((key) => ['set', key]), ...steps].map(([op, key]) => {
        model[op === 'set' ? 'add' : 'delete'](key);
        return op === 'set' ? `$P0['${key}'] = 1` : `delete $P0['${key}']`;
      });
      const questions = upTo(100).map((key) => `exists $P0['${key}']`);
      return assertPrints(
        ["$P0 = new 'Hash'", ...lines, showing('I', 'elements $P0', ...questions)].join('\n'),
        [model.size, ...upTo(100).map((key) => Number(model.has(key)))],
      );
    });
    return fc.assert(property, { seed: 1, numRuns: 5 });
  });
});
