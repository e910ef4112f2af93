// An object reaches its built-in parent through its `proxy` attribute.
import { assertDies, assertPrints } from '../run-pir';

/** `$P0` is an instance of a subclass whose every attribute is the global `target`, made by `setUp`. */
function redirected(parent, setUp, body) {
  return `.sub main :main
      ${setUp}
      set_global 'target', $P1
      $P0 = subclass '${parent}', 'Wrap'
      $P0 = new 'Wrap'
      ${body}
    .end
    .namespace ['Wrap']
    .sub get_attr_str :vtable :method
      .param string name
      $P0 = get_hll_global 'target'
      .return ($P0)
    .end\n`;
}

describe('a built-in parent', () => {
  it('is read and written through a get_attr_str override', () =>
    assertPrints(redirected('Integer', '$P1 = box 4', '$I0 = $P0\nsay $I0\n$P0 += 3\nsay $P1'), [4, 7]));

  it('is sorted through that override', () =>
    assertPrints(
      redirected(
        'ResizablePMCArray',
        "$P1 = new 'ResizablePMCArray'\npush $P1, 2\npush $P1, 1",
        "$P0.'sort'()\n$S0 = join ',', $P1\nsay $S0",
      ),
      ['1,2'],
    ));

  it('is passed over when the override gives null', () =>
    assertDies(
      redirected('String', 'null $P1', '$S0 = $P0'),
      "get_string() not implemented in class 'Wrap'",
    ));

  it("is hidden by a subclass's own attribute of that name", () =>
    assertPrints(
      `$P0 = subclass 'String', 'Wrap'
      addattribute $P0, 'proxy'
      $P0 = new 'Wrap'
      $P1 = box 'mine'
      setattribute $P0, 'proxy', $P1
      say $P0`,
      ['mine'],
    ));
});
