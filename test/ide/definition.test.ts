import { findDefinitions } from '../../server/src/ide/definition';
import { check, type Project } from './check';

function definitions(project: Project) {
  return findDefinitions(project.workspace, project.cursor).map((place) => project.quote(place));
}

describe('go to definition', () => {
  it('finds a sub in an included file', () =>
    check(
      definitions,
      `
      //- /main.pir
      .include 'lib.pir'
      .sub main :main
        'hel$0per'()
      .end
      //- /lib.pir
      .sub helper
      .end
      `,
      ['lib.pir:1 helper'],
    ));

  it("prefers the sub of the caller's namespace", () =>
    check(
      definitions,
      `
      .namespace ['A']
      .sub f
      .end
      .namespace ['B']
      .sub g
        $0f()
      .end
      .sub f
      .end
      `,
      ['main.pir:8 f'],
    ));

  it('finds the sub of a .const', () =>
    check(
      definitions,
      `
      .sub main
        .const 'Sub' s = 'la$0ter'
      .end
      .sub later
      .end
      `,
      ['main.pir:4 later'],
    ));

  it('finds the label of its own sub', () =>
    check(
      definitions,
      `
      .sub a
      done:
      .end
      .sub b
        goto done$0
      done:
      .end
      `,
      ['main.pir:6 done'],
    ));

  it('finds a PASM label', () =>
    check(
      definitions,
      `
      //- /main.pasm
        branch L$01
      L1:
        end
      `,
      ['main.pasm:2 L1'],
    ));

  it('finds a local and not its namesake in another sub', () =>
    check(
      definitions,
      `
      .sub a
        .local int n
      .end
      .sub b
        .local int m, n
        $0n = 1
      .end
      `,
      ['main.pir:5 n'],
    ));

  it('finds a parameter', () =>
    check(
      definitions,
      `
      .sub a
        .param int count
        say co$0unt
      .end
      `,
      ['main.pir:2 count'],
    ));

  it('stays on a definition', () =>
    check(
      definitions,
      `
      .sub a
        .local int co$0unt
      .end
      `,
      ['main.pir:2 count'],
    ));

  it('finds a constant', () =>
    check(
      definitions,
      `
      .sub a
        .globalconst int LIMIT = 3
      .end
      .sub b
        say LI$0MIT
      .end
      `,
      ['main.pir:2 LIMIT'],
    ));

  it('finds a macro in an included file', () =>
    check(
      definitions,
      `
      //- /main.pir
      .include 'macros.pir'
      .sub main
        $0.twice(1)
      .end
      //- /macros.pir
      .macro twice(x)
        say .x
      .endm
      `,
      ['macros.pir:1 twice'],
    ));

  it('finds a macro constant, not what it stands for', () =>
    check(
      definitions,
      `
      .macro_const SIZE 3
      .sub main
        say .SI$0ZE
      .end
      `,
      ['main.pir:1 SIZE'],
    ));

  it("finds a macro's parameter", () =>
    check(
      definitions,
      `
      .macro show(value)
        say .val$0ue
      .endm
      .sub main
        .local int n
        .show(n)
      .end
      `,
      ['main.pir:1 value'],
    ));

  it("finds a local from a macro's argument", () =>
    check(
      definitions,
      `
      .macro show(value)
        say .value
      .endm
      .sub main
        .local int n
        .show($0n)
      .end
      `,
      ['main.pir:5 n'],
    ));

  it('finds what each call gives a name in a macro body', () =>
    check(
      definitions,
      `
      .macro bump()
        inc $0n
      .endm
      .sub a
        .local int n
        .bump()
        .bump()
      .end
      .sub b
        .local num n
        .bump()
      .end
      `,
      ['main.pir:5 n', 'main.pir:10 n'],
    ));

  it('opens an include path', () =>
    check(
      definitions,
      `
      //- /main.pir
      .include 'de$0fs.pir'
      //- /pir.json
      { "includePaths": ["inc"] }
      //- /inc/defs.pir
      .macro_const A 1
      `,
      ['inc/defs.pir:1'],
    ));

  it('finds, from a fragment, a local of its includer', () =>
    check(
      definitions,
      `
      //- /main.pir
      .sub main
        .local int total
        .include 'body.pir'
      .end
      //- /body.pir
        inc to$0tal
      `,
      ['main.pir:2 total'],
    ));

  it('works beside a broken line', () =>
    check(
      definitions,
      `
      .sub main
        .local int n
        n = = 3
        say $0n
      .end
      `,
      ['main.pir:2 n'],
    ));

  it('counts an astral character as two columns', () =>
    check(
      definitions,
      `
      .sub main
        .local int n
        f(utf8:"😀😀😀", $0n)
      .end
      `,
      ['main.pir:2 n'],
    ));

  it('finds nothing for a missing include', () =>
    check(
      definitions,
      `
      .include 'no$0where.pir'
      `,
      [],
    ));

  it('finds nothing for an op', () =>
    check(
      definitions,
      `
      .sub main
        s$0ay 1
      .end
      `,
      [],
    ));
});
