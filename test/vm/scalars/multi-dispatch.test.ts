import { assertDies, assertPrints } from '../run-pir';

const candidate = (type, parameter = 'pmc') =>
  `.sub which :multi(${type})\n.param ${parameter} x\nsay '${type}'\n.end\n`;

describe('multiple dispatch', () => {
  it('calls the nearest candidate', () =>
    assertPrints(
      `.sub main :main
        which(1)\nwhich(1.5)\nwhich('s')
        $P0 = subclass 'Float', 'Length'\n$P1 = new $P0\nwhich($P1)
        $P1 = box 1\nwhich($P1)
      .end\n${candidate('_')}${candidate('int', 'int')}${candidate('Float')}`,
      ['int', 'Float', '_', 'Float', '_'],
    ));

  it('says when no candidate applies', () =>
    assertDies(
      `.sub main :main\nwhich('s')\n.end\n${candidate('Float')}`,
      "No applicable candidates found to dispatch to for 'which'",
    ));

  it('takes an operator from add_multi, even after it has been used', () =>
    assertPrints(
      `.sub main :main
        $P0 = subclass 'Integer', 'Count'\n$P1 = new $P0\n$P1 = 2
        $P2 = $P1 + $P1\nsay $P2
        $P3 = get_global 'plus'\nadd_multi 'add', 'Count,Count,DEFAULT', $P3
        $P2 = $P1 + $P1\nsay $P2
        $P4 = find_multi 'add', 'Count,Count,Integer'\nsay $P4
      .end
      .sub plus\n.param pmc operands :slurpy\n.return ('mine')\n.end`,
      ['4', 'mine', 'plus'],
    ));

  it('says when no operator applies', () =>
    assertDies(
      `$P0 = new 'Hash'\n$P1 = $P0 + $P0`,
      "Multiple Dispatch: No suitable candidate found for 'add', with signature 'PPP->P'",
    ));
});
