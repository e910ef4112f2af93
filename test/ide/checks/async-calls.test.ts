import { main, warns } from './warnings';

const withHandle = (lines) =>
  main(`.param pmc unknown\n.const 'Sub' done = 'done'\n$P0 = new 'FileHandle'\n${lines}`, '.sub done\n.end');

describe('a method of a handle with a callback', () => {
  it('gets a portability warning, and no other', () =>
    warns(
      withHandle(`
        $P0.'open'('a', done) #! portability
        $P0.'read'(1, unknown) #! portability
        $P1 = $P0.'seek'(0, 0, done) #! portability
        say $P1`),
    ));

  it('gets none where the argument may be an ordinary one', () =>
    warns(
      withHandle(`
        $P0.'print'(done)
        $P1 = $P0.'readline'(unknown)
        $P1.'return'()
        $P1 = $P0.'seek'(0, 0, unknown)
        say $P1`),
    ));

  it('is a mismatch if the argument is no callback', () =>
    warns(
      withHandle(`
        $P1 = box 1
        $P0.'close'($P1) #! call-mismatch
        $P0.'close'(1) #! call-mismatch
        $P0.'flush'(done) #! call-mismatch`),
    ));

  it('gives a status, as the op does', () =>
    warns(
      withHandle(`
        $P1 = $P0.'read'(1, done) #! portability
        $P1.'return'()
        $P1.'flush'() #! unknown-method
        $P2 = print $P0, 'a', done
        $P2.'flush'() #! unknown-method`),
    ));
});
