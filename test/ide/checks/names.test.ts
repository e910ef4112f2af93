import { main, warns } from './warnings';

const DOG = `
.namespace ['Dog']
.sub bark :method
.end
.namespace []`;

describe('names that nothing defines', () => {
  it('finds subs in the namespace, the root, the file and variables', () =>
    warns(`
      .sub main :main
        .local pmc callback
        callback = get_global 'square'
        square(1)
        hidden()
        sqare(1) #! unknown-sub square
        calback() #! unknown-sub callback
        nowhere() #! unknown-sub
        inner() #! unknown-sub
      .end
      .sub square
        .param int n
      .end
      .sub hidden :anon
      .end
      .namespace ['A']
      .sub inner
        square(2)
        hidden() #! unknown-sub
      .end`));

  it('finds globals, and lets a program test for one', () =>
    warns(
      main(`
        $P0 = box 1
        set_hll_global ['A'], 'total', $P0
        $P1 = get_root_global ['parrot'; 'A'], 'total'
        $P1 = get_hll_global 'A'
        $P1 = get_hll_global ['A'], 'totl' #! unknown-global total
        $P1 = get_global 'total' #! unknown-global
        $P1 = get_global 'cache'
        if null $P1 goto done
        $P1 = get_root_global ['MULTI'], 'add'
        done:`),
    ));

  it('finds lexicals along :outer', () =>
    warns(`
      .sub main :main
        .lex '$count', $P0
      .end
      .sub inner :outer('main')
        $P0 = find_lex '$count'
        store_lex '$cuont', $P0 #! unknown-lexical $count
        $P0 = find_dynamic_lex '$*ANY'
      .end
      .sub apart
        $P0 = find_lex '$count' #! unknown-lexical
      .end`));

  it('finds classes, and the part of a key that is at fault', () =>
    warns(
      main(`
        $P0 = newclass ['Zoo'; 'Keeper']
        $P0 = subclass 'Hash', 'Table'
        $P1 = new 'Table'
        $P1 = root_new ['parrot'; 'Hash']
        $P1 = new 'ResizeablePMCArray' #! unknown-class ResizablePMCArray
        $P1 = new ['Zooo'; 'Keeper'] #! unknown-class Zoo
        $P1 = subclass 'Tabel', 'Sub2' #! unknown-class Table
        $I0 = isa $P1, 'Elsewhere'
        $I0 = isa $P1, 'Intger' #! unknown-class Integer`),
    ));

  it('finds methods and attributes through parents and roles', () =>
    warns(
      main(
        `
        $P0 = newclass 'Dog'
        addattribute $P0, 'name'
        $P1 = subclass $P0, 'Puppy'
        $P1.'add_attribute'('toy')
        $P2 = new 'Role'
        .const 'Sub' wag = 'wag'
        $P2.'add_method'('wag', wag)
        addrole $P1, $P2
        $P3 = new 'Puppy'
        $P3.'bark'()
        $P3.'wag'()
        $P3.'brak'() #! unknown-method bark
        $P4 = getattribute $P3, 'toy'
        setattribute $P3, 'nmae', $P4 #! unknown-attribute name
        $P3 = new $P0
        $P3.'wag'() #! unknown-method
        $P4 = getattribute $P3, 'toy' #! unknown-attribute
        $P3 = new 'Exception'
        $P4 = getattribute $P3, 'paylod' #! unknown-attribute payload
        $P3 = getstdout
        $P3.'flsh'() #! unknown-method flush`,
        `.sub wag\n.param pmc self\n.end${DOG}`,
      ),
    ));

  it('gives self the members of subclasses too, and an unknown PMC those of any class', () =>
    warns(`
      .sub main :main
        $P0 = newclass 'Shape'
        $P0 = subclass 'Shape', 'Square'
      .end
      .sub show
        .param pmc thing
        thing.'area'()
        thing.'perimeter'() #! unknown-method
        $I0 = can thing, 'weight'
        thing.'weight'()
      .end
      .namespace ['Shape']
      .sub describe :method
        self.'area'()
        self.'raea'() #! unknown-method area
      .end
      .namespace ['Square']
      .sub area :method
      .end`));

  it("knows the classes of P6object's new_class", () =>
    warns(`
      //- /main.pir
      .sub main :main
        load_bytecode 'P6object.pbc'
        $P0 = get_hll_global 'P6metaclass'
        $P0.'new_class'('Zoo::Animal', 'attr'=>'$!name $!legs')
        $P0.'new_class'('Dog', 'parent'=>'Zoo::Animal')
        $P1 = get_hll_global 'Dog'
        $P2 = $P1.'new'()
        $P3 = getattribute $P2, '$!legs'
        $P3 = getattribute $P2, '$!lgs' #! unknown-attribute $!legs
        $P2.'bark'()
        $P2.'meow'() #! unknown-method
        $P2 = new ['Zoo'; 'Animal']
        $P1 = get_hll_global ['Zoo'], 'Aniaml' #! unknown-global Animal
      .end
      .namespace ['Dog']
      .sub bark :method
      .end`));

  it('knows what the bundled libraries define', () =>
    warns(`
      .sub main :main
        load_bytecode 'Digest/MD5.pbc'
        load_bytecode 'JSON.pbc'
        load_bytecode 'Test/Builder/Tester.pbc'
        $P0 = _md5sum('a')
        $P0 = _md5sun('a') #! unknown-sub _md5sum
        $P1 = get_hll_global ['Digest'], '_md5_hex'
        $S0 = _json($P0)
        $P1 = new ['Test'; 'Builder']
        $P1.'ok'(1)
        $P1.'finsh'() #! unknown-method finish
      .end`));

  it('reads libraries, and names the one that is meant', () =>
    warns(`
      //- /main.pir
      .sub main :main
        load_bytecode 'lib/shapes.pbc'
        area()
        volume() #! unknown-sub
      .end
      //- /lib/shapes.pir
      .sub area
      .end`));

  it("tells of a library that is not there, or is Parrot's", () =>
    warns(`
      //- /main.pir
      .sub main :main
        load_bytecode 'Data/Dumpr.pbc' #! unknown-library Data/Dumper.pbc
        load_bytecode 'Dta/Dumper.pbc' #! unknown-library Data/Dumper.pbc
        load_bytecode 'PGE.pbc' #! unknown-library
        load_bytecode 'nothing.pbc' #! unknown-library
        load_bytecode 'actions.pbc'
      .end
      //- /actions.nqp
      `));

  it('knows what Test::More exports', () =>
    warns(
      main(
        `.include 'test_more.pir'\nplan(1)\nis_deply(1, 1) #! unknown-sub is_deeply\nexpect(1) #! unknown-sub`,
      ),
    ));
});

