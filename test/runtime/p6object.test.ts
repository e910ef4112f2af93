import { assertDies, assertPrints } from '../vm/run-pir';

const program = (body, rest = '') => `
  .sub main :main
    .local pmc meta, proto, object
    load_bytecode 'P6object.pbc'
    meta = get_root_global ['parrot'], 'P6metaclass'
    ${body}
  .end
  .sub shown
    .param pmc values :slurpy
    $S0 = join ' ', values
    say $S0
  .end
  ${rest}`;

const GREETER = `
  .namespace ['Greeter']
  .sub greet :method
    .return ('hello')
  .end
  .sub sqrt :method
    .return ('mine')
  .end`;

describe('P6object', () => {
  it('stores an undefined protoobject under the class name, and for export', () =>
    assertPrints(
      program(`
        proto = meta.'new_class'('Geo::Point')
        $P0 = get_hll_global ['Geo'], 'Point'
        $P1 = get_hll_global ['Geo'; 'EXPORT'; 'ALL'], 'Point'
        $P2 = meta.'get_proto'('Geo::Point')
        $S0 = typeof proto
        $I0 = defined proto
        shown($P0, $P1, $P2, $S0, $I0)
        $P0 = meta.'get_proto'('shown')
        $I0 = isnull $P0
        say $I0`),
      ['Geo::Point() Geo::Point() Geo::Point() Geo::Point 0', '1'],
    ));

  it('makes instances that know their class, and have its attributes but no new', () =>
    assertPrints(
      program(`
        proto = meta.'new_class'('Geo::Point', 'attr' => '$!x  $!y')
        meta.'add_attribute'(proto, '$!z')
        object = proto.'new'()
        setattribute object, '$!y', proto
        setattribute object, '$!z', proto
        $P0 = object.'WHAT'()
        $P1 = object.'WHO'()
        $P2 = object.'HOW'()
        $P2 = getattribute $P2, 'shortname'
        $P3 = meta.'get_parrotclass'(object)
        $I0 = meta.'can'(object, 'new')
        $I1 = defined object
        shown($P0, $P1, $P2, $P3, $I0, $I1)`),
      ['Geo::Point() Point Point Geo;Point 0 1'],
    ));

  it('takes parents as words, an array or a protoobject, and adds P6object last', () =>
    assertPrints(
      program(
        `proto = meta.'new_class'('A')
        $P0 = meta.'new_class'('B', 'parent' => 'A parrot;Hash')
        parents($P0)
        $P0 = split ' ', 'Integer Hash'
        $P0 = meta.'new_class'('C', 'parent' => $P0)
        parents($P0)
        $P0 = meta.'new_class'('D', 'parent' => proto)
        parents($P0)`,
        `.sub parents
          .param pmc proto
          $P0 = proto.'HOW'()
          $P0 = getattribute $P0, 'parrotclass'
          $P0 = inspect $P0, 'parents'
          shown($P0 :flat)
        .end`,
      ),
      ['A Hash', 'Integer Hash P6object', 'A'],
    ));

  it('names a parent that is missing', () =>
    assertDies(program(`meta.'new_class'('A', 'parent' => 'Nope')`), "P6object: there is no class 'Nope'"));

  it("uses a class's own new, inherited too, unless PROTOOVERRIDES leaves it out", () =>
    assertPrints(
      program(
        `meta.'new_class'('Own')
        proto = meta.'new_class'('Heir', 'parent' => 'Own')
        $S0 = proto.'new'()
        proto = meta.'new_class'('Plain', 'parent' => 'Own')
        object = proto.'new'()
        $S1 = typeof object
        shown($S0, $S1)`,
        `.namespace ['Own']
        .sub 'new' :method
          .return ('own')
        .end
        .namespace ['Plain']
        .sub PROTOOVERRIDES :method
          .return ()
        .end`,
      ),
      ['own Plain'],
    ));

  it('gives a built-in type the methods that it lacks', () =>
    assertPrints(
      program(
        `proto = meta.'new_class'('Greeter')
        meta.'register'('Float', 'parent' => proto, 'name' => 'Num')
        object = box 4.0
        $S0 = object.'greet'()
        $S1 = object.'sqrt'()
        $P0 = object.'WHAT'()
        shown($S0, $S1, $P0)`,
        GREETER,
      ),
      ['hello 2 Num()'],
    ));

  it('accepts its instances, and those of a type that shares its protoobject', () =>
    assertPrints(
      program(`
        proto = meta.'new_class'('Int')
        $I0 = proto.'ACCEPTS'(1)
        meta.'register'('Integer', 'protoobject' => proto)
        $I1 = proto.'ACCEPTS'(1)
        $I2 = proto.'ACCEPTS'(meta)
        $P0 = meta.'new_class'('Any')
        $I3 = $P0.'ACCEPTS'(meta)
        $I4 = $P0.'ACCEPTS'('text')
        $P0 = meta.'new_class'('Mu')
        $I5 = $P0.'ACCEPTS'('text')
        shown($I0, $I1, $I2, $I3, $I4, $I5)`),
      ['0 1 0 1 0 1'],
    ));

  it('adds methods, roles and parents, in the current and the older forms', () =>
    assertPrints(
      program(
        `proto = meta.'new_class'('A')
        $P0 = get_global 'shown'
        meta.'add_method'(proto, 'one', $P0)
        meta.'add_method'('two', $P0, 'to' => proto)
        $P1 = new 'Role'
        $P1.'add_method'('three', $P0)
        meta.'add_role'($P1, 'to' => 'A')
        $P1 = newclass 'Greeter'
        meta.'add_parent'($P1, 'to' => proto)
        object = proto.'new'()
        $I0 = can object, 'one'
        $I1 = can object, 'two'
        $I2 = can object, 'three'
        $S0 = object.'greet'()
        shown($I0, $I1, $I2, $S0)`,
        GREETER,
      ),
      ['1 1 1 hello'],
    ));

  it("defines a class in its caller's language, or the one named", () =>
    assertPrints(
      program(
        `$P0 = get_root_global ['mine'], 'define'
        $P0(meta)
        meta.'new_class'('B', 'hll' => 'mine', 'parent' => 'A')
        $P0 = get_root_global ['mine'], 'A'
        $P1 = get_root_global ['mine'], 'B'
        $P2 = get_hll_global 'A'
        $I0 = isnull $P2
        shown($P0, $P1, $I0)`,
        `.HLL 'mine'
        .sub define
          .param pmc meta
          meta.'new_class'('A', 'parent' => 'Hash')
        .end`,
      ),
      ['A() B() 1'],
    ));
});
