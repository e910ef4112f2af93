import { main, warns } from './warnings';

describe('the model of types that Parrot removed', () => {
  it('knows their methods, and lets a reference have any', () =>
    warns(
      main(`$P0 = new 'STMVar'
      $P0.'get_raed'() #! unknown-method get_read
      $P1 = new 'STMRef'
      $P1.'anything'()`),
    ));

  it("puts a program's own class in their place", () =>
    warns(main("$P0 = newclass 'STMVar'\n$P0 = new 'STMVar'\n$P0.'get_read'() #! unknown-method")));
});
