import assert from 'node:assert/strict';
import { assertDies, assertPrints, inLastInterpreter, runPir } from '../run-pir';

/** A scalar counts its changes of type, whichever types those are. */
const fieldsOf = (pmc) =>
  Object.keys(pmc)
    .filter((name) => name !== 'typeChanges')
    .sort();

describe('a PMC that turns into another type', () => {
  it('keeps no field of the old one', async () => {
    await runPir('');
    inLastInterpreter((vm) => {
      for (const from of ['Hash', 'ResizablePMCArray', 'Exception', 'Complex', 'String', 'Undef']) {
        for (const to of ['Integer', 'FixedIntegerArray']) {
          const pmc = vm.newPmc(from);
          pmc.become(vm.newPmc(to));
          assert.deepEqual(fieldsOf(pmc), fieldsOf(vm.newPmc(to)), `${from} to ${to}`);
        }
      }
    });
  });

  it('runs to its end if it was the running sub', () =>
    assertPrints("$P0 = get_global 'main'\n$P1 = box 5\ncopy $P0, $P1\nsay $P0", [5]));

  for (const [type, make] of Object.entries({
    Class: "$P0 = newclass 'Thing'",
    Role: "$P0 = new 'Role'",
    PMCProxy: "$P0 = get_class 'Hash'",
    NameSpace: '$P0 = get_namespace',
  })) {
    it(`is refused if it is a ${type}`, () =>
      assertDies(
        `${make}\n$P1 = box 5\ncopy $P0, $P1`,
        `Turning a ${type} into another type is not supported`,
      ));
  }
});
