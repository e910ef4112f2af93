import assert from 'node:assert/strict';
import fc from 'fast-check';
import { linearize } from '../../../server/src/vm/pmc/objects/linearization';
import { assertDies, assertPrints } from '../run-pir';

describe('Class', () => {
  it('orders a diamond by C3', () =>
    assertPrints(
      `$P0 = newclass 'Top'
       $P1 = subclass $P0, 'Left'
       $P2 = subclass 'Top', 'Right'
       $P3 = subclass $P1, ['Deep';'Bottom']
       addparent $P3, $P2
       $P4 = inspect $P3, 'all_parents'
       $S0 = join ' ', $P4
       say $S0`,
      ['Deep;Bottom Left Right Top'],
    ));

  it('is built from a hash', () =>
    assertPrints(
      `$P0 = new 'Hash'
       $P0['name'] = 'Point'
       $P1 = split ' ', 'x y'
       $P0['attributes'] = $P1
       $P2 = newclass $P0
       $P3 = $P2.'new'('y' => 7)
       $P4 = getattribute $P3, 'y'
       say $P4
       $P5 = $P2.'attributes'()
       $S0 = $P5['x';'name']
       say $S0`,
      ['7', 'x'],
    ));

  it('is looked up in the running language first', () =>
    assertPrints(
      `.HLL 'other'
       .sub main :main
         $P0 = newclass 'Hash'
         addattribute $P0, 'mine'
         $P1 = new 'Hash'
         $I0 = isa $P1, 'Object'
         say $I0
         $P1 = root_new ['parrot';'Hash']
         $I0 = isa $P1, 'Object'
         say $I0
       .end`,
      ['1', '0'],
    ));

  it('clones into an anonymous class that can still change', () =>
    assertPrints(
      `$P0 = newclass 'A'
       addattribute $P0, 'x'
       $P1 = new $P0
       $P2 = clone $P0
       addattribute $P2, 'y'
       $S0 = $P2
       say $S0
       $P3 = inspect $P2, 'attributes'
       $I0 = elements $P3
       say $I0`,
      ['', '2'],
    ));

  it("has its type number in the interpreter's table of names", () =>
    assertPrints(
      `$P0 = newclass ['A';'B']
       $P1 = getinterp
       $P1 = $P1[0]
       $P1 = $P1['A';'B']
       $I0 = $P0
       $I1 = $P1
       $I0 = iseq $I0, $I1
       say $I0`,
      ['1'],
    ));

  const refusals = {
    "newclass $P1, 'A'": 'Class A already registered',
    'addparent $P0, $P0': "Can't be own parent",
    "$P1 = subclass 'A', 'B'\naddparent $P0, $P1": "Loop in class hierarchy: 'A' is an ancestor of 'B'",
    "$P1 = subclass 'A', 'B'\n$P2 = subclass 'A', 'C'\naddparent $P2, $P1":
      'Could not build C3 linearization: ambiguous hierarchy',
    "$P1 = new 'A'\naddattribute $P0, 'x'": 'Modifications to classes are not allowed after instantiation',
    "addattribute $P0, 'x'\naddattribute $P0, 'x'": "Attribute 'x' already exists in 'A'",
    "$P1 = subclass 'Z'": "Class 'Z' doesn't exist",
    "$P1 = new 'Z'": "Class 'Z' not found",
    "$P1 = new ['Y';'Z']": "Class '[ 'Y' ; 'Z' ]' not found",
    "$P1 = new 'Object'": 'Object must be created by a class',
    "$P0.'add_vtable_override'('fly', $P0)": "'fly' is not a valid vtable function name",
  };
  for (const [code, message] of Object.entries(refusals)) {
    it(`refuses with: ${message}`, () => assertDies(`$P0 = newclass 'A'\n${code}`, message));
  }
});

describe('C3 order', () => {
  it("lists each ancestor once, and keeps every parent's own order", () => {
    const hierarchies = fc.array(fc.uniqueArray(fc.nat(7), { maxLength: 3 }), { minLength: 1, maxLength: 8 });
    const isSubsequence = (part, whole) =>
      assert.deepEqual(
        whole.filter((node) => part.includes(node)),
        part,
      );
    const property = fc.property(hierarchies, (choices) => {
      const nodes = [];
      for (const indexes of choices) {
        const parents = indexes.filter((index) => index < nodes.length).map((index) => nodes[index]);
        let order;
        try {
          order = linearize(parents);
        } catch (error) {
          assert.match(error.message, /ambiguous hierarchy/);
          assert.ok(parents.length > 1);
          continue;
        }
        isSubsequence(parents, order);
        for (const parent of parents) isSubsequence([parent, ...parent.order], order);
        assert.equal(order.length, new Set(parents.flatMap((parent) => [parent, ...parent.order])).size);
        nodes.push({ id: nodes.length, parents, order });
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('Role', () => {
  const composing = (body) => `
    .sub main :main
      $P0 = new 'Role'
      $P0.'name'('Walker')
      $P1 = newclass 'Dog'
      ${body}
    .end
    .namespace ['Walker']
    .sub move :method
      say 'walks'
    .end
    .namespace ['Dog']
    .sub move :method
      say 'runs'
    .end`;

  it('conflicts with a method of the class', () =>
    assertDies(
      composing('addrole $P1, $P0'),
      "A conflict occurred during role composition due to method 'move'",
    ));

  it('excludes and renames methods', () =>
    assertPrints(
      composing(`$P2 = split ' ', 'move'
        $P3 = new 'Hash'
        $P3['move'] = 'stroll'
        $P1.'add_role'($P0, 'exclude_method' => $P2, 'alias_method' => $P3)
        $P4 = new $P1
        $P4.'move'()
        $P4.'stroll'()
        $I0 = does $P4, 'Walker'
        say $I0
        $I0 = does $P4, $P0
        say $I0`),
      ['runs', 'walks', '1', '1'],
    ));
});

describe('PMCProxy', () => {
  it('is the class of a built-in, and makes its instances', () =>
    assertPrints(
      `$P0 = new 'ResizablePMCArray'
       $P1 = typeof $P0
       $S0 = typeof $P1
       say $S0
       $P2 = $P1.'parents'()
       $S0 = join ' ', $P2
       say $S0
       $P3 = $P1.'new'()
       $S0 = typeof $P3
       say $S0`,
      ['PMCProxy', 'FixedPMCArray', 'ResizablePMCArray'],
    ));

  it("finds a method that a program puts in the type's namespace", () =>
    assertPrints(
      `.sub main :main
         $P0 = new 'ResizablePMCArray'
         $P0.'describe'()
       .end
       .namespace ['FixedPMCArray']
       .sub describe :method
         say 'an array'
       .end`,
      ['an array'],
    ));
});