describe('names that may come from code that is not seen', () => {
  const CALLS = `nowhere()\nsqare() #! unknown-sub square\nsquare2()`;
  const SQUARE = '.sub square\n.end\n';

  for (const [cause, lines] of Object.entries({
    'a missing include': ".include 'absent.pir'",
    'a computed library': '.param string name\nload_bytecode name',
    'a native library': "$P0 = loadlib 'mine'",
    compreg: "$P0 = compreg 'PIR'",
    'a computed global': '.param string name\n$P0 = box 1\nset_global name, $P0',
  })) {
    it(`reports only a slip, after ${cause}`, () => warns(main(`${lines}\n${CALLS}`, SQUARE)));
  }

  it('does so in a file that is meant to be loaded', () =>
    warns(`.sub init :load\n${CALLS}\n.end\n${SQUARE}`));

  it('takes a name that is used twice, or stands in a list, as meant', () =>
    warns(`.sub init :load\nsqare()\nsqare()\n$P0 = split ' ', 'a squar'\nsquar()\n.end\n${SQUARE}`));

  it('does so for a class with find_method, or with a parent that is computed', () =>
    warns(
      main(
        `
        .param string name
        $P0 = newclass 'Dog'
        $P0 = newclass 'Cat'
        $P1 = get_class name
        addparent $P0, $P1
        $P2 = new 'Dog'
        $P2.'anything'()
        $P2.'brak'() #! unknown-method bark
        $P2 = new 'Cat'
        $P2.'anything'()`,
        `${DOG}\n.namespace ['Dog']\n.sub find_method :vtable\n.end`,
      ),
    ));
});

describe('code that is expected to fail', () => {
  it('is not wrong just under its handler', () =>
    warns(
      main(`
        push_eh failed
        $P0 = new 'Intger'
        failed:
        pop_eh
        $P0 = new 'Intger' #! unknown-class Integer`),
    ));

  it('is reported for a slip far below a handler', () =>
    warns(
      main(
        `push_eh failed\n${'say 1\n'.repeat(20)}nowhere()\n$P0 = new 'Intger' #! unknown-class Integer\nfailed:`,
      ),
    ));

  it('is not excused by a handler for control exceptions', () =>
    warns(
      main(`
        $P0 = new 'ExceptionHandler', [65538]
        set_label $P0, returned
        push_eh $P0
        nowhere() #! unknown-sub
        returned:`),
    ));

  it('may be a sub that is called under a handler, or handed to throws_type', () =>
    warns(
      main(
        `.include 'test_more.pir'\n.const 'Sub' second = 'second'\nthrows_type(second, 1)\npush_eh done\nfirst()\ndone:`,
        `.sub first\nnowhere()\n.end\n.sub second\nnowhere()\n.end\n`,
      ),
    ));
});
