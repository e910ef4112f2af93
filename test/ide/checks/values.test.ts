import { main, warns } from './warnings';

describe('a PMC that is null', () => {
  it('is reported on a path that does not set it, once', () =>
    warns(
      main(`
        .param int n
        if n goto use
        $P0 = new 'ResizablePMCArray'
        use:
        push $P0, 1 #! null-pmc
        push $P0, 2`),
    ));

  it('is reported after null, and where a test has found it so', () =>
    warns(
      main(`
        .param pmc item
        null $P0
        $I0 = defined $P0
        $P0.'name'() #! null-pmc
        unless null item goto done
        $S0 = item #! null-pmc
        done:`),
    ));

  it('is not reported past a test that may keep it away', () =>
    warns(
      main(`
        .param int n
        if n goto first
        $P0 = box 1
        $P1 = box 1
        first:
        if null $P0 goto second
        say $P0
        second:
        if n goto done
        say $P1
        done:`),
    ));

  it('is not reported where the path with the null has died, or a handler or another sub may set it', () =>
    warns(
      main(`
        .param pmc item
        .lex '$x', $P1
        unless null item goto use
        die 'no item'
        use:
        say item
        null $P1
        main($P1)
        say $P1`),
    ));

  it('may be an optional parameter that a call leaves out', () =>
    warns(
      main(
        'left_out()\npassed(1)\ntested()',
        `
        .sub left_out
          .param pmc item :optional
          say item #! null-pmc
        .end
        .sub passed
          .param pmc item :optional
          say item
        .end
        .sub tested
          .param pmc item :optional
          .param int has_item :opt_flag
          unless has_item goto done
          say item
          done:
        .end`,
      ),
    ));
});

describe('an op that the type lacks', () => {
  it('is reported only if every type that the PMC may have lacks it', () =>
    warns(
      main(`
        .param int n
        $P0 = box 1
        push $P0, 1 #! wrong-type
        $P0() #! wrong-type
        if n goto use
        $P0 = new 'ResizablePMCArray'
        use:
        push $P0, 1`),
    ));

  it('goes by isa, by results, and by what is copied in', () =>
    warns(
      main(
        `
        .param pmc item
        $I0 = isa item, 'Float'
        unless $I0 goto other
        push item, 1 #! wrong-type
        other:
        push item, 1
        $P0 = count()
        $P1 = shift $P0 #! wrong-type
        copy $P0, item
        $P1 = shift $P0`,
        '.sub count\n.return (3)\n.end',
      ),
    ));

  it('counts overrides and built-in parents', () =>
    warns(
      main(
        `
        $P0 = newclass 'Plain'
        $P0 = newclass 'Stack'
        $P0 = subclass 'ResizablePMCArray', 'List'
        $P1 = new 'Plain'
        push $P1, 1 #! wrong-type
        $P1 = new 'Stack'
        push $P1, 1
        $P1 = new 'List'
        push $P1, 1`,
        ".namespace ['Stack']\n.sub push_integer :vtable\n.param int n\n.end",
      ),
    ));
});

describe('calls of known subs and methods', () => {
  const SHAPE = `
    .namespace ['Shape']
    .sub scale :method
      .param num by
      .param int round :named('round') :optional
    .end
    .sub make
      .param int sides
      .return (sides)
    .end`;

  it('must have arguments that fit', () =>
    warns(
      main(
        `
        $P0 = newclass 'Shape'
        $P1 = new 'Shape'
        $P1.'scale'(2.0, 'round'=>1)
        $P1.'scale'() #! call-mismatch
        $P1.'scale'(1.0, 'rond'=>1) #! call-mismatch
        $P2 = get_hll_global ['Shape'], 'make'
        $P2(3)
        $P2(3, 4) #! call-mismatch
        $P3 = box 'text'
        $P3.'replace'('t') #! call-mismatch
        $P4 = split ' ', 't s'
        $P3.'replace'($P4 :flat)`,
        SHAPE,
      ),
    ));

  it('must not use a result that is never given', () =>
    warns(
      main(
        `
        $P0 = nothing() #! no-result
        say $P0
        $P0 = nothing()
        $P0 = passes_on()
        say $P0
        $P0 = counts()
        say $P0`,
        '.sub nothing\n.end\n.sub passes_on\n.tailcall counts()\n.end\n.sub counts\n.yield (1)\n.end',
      ),
    ));
});

describe('what the VM will refuse', () => {
  it('gets a hint', () => warns(main("$P0 = new 'Proxy' #! parrot-only\n$P0.'anything'()")));
});
