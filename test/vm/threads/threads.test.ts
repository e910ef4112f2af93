import { assertDies, assertPrints } from '../run-pir';

/** `$P0` is a new thread and `$P1` the sub for it, whose parameter is `given`. */
const threaded = (main, body) => `
.sub main :main
  $P0 = new 'ParrotThread'
  $P1 = get_global 'work'
  ${main}
.end
.sub work
  .param pmc given :optional
  ${body}
.end`;

const SET_GLOBAL = "$P2 = box 1\nset_global 'x', $P2\n";

describe('ParrotThread', () => {
  it('gets copies of its arguments and the globals, and gives its result to join', () =>
    assertPrints(
      threaded(
        `${SET_GLOBAL}$P0.'run_clone'($P1, $P2)\n$P3 = $P0.'join'()\nsay $P3\n$P3 = get_global 'x'\nsay $P3`,
        "inc given\n$P0 = get_global 'x'\ninc $P0\n.return (given)",
      ),
      [3, 1],
    ));

  it('has only the subs without the flag for globals', () =>
    assertPrints(
      threaded(
        `${SET_GLOBAL}$P0.'run'(1, $P1)`,
        "$P0 = get_global 'x'\n$I0 = isnull $P0\nsay $I0\n$P0 = get_global 'work'\nsay $P0",
      ),
      [1, 'work'],
    ));

  it('is what getinterp gives inside it', () =>
    assertPrints(threaded("$P0.'run_clone'($P1)", '$P0 = getinterp\n$I0 = $P0\nsay $I0'), [1]));

  for (const method of ['kill', 'detach']) {
    it(`does not keep the program alive after ${method}`, () =>
      assertPrints(threaded(`$P0.'run_clone'($P1)\n$P0.'${method}'()\nsay 'end'`, 'spin: goto spin'), [
        'end',
      ]));
  }

  it("can't be joined before it starts", () =>
    assertDies(threaded("$P0.'join'()", ''), "Can't join thread 1, which has not been started"));

  it('shares a SharedRef and a TQueue, whose shift waits', () =>
    assertPrints(
      threaded(
        `$P2 = box 1
        $P3 = new 'SharedRef', $P2
        $P4 = new 'TQueue'
        $P5 = new 'ResizablePMCArray'
        push $P5, $P3
        push $P5, $P4
        $P0.'run_clone'($P1, $P5)
        $P6 = shift $P4
        say $P6
        say $P2`,
        "$P0 = given[0]\ninc $P0\n$P1 = given[1]\n$P2 = box 'sent'\npush $P1, $P2",
      ),
      ['sent', 2],
    ));
});

describe('types that Parrot removed', () => {
  for (const name of ['TQueue', 'Array']) {
    it(`leave the name ${name} to a program's class`, () =>
      assertPrints(
        `$P0 = get_class '${name}'\n$I0 = isnull $P0\nsay $I0\n$P0 = newclass '${name}'
        $P0 = new '${name}'\n$I0 = isa $P0, 'Object'\nsay $I0`,
        [1, 1],
      ));
  }

  it('include Array, which does not grow for a store', () =>
    assertDies(
      "$P0 = new 'Array'\n$P0 = 1\n$P0[0] = 1\npush $P0, 1\n$P0[2] = 1",
      'Array index out of bounds!',
    ));
});
