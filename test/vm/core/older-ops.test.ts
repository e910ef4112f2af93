import { assertDies, assertPrints } from '../run-pir';

const action = ".sub tidy\n.param int is_exception\nprint 'tidy '\nsay is_exception\n.end";

describe('ops that Parrot dropped', () => {
  it('bsr and ret nest, and a continuation restores their stack', () =>
    assertPrints(
      `$I0 = 0
      bsr outer
      say 'back'
      if $I0 == 2 goto done
      $P0()
      outer:
      bsr inner
      ret
      inner:
      $P0 = new 'Continuation'
      set_label $P0, again
      again:
      inc $I0
      ret
      done:`,
      ['back', 'back'],
    ));

  it('ret needs a bsr', () => assertDies('ret', 'ret has no bsr to return to'));

  it('an action runs at popmark, on return, and when an exception passes it', () =>
    assertPrints(
      `.sub main :main
        .const 'Sub' tidy = 'tidy'
        pushmark 1
        pushaction tidy
        popmark 1
        work(0)
        push_eh caught
        work(1)
      caught:
        say 'caught'
      .end
      .sub work
        .param int fails
        .const 'Sub' tidy = 'tidy'
        pushaction tidy
        say 'work'
        unless fails goto done
        die 'failed'
      done:
      .end\n${action}`,
      ['tidy 0', 'work', 'tidy 0', 'work', 'tidy 1', 'caught'],
    ));

  it('an action runs when a continuation leaves it', () =>
    assertPrints(
      `.sub main :main
        $P0 = new 'Continuation'
        set_label $P0, out
        .const 'Sub' tidy = 'tidy'
        pushaction tidy
        $P0()
      out:
        say 'out'
      .end\n${action}`,
      ['tidy 0', 'out'],
    ));

  it('save and restore keep a typed stack', async () => {
    await assertPrints("save 1\nsave 'two'\nrestore $S0\nrestore $I0\nsay $S0\nsay $I0", ['two', 1]);
    await assertDies('save 1\nrestore $S0', 'Wrong type on top of stack!');
  });

  it('types and attributes go by number', () =>
    assertPrints(
      `$P0 = newclass 'Pair'
      addattribute $P0, 'left'
      addattribute $P0, 'right'
      find_type $I0, 'Pair'
      $P1 = new $I0
      classname $S0, $P1
      say $S0
      classoffset $I1, $P1, 'Pair'
      inc $I1
      $P2 = box 5
      setattribute $P1, $I1, $P2
      $P3 = getattribute $P1, 'right'
      say $P3`,
      ['Pair', 5],
    ));

  it('.HLL_map sets the type that a language boxes to', () =>
    assertPrints(
      `.HLL 'exact', ''
      .HLL_map 'Integer' = 'BigInt'
      .sub main :main
        $P0 = box 1
        $S0 = typeof $P0
        say $S0
      .end`,
      ['BigInt'],
    ));
});
