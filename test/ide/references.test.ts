import { findDefinitions } from '../../server/src/ide/definition';
import { findHighlights, findReferences } from '../../server/src/ide/references';
import { check, type Project } from './check';

function references(project: Project) {
  return findReferences(project.workspace, project.cursor).map((place) => project.line(place));
}

function highlights(project: Project) {
  return findHighlights(project.workspace, project.cursor).map(
    (place) => `${project.line(place)} ${place.role}`,
  );
}

function definitions(project: Project) {
  return findDefinitions(project.workspace, project.cursor).map((place) => project.quote(place));
}

describe('references', () => {
  it('tells reads from writes', () =>
    check(
      highlights,
      `
      .sub main
        .local int n
        n = 1
        inc $0n
        say n
      .end
      .sub other
        .local int n
      .end
      `,
      ['main.pir:2 declaration', 'main.pir:3 write', 'main.pir:4 update', 'main.pir:5 read'],
    ));

  it('follows a local through a fragment into every includer', () =>
    check(
      references,
      `
      //- /a.pir
      .sub main
        .local int to$0tal
        .include 'body.pir'
      .end
      //- /b.pir
      .sub main
        .local num total
        .include 'body.pir'
      .end
      //- /body.pir
        inc total
      `,
      ['a.pir:2', 'b.pir:2', 'body.pir:1'],
    ));

  it('follows a sub into the programs that load it, and not to its namesakes', () =>
    check(
      references,
      `
      //- /lib.pir
      .namespace ['Lib']
      .sub he$0lp
      .end
      .sub again
        help()
      .end
      //- /main.pir
      .sub main
        load_bytecode 'lib.pbc'
        $P0 = get_hll_global ['Lib'], 'help'
        $P0 = get_root_global ['parrot'; 'Lib'], 'help'
        $P0 = get_global 'help'
      .end
      //- /other.pir
      .namespace ['Lib']
      .sub help
        help()
      .end
      `,
      ['lib.pir:2', 'lib.pir:5', 'main.pir:3', 'main.pir:4'],
    ));

  it('follows a lexical into inner subs, up to one that hides it', () =>
    check(
      references,
      `
      .sub outer
        .lex '$$0x', $P0
      .end
      .sub inner :outer(outer)
        $P1 = find_lex '$x'
        store_lex '$x', $P1
      .end
      .sub hider :outer(outer)
        .lex '$x', $P0
        $P1 = find_lex '$x'
      .end
      `,
      ['main.pir:2', 'main.pir:5', 'main.pir:6'],
    ));

  it('keeps a sub id apart from the name', () =>
    check(
      references,
      `
      .sub 'f' :subid('f$01')
      .end
      .sub g :outer('f1')
        .const 'Sub' s = 'f1'
        f()
      .end
      `,
      ['main.pir:1', 'main.pir:3', 'main.pir:4'],
    ));

  it('takes a class and its namespace as one', () =>
    check(
      references,
      `
      .sub main :multi(['Geo'; 'Point'])
        $P0 = newclass ['Geo'; 'Po$0int']
        $P1 = subclass ['Geo'; 'Point'], 'Pixel'
        $P2 = new 'Point'
        $P3 = get_hll_global ['Geo'], 'Point'
      .end
      .namespace ['Geo'; 'Point']
      `,
      ['main.pir:1', 'main.pir:2', 'main.pir:3', 'main.pir:5', 'main.pir:7'],
    ));

  it('finds a macro and a constant in the body of a macro that is never called', async () => {
    const source = `
      .const int LIMIT = 3
      .macro inner()
      .endm
      .macro unused(x)
        .inner()
        .x = LIMIT
      .endm
      `;
    await check(references, source.replace('inner', '$0inner'), ['main.pir:2', 'main.pir:5']);
    await check(references, source.replace('LIMIT', '$0LIMIT'), ['main.pir:1', 'main.pir:6']);
  });

  it("finds a macro's label from the dot before it", () =>
    check(
      references,
      `
      .macro skip()
        goto $0.$over
        .label $over:
      .endm
      `,
      ['main.pir:2', 'main.pir:3'],
    ));

  it('finds a local on a half-typed line', () =>
    check(
      references,
      `
      .sub main
        .local int $0n
        if n >
      .end
      `,
      ['main.pir:2', 'main.pir:3'],
    ));
});

describe('go to definition, by a name in a string', () => {
  const library = `
      //- /shapes.pir
      .namespace ['Square']
      .sub init :load
        $P0 = newclass 'Square'
        set_global 'unit', $P0
      .end
      .sub area :method
      .end
      //- /gen.nqp
      one
      two
      `;
  const cases = [
    ["$P0 = new 'Squ$0are'", "shapes.pir:3 'Square'"],
    ["$P0 = get_hll_global ['Square'], 'un$0it'", "shapes.pir:4 'unit'"],
    ["$P0.'ar$0ea'()", 'shapes.pir:6 area'],
    ["$P1 = find_method $P0, 'ar$0ea'", 'shapes.pir:6 area'],
    ["$P0.'ar$0ea'(1,", 'shapes.pir:6 area'],
    ["$P0.'ar$0ea'(undeclared)", 'shapes.pir:6 area'],
    ['$P0 = fir$0st(1,', 'main.pir:1 first'],
    ["load_bytecode 'sha$0pes.pbc'", 'shapes.pir:1'],
    [".annotate 'line', $02", 'gen.nqp:2'],
  ];
  for (const [line, expected] of cases) {
    it(`follows ${line.replace('$0', '')}`, () =>
      check(
        definitions,
        `
      //- /main.pir
      .sub first
        .annotate 'file', 'gen.nqp'
      .end
      .sub main
        ${line}
      .end${library}`,
        [expected],
      ));
  }

  it("prefers the method of self's own class", () =>
    check(
      definitions,
      `
      .namespace ['A']
      .sub size :method
      .end
      .namespace ['B']
      .sub size :method
        self.'si$0ze'()
      .end
      `,
      ['main.pir:5 size'],
    ));

  it('gives every candidate of a multi', () =>
    check(
      definitions,
      `
      .sub f :multi(int)
        $0f('a')
      .end
      .sub f :multi(string)
      .end
      `,
      ['main.pir:1 f', 'main.pir:4 f'],
    ));

  it('works in a macro that is never called', async () => {
    const source = `
      .macro unused(x)
        .local pmc result
        result = helper(.x)
      .endm
      .sub helper
      .end
      `;
    await check(definitions, source.replace('result =', '$0result ='), ['main.pir:2 result']);
    await check(definitions, source.replace('helper', '$0helper'), ['main.pir:5 helper']);
    await check(definitions, source.replace('.x', '.$0x'), ['main.pir:1 x']);
  });
});
