import { assertDies, assertPrints } from '../run-pir';

const main = (body, rest) => `.sub main :main\n${body}\n.end\n${rest}`;

describe('calls', () => {
  it('convert arguments and results to the receiving types', () =>
    assertPrints(
      main(
        `($S0, $I0) = echo('12abc', 2.75)
        say $S0
        say $I0`,
        `.sub echo
          .param int number
          .param pmc boxed
          $S0 = typeof boxed
          say $S0
          .return (number, boxed)
        .end`,
      ),
      ['Float', '12', '2'],
    ));

  it('fill optional, named and slurpy parameters', () =>
    assertPrints(
      main(
        `describe(1)
        describe(1, 2, 3, 4, 'size' => 5, 'other' => 6)
        $P0 = split ' ', '7 8 9'
        $P1 = new 'Hash'
        $P1['size'] = 10
        describe($P0 :flat, $P1 :flat :named)`,
        `.sub describe
          .param int first
          .param int second :optional
          .param int has_second :opt_flag
          .param pmc rest :slurpy
          .param int size :named('size') :optional
          .param pmc others :slurpy :named
          $I0 = elements rest
          $I1 = elements others
          $P0 = gather(first, second, has_second, $I0, size, $I1)
          $S0 = join ' ', $P0
          say $S0
        .end
        .sub gather
          .param pmc all :slurpy
          .return (all)
        .end`,
      ),
      ['1 0 0 0 0 0', '1 2 1 2 5 1', '7 8 1 1 10 0'],
    ));

  const two = ".sub two\n.param int a\n.param int b :named('b')\n.end";
  for (const [call, message] of [
    ['two()', 'too few positional arguments: 0 passed, 1 (or more) expected'],
    ['two(1, 2, 3)', 'too many positional arguments: 3 passed, 2 expected'],
    ['two(1)', "too few named arguments: no argument for required parameter 'b'"],
    ["two(1, 'b' => 2, 'c' => 3)", "too many named arguments: 'c' not used"],
    ['absent()', 'Could not find sub absent'],
  ]) {
    it(`refuse ${call}`, () => assertDies(main(call, two), message));
  }

  it('go past the recursion limit by tail calls, and not otherwise', async () => {
    const countdown = (call) =>
      main(
        '$S0 = down(5000)\nsay $S0',
        `.sub down\n.param int n\nif n goto more\n.return ('landed')\nmore:\ndec n\n${call}\n.end`,
      );
    await assertPrints(countdown('.tailcall down(n)'), ['landed']);
    await assertDies(countdown('down(n)'), 'maximum recursion depth exceeded');
  });

  it('keep registers across a call that is made on only one path', () =>
    assertPrints(
      main(
        `$I0 = 0
        $N0 = 0.5
        loop:
        $I1 = $I0 % 2
        if $I1 goto skip
        nothing()
        $N0 *= 2
        skip:
        inc $I0
        if $I0 < 5 goto loop
        nothing()
        say $I0
        say $N0`,
        '.sub nothing\n.end',
      ),
      [5, 4],
    ));

  it('leave a register that was never set at its default', () =>
    assertPrints(
      main(
        "unset(1, 9223372036854775807, 'text')",
        `.sub unset
        .param int a
        .param int b
        .param string c
        nothing()
        say $N0
        say $I0
      .end
      .sub nothing\n.end`,
      ),
      [0, 0],
    ));

  it('run :immediate, :postcomp and :init subs in turn, and not :load subs', () =>
    assertPrints(
      ['init', 'load', 'main', 'postcomp', 'immediate']
        .map((flag) => `.sub ${flag}_sub :${flag}\nsay '${flag}'\n.end`)
        .join('\n'),
      ['immediate', 'postcomp', 'init', 'main'],
    ));

  it('give each closure its own lexicals', () =>
    assertPrints(
      main(
        `$P0 = counter(10)
        $P1 = counter(20)
        $P0()
        $P1()
        $P0()`,
        `.sub counter
          .param int count
          .lex 'count', count
          .const 'Sub' inner = 'next'
          $P0 = newclosure inner
          .return ($P0)
        .end
        .sub next :outer('counter')
          $I0 = find_lex 'count'
          inc $I0
          store_lex 'count', $I0
          say $I0
        .end`,
      ),
      [11, 21, 12],
    ));

  it('refuses to run a Sub that has no code', () =>
    assertDies(`$P0 = new 'Sub'\n$P0()`, 'attempt to access code outside of current code segment'));

  it('makes a Sub from its fields, which has no code to run', async () => {
    const make = "$P0 = new 'Hash'\n$P0['name'] = 'made'\n$P0['end_offs'] = 9\n$P1 = new 'Sub', $P0";
    await assertPrints(`${make}\nsay $P1\n$I0 = $P1.'end_offs'()\nsay $I0`, ['made', 9]);
    await assertDies(`${make}\n$P1()`, 'attempt to access code outside of current code segment');
  });

  it("gives the start of its unit's code for any key of a Sub", () =>
    assertPrints(
      `.sub main :main\n$P0 = get_global 'main'\n$P1 = get_global 'other'\n$I0 = $P0[0]\n$I1 = $P1[7]
      $I2 = $I0 == $I1\nsay $I2\n$I2 = $I0 != 0\nsay $I2\n.end\n.sub other\n.end`,
      [1, 1],
    ));

  it("never shows a caller's registers as the arguments in its context", () =>
    assertPrints(
      `.sub main :main\n$P0 = box 'a'\nouter($P0, $P0)\n.end
      .sub outer\n.param pmc a\n.param pmc b\n$I0 = 7\ninner()\nsay $I0\n.end
      .sub inner\n$P0 = getinterp\n$P1 = $P0['context'; 1]\n$I0 = elements $P1
      next: unless $I0 goto done\ndec $I0\n$S0 = $P1[$I0]\nif $S0 == 'a' goto next\nsay $S0\ndone:\n.end`,
      [7],
    ));
});
