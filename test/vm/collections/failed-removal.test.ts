import { assertPrints } from '../run-pir';

describe('removing an element that cannot be converted', () => {
  for (const [type, removal, left] of [
    ['ResizablePMCArray', '$S0 = shift $P0', 1],
    ['ResizablePMCArray', '$I0 = shift $P0', 1],
    ['ResizablePMCArray', '$N0 = shift $P0', 1],
    ['ResizablePMCArray', '$S0 = pop $P0', 0],
    ['CallContext', '$S0 = shift $P0', 1],
  ]) {
    it(`leaves ${left} in a ${type} after ${removal}`, () =>
      assertPrints(
        `$P0 = new '${type}'
        null $P1
        push $P0, $P1
        push_eh failed
        ${removal}
        say 'converted'
      failed:
        $I0 = elements $P0
        say $I0`,
        [left],
      ));
  }
});
