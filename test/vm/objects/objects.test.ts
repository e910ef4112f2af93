import { assertDies, assertPrints } from '../run-pir';

describe('an object', () => {
  it('keeps apart the attributes of one name in several classes', () =>
    assertPrints(
      `.sub main :main
         $P0 = newclass 'Base'
         addattribute $P0, 'pad'
         addattribute $P0, 'x'
         $P1 = subclass $P0, 'Derived'
         addattribute $P1, 'x'
         $P2 = new 'Base'
         $P3 = new 'Derived'
         store($P2, 'base')
         store($P3, 'derived')
         $P4 = box 'inherited'
         setattribute $P3, ['Base'], 'x', $P4
         show($P2)
         show($P3)
         show($P2)
         $P4 = getattribute $P3, $P0, 'x'
         say $P4
       .end
       .sub store
         .param pmc object
         .param pmc value
         setattribute object, 'x', value
       .end
       .sub show
         .param pmc object
         $P0 = getattribute object, 'x'
         say $P0
       .end`,
      ['base', 'derived', 'base', 'inherited'],
    ));

  it('says what it lacks', async () => {
    const start = `$P0 = newclass 'A'\n$P1 = new $P0\n`;
    await assertDies(`${start}$P2 = getattribute $P1, 'x'`, "No such attribute 'x'");
    await assertDies(`${start}$P2 = getattribute $P1, ['A'], 'x'`, "No such attribute 'x' in class 'A'");
    await assertDies(`${start}$P1.'m'()`, "Method 'm' not found for invocant of class 'A'");
    await assertDies(`${start}$P0.'m'()`, "Method 'm' not found for invocant of class 'A'");
    await assertDies(`${start}$I0 = $P1`, "get_integer() not implemented in class 'A'");
  });

  it('clones its attributes', () =>
    assertPrints(
      `$P0 = newclass 'A'
       addattribute $P0, 'x'
       $P1 = new $P0
       $P2 = box 1
       setattribute $P1, 'x', $P2
       $P3 = clone $P1
       $P2 = 2
       $P4 = getattribute $P3, 'x'
       say $P4`,
      ['1'],
    ));

  it('runs init from the most distant ancestor down', () =>
    assertPrints(
      `.sub main :main
         $P0 = newclass 'Base'
         $P1 = subclass $P0, 'Derived'
         $P2 = new 'Derived'
         $P3 = new 'Hash'
         $P2 = new 'Derived', $P3
       .end
       .namespace ['Base']
       .sub init :vtable
         say 'base'
       .end
       .sub init_pmc :vtable
         .param pmc values
         say 'base with values'
       .end
       .namespace ['Derived']
       .sub init :vtable
         say 'derived'
       .end`,
      ['base', 'derived', 'base with values'],
    ));

  it('answers isa, does and can for each class that one instruction meets', () =>
    assertPrints(
      `.sub main :main
         $P0 = subclass 'Hash', 'Table'
         $P1 = newclass 'Plain'
         $P2 = new 'Table'
         ask($P2)
         $P2 = new 'Plain'
         ask($P2)
         $P2 = new 'Hash'
         ask($P2)
       .end
       .sub ask
         .param pmc it
         $I0 = isa it, 'Table'
         print $I0
         $I0 = isa it, ['Hash']
         print $I0
         $I0 = does it, 'hash'
         print $I0
         $I0 = can it, 'update'
         say $I0
       .end`,
      ['1111', '0000', '0111'],
    ));

  it('uses a method that replaces one already called', () =>
    assertPrints(
      `.sub main :main
         .const 'Sub' newer = 'newer'
         $P0 = newclass 'A'
         $P1 = new $P0
         call($P1)
         $P0.'remove_method'('m')
         addmethod $P0, 'm', newer
         $P0.'clear_method_cache'()
         call($P1)
       .end
       .sub call
         .param pmc it
         it.'m'()
       .end
       .sub newer :method :anon
         say 'new'
       .end
       .namespace ['A']
       .sub m :method
         say 'old'
       .end`,
      ['old', 'new'],
    ));

  it('stops being one when it is overwritten', () =>
    assertDies(
      `$P0 = newclass 'A'
       addattribute $P0, 'x'
       $P1 = new $P0
       $P3 = new 'Hash'
       $I0 = 2
     again:
       $P2 = getattribute $P1, 'x'
       copy $P1, $P3
       dec $I0
       if $I0 goto again`,
      "get_attr_str() not implemented in class 'Hash'",
    ));

  it('is told from its class by an instruction that meets both', () =>
    assertPrints(
      `.sub main :main\n$P0 = newclass 'Dog'\naddattribute $P0, 'age'\n$P1 = new $P0\nshow($P1)\nshow($P0)\n.end
      .sub show\n.param pmc it\n$S0 = it.'name'()\nsay $S0\npush_eh failed\n$P0 = getattribute it, 'age'\n.return ()
      failed: .get_results ($P0)\nsay $P0\n.end
      .namespace ['Dog']\n.sub name :method\n.return ('Rex')\n.end`,
      ['Rex', 'Dog', "get_attr_str() not implemented in class 'Class'"],
    ));
});

