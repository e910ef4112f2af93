// Compiled code reaches the elements of built-in arrays itself, and packed code only through the vtable.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { assertDies, runPir } from '../run-pir';

const packed = { eagerInstructions: 0, instructionsBeforeCompiling: Infinity };

const type = fc.constantFrom(
  ...['Fixed', 'Resizable'].flatMap((kind) =>
    ['Integer', 'Float', 'PMC', 'Boolean'].map((element) => `${kind}${element}Array`),
  ),
);
const index = fc.constantFrom(0, 1, 2, 31, 32, 39, 40, 299, 300, -1, -41);
const value = fc.constantFrom('0', '1', '-7', '2147483648', '9007199254740993', '2.5', '$P1');

const access = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(index, value).map(([at, stored]) => `$I0 = ${at}\narray[$I0] = ${stored}`),
  },
  {
    weight: 4,
    arbitrary: fc
      .tuple(index, fc.constantFrom('$I1', '$N1', '$P2'))
      .map(([at, register]) => `${register} = array[${at}]\nsay ${register}`),
  },
  fc.constantFrom(
    '$I1 = shift array',
    'unshift array, 1',
    'array = clone array',
    "setprop array, '_ro', $P1",
  ),
);

/** A fault is printed with its line, and the program goes on. */
function guarded(statement, number) {
  return `push_eh failed${number}
      ${statement}
      goto next${number}
    failed${number}:
      .get_results ($P3)
      say $P3
      $P3 = $P3.'backtrace_strings'()
      $S0 = $P3[0]
      say $S0
    next${number}:
      pop_eh`;
}

describe('the elements of an array', () => {
  it('are the same to compiled code as through the vtable, and so are its faults', async () => {
    const steps = fc.array(access, { minLength: 6, maxLength: 14 });
    const property = fc.asyncProperty(
      type,
      fc.constantFrom(3, 40, 300),
      steps,
      async (name, size, accesses) => {
        const source = `.local pmc array
        array = new '${name}', ${size}
        $P1 = box 5
        ${accesses.map(guarded).join('\n')}
        $S0 = join ',', array
        say $S0`;
        const expected = await runPir(source, { compilePolicy: packed });
        assert.equal(expected.stderr, '');
        assert.deepEqual(await runPir(source), expected);
      },
    );
    await fc.assert(property, { seed: 8, numRuns: 150 });
  });

  it('stay subs in a MultiSub', () =>
    assertDies(
      `  $P0 = new 'MultiSub'
         $P1 = get_global 'main'
         push $P0, $P1
         $P2 = box 1
         $P0[0] = $P2`,
      'attempt to add non-invokable PMC',
    ));
});
