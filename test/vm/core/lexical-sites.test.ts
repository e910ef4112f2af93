import { assertDies, assertPrints } from '../run-pir';

const POLICIES = {
  compiled: {},
  packed: { eagerInstructions: 0 },
  'packed, then compiled': { eagerInstructions: 0, instructionsBeforeCompiling: 40, runsBeforeCompiling: 0 },
};

const SHOW = `.sub show :outer('main')\n$P0 = find_lex 'x'\nsay $P0\n.end`;

for (const [name, compilePolicy] of Object.entries(POLICIES)) {
  describe(`a lexical that one instruction looks up again, in code that is ${name}`, () => {
    const prints = (source, lines) => assertPrints(source, lines, { compilePolicy });

    it('is that of the frame at hand', () =>
      prints(
        `.sub main :main\n$P9 = counter(100)\nagain: $P0 = counter($I0)\n$P0()\n$I1 = $P0()\n$I2 += $I1\n$I3 = $P9()
        inc $I0\nif $I0 < 20 goto again\nsay $I2\nsay $I3\n.end
        .sub counter\n.param int start\n$I0 = start * 1\n$P1 = box 0\n$P0 = box $I0\n.lex 'n', $P0
        .const 'Sub' inner = 'next'\n$P1 = newclosure inner\n.return ($P1)\n.end
        .sub next :outer('counter')\n$P0 = find_lex 'n'\n$P0 = $P0 + 1\nstore_lex 'n', $P0\n.return ($P0)\n.end`,
        [230, 120],
      ));

    it('is shadowed by a nearer scope that the sub is given', () =>
      prints(
        `.sub main :main\n.lex 'x', $P0\n$P0 = box 'far'\nshow()\nshow()\nnear()\n.end\n${SHOW}
        .sub near :outer('main')\n.lex 'x', $P0\n$P0 = box 'near'\n$P1 = get_global 'show'\ncapture_lex $P1\nshow()\n.end`,
        ['far', 'far', 'near'],
      ));

    it('follows a name in a register', () =>
      prints(
        `.sub main :main\n.lex 'a', $P0\n.lex 'b', $P1\n$P0 = box 1\n$P1 = box 2\n$P2 = split '', 'aabac'
        again: $S0 = shift $P2\n$P3 = find_lex $S0\nif null $P3 goto done\nsay $P3\ngoto again\ndone:\n.end`,
        [1, 1, 2, 1],
      ));

    it('names a sub only while it holds one, and else the global does', () =>
      prints(
        `.sub main :main\n.lex 'chosen', $P0\ncall()\n$P0 = get_global 'other'\ncall()\ncall()\nnull $P0\ncall()\n.end
        .sub call :outer('main')\n$P0 = find_sub_not_null 'chosen'\n$P0()\n.end
        .sub chosen\nsay 'global'\n.end\n.sub other\nsay 'lexical'\n.end`,
        ['global', 'lexical', 'lexical', 'global'],
      ));

    it('moves with a new declaration', () =>
      prints(
        `.sub main :main\n.lex 'x', $P0\n.lex 'y', $P1\n$P0 = box 'first'\n$P1 = box 'second'\nshow()\nshow()
        $P2 = get_global 'main'\n$P2 = $P2.'get_lexinfo'()\n$I0 = $P2['y']\n$I0 >>= 2
        $P2.'declare_lex_preg'('x', $I0)\nshow()\n.end\n${SHOW}`,
        ['first', 'first', 'second'],
      ));

    it('is refused each time for a register of another type', () =>
      assertDies(
        `.sub main :main\n.lex 'x', $I0\npush_eh again\nshow()\nagain: pop_eh\nshow()\n.end\n${SHOW}`,
        "Lexical 'x' is of wrong register type in lexical lookup",
        { compilePolicy },
      ));
  });
}