describe('vtable overrides', () => {
  it('take and give truth values and counts as integers', () =>
    assertPrints(
      `.sub main :main
         $P0 = newclass 'Thing'
         $P1 = new $P0
         not $P1
         $I0 = elements $P1
         say $I0
         $P2 = box 'items'
         splice $P1, $P2, 1, 2
       .end
       .namespace ['Thing']
       .sub get_bool :vtable :method
         .return (0)
       .end
       .sub set_bool :vtable :method
         .param int value
         say value
       .end
       .sub elements :vtable :method
         .return ('12')
       .end
       .sub splice :vtable :method
         .param pmc items
         .param int offset
         .param int count
         say items
         say offset
         say count
       .end`,
      [1, 12, 'items', 1, 2],
    ));

  const withOverride = (body, override) => `
    .sub main :main
      $P0 = newclass 'A'
      $P1 = new $P0
      ${body}
    .end
    .namespace ['A']
    ${override}
    .end`;

  it('convert what they return', () =>
    assertPrints(withOverride('$I0 = elements $P1\nsay $I0', ".sub elements :vtable\n.return ('12')"), [
      '12',
    ]));

  it('take an integer key as a PMC where only that form is overridden', () =>
    assertPrints(
      withOverride(
        '$S0 = $P1[3]\nsay $S0',
        '.sub get_string_keyed :vtable\n.param pmc key\n$S0 = key\n.return ($S0)',
      ),
      ['3'],
    ));

  it('stand in for attributes', () =>
    assertPrints(
      withOverride(
        "$P2 = getattribute $P1, 'any'\nsay $P2",
        '.sub get_attr_str :vtable\n.param string name\n.return (name)',
      ),
      ['any'],
    ));

  it('invoke with the object first, and deeper than nested run loops could go', () =>
    assertPrints(
      withOverride(
        "$I0 = $P1(50000, 'step' => 1)\nsay $I0",
        `.sub invoke :vtable
           .param int count
           .param int step :named('step')
           if count == 0 goto done
           count -= step
           .tailcall self(count, 'step' => step)
         done:
           .return (42)`,
      ),
      ['42'],
    ));
});

describe('a subclass of a built-in', () => {
  it('passes on what it does not override', () =>
    assertPrints(
      `.sub main :main
         $P0 = subclass 'ResizablePMCArray', 'List'
         $P1 = new 'List'
         push $P1, 'a'
         $P1.'push'('b')
         $S0 = $P1[1]
         say $S0
         say $P1
         $P2 = getattribute $P1, ['ResizablePMCArray'], 'proxy'
         say $P2
       .end
       .namespace ['List']
       .sub get_string :vtable
         .return ('a list')
       .end`,
      ['b', 'a list', '2'],
    ));

  it("lets the built-in's methods reach its overrides", () =>
    assertPrints(
      `.sub main :main
         $P0 = subclass 'Class', 'Meta'
         $P1 = new 'Meta'
         $P2 = $P1.'inspect'('methods')
         say $P2
       .end
       .namespace ['Meta']
       .sub inspect_str :vtable
         .param string what
         .return (what)
       .end`,
      ['methods'],
    ));

  it('has the attributes of Exception', () =>
    assertPrints(
      `$P0 = subclass 'Exception', 'Mine'
       $P1 = new 'Mine'
       $P2 = box 'cargo'
       setattribute $P1, 'payload', $P2
       $P3 = getattribute $P1, 'payload'
       say $P3`,
      ['cargo'],
    ));
});

describe('any PMC', () => {
  it('morphs in place', () =>
    assertPrints(
      `$P0 = new 'Integer'\n$P1 = $P0\n$P2 = get_class 'Hash'\nmorph $P0, $P2\n$S0 = typeof $P1\nsay $S0`,
      ['Hash'],
    ));

  it('has an id of its own', () =>
    assertPrints(
      `$P0 = box 1
       $P1 = box 1
       $I0 = get_id $P0
       $I1 = get_id $P1
       $I2 = get_id $P0
       $I1 = iseq $I0, $I1
       $I2 = iseq $I0, $I2
       print $I1
       say $I2`,
      ['01'],
    ));

  it('is what its built-in method without a result gives back', () =>
    assertPrints(`$P0 = box 'ab'\n$P1 = $P0.'reverse'()\nsay $P1`, ['ba']));

  it('has properties', () =>
    assertPrints(
      `$P0 = box 1
       $P1 = box 'red'
       setprop $P0, 'colour', $P1
       $P2 = getprop $P0, 'colour'
       say $P2
       $P3 = prophash $P0
       delprop $P0, 'colour'
       $I0 = elements $P3
       say $I0`,
      ['red', '0'],
    ));

  const readOnly = `$P0 = new 'ResizablePMCArray'\n$P1 = box 1\nsetprop $P0, '_ro', $P1\n`;

  it('refuses writes while _ro is set', () =>
    assertDies(`${readOnly}push $P0, 1`, "push_integer() in read-only instance of 'ResizablePMCArray'"));

  it('takes writes again when _ro is cleared', () =>
    assertPrints(`${readOnly}$P1 = 0\nsetprop $P0, '_ro', $P1\npush $P0, 1\nsay $P0`, ['1']));
});
