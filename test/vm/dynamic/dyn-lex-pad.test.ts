import { assertDies, assertPrints } from '../run-pir';

const MAPPED = `
.loadlib 'dynlexpad'
.HLL 'open'
.sub setup :anon :init
  $P0 = getinterp
  $P1 = get_class 'LexPad'
  $P2 = get_class 'DynLexPad'
  $P0.'hll_map'($P1, $P2)
.end
`;

describe('DynLexPad', () => {
  it('shadows a lexical that the same instruction has found before', () =>
    assertPrints(
      `${MAPPED}
      .sub main :main\n.lex 'x', $P0\n$P0 = box 'declared'\ninner()\n.end
      .sub inner :outer('main') :lex\n.lex 'other', $P3
        again: $P0 = find_lex 'x'\nsay $P0\n$P1 = getinterp\n$P1 = $P1['lexpad']\n$P2 = box 'added'\n$P1['x'] = $P2
        inc $I0\nif $I0 < 2 goto again
      .end`,
      ['declared', 'added'],
    ));

  it('takes an undeclared name in the outermost scope, beside the declared ones', () =>
    assertPrints(
      `${MAPPED}
      .sub main :main
        .lex 'declared', $P0
        inner()
        say $P0
        $P1 = find_lex 'added'
        say $P1
        $P1 = find_name 'added'
        say $P1
        $P2 = getinterp
        $P2 = $P2['lexpad']
        $S0 = typeof $P2
        say $S0
        $I0 = elements $P2
        say $I0
      .end
      .sub inner :outer('main')
        $P0 = box 1
        store_lex 'declared', $P0
        $P0 = box 2
        store_lex 'added', $P0
      .end`,
      ['1', '2', '2', 'DynLexPad', '2'],
    ));

  it('leaves the pads of other languages alone', () =>
    assertDies(
      `${MAPPED}.HLL 'parrot'\n.sub main :main :lex\n$P0 = box 1\nstore_lex 'added', $P0\n.end`,
      "Lexical 'added' not found",
    ));
});
