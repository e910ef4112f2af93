import { semanticTokens } from '../../server/src/ide/semantic-tokens';
import { check } from './check';

const tokensOn = (lines) => (project) =>
  semanticTokens(project.workspace, project.cursor.path, lines).map(
    ({ line, character, length, type, modifiers }) => {
      const range = { start: { line, character }, end: { line, character: character + length } };
      return [project.quote({ path: project.cursor.path, range }).split(':')[1], type, ...modifiers].join(
        ' ',
      );
    },
  );

describe('semantic tokens', () => {
  it('tell apart what is spelled alike', () =>
    check(
      tokensOn(undefined),
      `
      .namespace ['A']
      .sub 'f' :method
        .param int end
        .const int N = 1
        $P0 = new 'A'
        g("😀", end, N)
        say end
      say: goto say
        self.'f'()
      .end`,
      [
        "1 'A' namespace declaration",
        "2 'f' method declaration",
        '3 end parameter declaration',
        '4 N variable readonly declaration',
        ...['5 $P0 variable register modification', '5 new function defaultLibrary', "5 'A' class"],
        ...['6 g function', '6 end parameter', '6 N variable readonly'],
        ...['7 say function defaultLibrary', '7 end parameter'],
        ...['8 say label declaration', '8 say label'],
        ...['9 self parameter', "9 'f' method"],
      ],
    ));

  it("reach a macro's body through a call that is out of range", () =>
    check(
      tokensOn({ first: 0, last: 3 }),
      `
      .macro bump(what)
        .label $again:
        .what += step
        goto .$again
      .endm
      .sub f
        .local int a, step
        .bump(a)
        .bump(a)
      .end`,
      [
        ...['1 bump macro declaration', '1 what parameter declaration', '2 $again label declaration'],
        ...['3 .what parameter', '3 step variable', '4 .$again label'],
      ],
    ));

  it('cover a fragment, macro arguments and a half-typed line', () =>
    check(
      tokensOn(undefined),
      `
      //- /main.pir
      .macro_const ONE 1
      .macro run(code)
        .code
      .endm
      .sub f
        .param int a
        .include 'part.pir'
      .end
      //- /part.pir
      $0.run({ a = .ONE })
      a = `,
      [
        '1 .run macro',
        '1 a parameter modification',
        '1 .ONE variable readonly static',
        '2 a parameter modification',
      ],
    ));
});
