import { assertDies, assertPrints } from '../run-pir';

const opened = (body) => `$P0 = new 'StringHandle'\n $P0.'open'('name', 'w')\n ${body}`;

describe('StringHandle', () => {
  it('keeps its content when closed, and reads it from the start', () =>
    assertPrints(
      opened(`
        print $P0, "one\\ntwo\\n"
        $S0 = $P0.'readline'()
        print $S0
        $P0.'close'()
        $S0 = $P0.'readall'()
        print $S0`),
      ['one', 'one', 'two'],
    ));

  it('gives only what is new at each readall', () =>
    assertPrints(
      opened(`
        $P0.'puts'('a')
        $S0 = $P0.'readall'()
        $P0.'print'(12)
        $S0 = $P0.'readall'()
        say $S0`),
      [12],
    ));

  it('seeks backwards from the end', () =>
    assertPrints(opened(`print $P0, 'abcdef'\n $P0.'seek'(2, 2)\n $S0 = $P0.'read'(9)\n say $S0`), ['ef']));

  it('is closed and false after a flush', () =>
    assertPrints(
      opened(`
        $I0 = istrue $P0
        say $I0
        $P0.'flush'()
        $I0 = istrue $P0
        say $I0
        $I0 = $P0.'is_closed'()
        say $I0`),
      [1, 0, 1],
    ));

  it('holds other text than ASCII only with an encoding', async () => {
    const roundTrip = `print $P0, utf8:"\\x{e9}"\n $S0 = $P0.'readall'()\n say $S0`;
    await assertDies(opened(roundTrip), 'Lossy conversion to single byte encoding');
    await assertPrints(opened(`$P0.'encoding'('utf8')\n ${roundTrip}`), ['é']);
  });

  it('refuses a size that no string can have', () =>
    assertDies(`$P0 = new 'StringHandle'\n $P0.'buffer_size'(1000000000000)`, /^Failed allocation/));

  it('refuses a seek out of bounds', () =>
    assertDies(opened(`$P0.'seek'(0, 99)`), 'seek to 99 out of bounds'));
});
