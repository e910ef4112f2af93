import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assertPrints, runPir } from '../run-pir';
import { wanderingProgram } from './wandering-programs';

/** Subs move from packed to compiled code in the middle of the run, also in the middle of a loop. */
const changing = { eagerInstructions: 0, instructionsBeforeCompiling: 0, runsBeforeCompiling: 1 };
const WAYS = [{ tier: 'packed' }, { tier: 'compiled' }, { tier: 'direct' }, { compilePolicy: changing }];

async function assertAllPrint(source, lines) {
  for (const way of [{ tier: 'debug' }, ...WAYS]) await assertPrints(source, lines, way);
}

describe('every tier', () => {
  it('gives the same for programs that leave subs and come back', async () => {
    let finished = 0;
    await fc.assert(
      fc.asyncProperty(wanderingProgram, async (source) => {
        const expected = await runPir(source, { tier: 'debug' });
        if (expected.exitCode === 0) finished++;
        for (const way of WAYS) assert.deepEqual(await runPir(source, way), expected, JSON.stringify(way));
      }),
      { seed: 21, numRuns: 120, endOnFailure: true },
    );
    assert.ok(finished > 100, `only ${finished} ran to their end`);
  });

  const counting = (leave) => `.sub main :main
      $P0 = newclass 'Jumper'
      $P1 = new $P0
      $P2 = new 'Continuation'
      set_label $P2, again
      set_global 'again', $P2
      push_eh again
    again:
      inc $I0
      say $I0
      if $I0 == 3 goto done
      ${leave}
    done:
    .end
    .sub go_back
      $P0 = get_global 'again'
      $P0()
    .end
    .namespace ['Jumper']
    .sub get_integer :vtable :method
      $P0 = get_hll_global 'again'
      $P0()
    .end`;

  for (const [way, leave] of Object.entries({
    'a call': 'go_back()',
    'a tail call': '.tailcall go_back()',
    'an override': '$I1 = $P1',
    'an op that throws': '$I1 = $P9',
  })) {
    it(`keeps the latest registers of a frame that is left by ${way}`, () =>
      assertAllPrint(counting(leave), [1, 2, 3]));
  }
});
