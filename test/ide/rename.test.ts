import assert from 'node:assert/strict';
import fc from 'fast-check';
import { RenameRefusal } from '../../server/src/ide/rename/refusal';
import { prepareRename, rename } from '../../server/src/ide/rename/rename';
import { LineIndex } from '../../server/src/source/line-index';
import { initializeParser } from '../../server/src/syntax/parser';
import { runPir } from '../vm/run-pir';
import { check, Project } from './check';
import { dedent } from './fixture';

function renamedTo(newName: string) {
  return (project: Project) =>
    rename(project.workspace, project.cursor, newName).map(
      (edit) => `${project.quote(edit)} -> ${edit.newText}`,
    );
}

function applied(text: string, edits) {
  const lines = new LineIndex(text);
  return edits.reduceRight(
    (result, { range, newText }) =>
      result.slice(0, lines.offsetAt(range.start)) + newText + result.slice(lines.offsetAt(range.end)),
    text,
  );
}

describe('rename', () => {
  before(initializeParser);

  it('renames a class or method that is named as a removed type is', () => {
    const editsIn = (text) => renamedTo('other')(new Project(text)).length;
    assert.equal(editsIn(".sub main\n$P0 = newclass '$0TQueue'\n$P0 = new 'TQueue'\n.end\n"), 2);
    assert.equal(editsIn('.sub $0detach :method\n.end\n'), 1);
  });

  it('renames a sub across files, inside its quotes', () =>
    check(
      renamedTo('assist'),
      `
      //- /lib.pir
      .sub help
      .end
      //- /main.pir
      .sub main
        load_bytecode 'lib.pir'
        f(utf8:"😀", "help")
        'he$0lp'()
      .end
      `,
      ['lib.pir:1 help -> assist', 'main.pir:4 help -> assist'],
    ));

  it('adds quotes where the new name needs them', () =>
    check(
      renamedTo('infix:+'),
      `
      .sub $0plus
        'plus'()
      .end
      `,
      ["main.pir:1 plus -> 'infix:+'", 'main.pir:2 plus -> infix:+'],
    ));

  it('renames a macro in every includer, with CRLF', () =>
    check(
      renamedTo('again'),
      `
      //- /a.pir
      .include 'm.pir'\r
      .sub a\r
        .tw$0ice()\r
      .end\r
      //- /b.pir
      .include 'm.pir'
      .sub b
        .twice()
      .end
      //- /m.pir
      .macro twice()
      .endm
      `,
      ['a.pir:3 twice -> again', 'b.pir:3 twice -> again', 'm.pir:1 twice -> again'],
    ));

  it('offers the name without its quotes', () =>
    check(
      (project) => project.quote(prepareRename(project.workspace, project.cursor)),
      `
      .sub main
        .lex "co$0unt", $P0
      .end
      `,
      'main.pir:2 count',
    ));

  const inSub = (...lines: string[]) => ['.sub main', ...lines, '.end', ''].join('\n');
  const refusals: [string, string, string, RegExp][] = [
    ['a local that exists', inSub('.local int $0a, b'), 'b', /already in use, at main.pir:2/],
    ['a label as a local', inSub('.local int $0a', 'b:'), 'b', /already in use/],
    ['a register in use', inSub('$I1$0 = 1', '$I2 = 2'), '$I2', /already in use/],
    ['a register of another type', inSub('$I1$0 = 1'), '$S1', /keeps its type/],
    ['an op name', inSub('.local int $0a'), 'print', /name of an op/],
    ['a keyword', inSub('.local int $0a'), 'goto', /keyword/],
    ['a register as a name', inSub('.local int $0a'), 'I0', /is a register/],
    ['a name with a space', inSub('.local int $0a'), 'a b', /not a name/],
    ['a quote in a name', ".sub '$0f'\n.end\n", "it's", /without quotes/],
    ['a directive as a macro', '.macro $0m()\n.endm\n', 'return', /directive/],
    ['a sub that exists', `.sub $0f\n.end\n${inSub()}`, 'main', /already in use/],
    ['a sub that a local would hide', `.sub $0f\n.end\n${inSub('.local pmc g', 'f()')}`, 'g', /meaning/],
    [
      'a parameter that would hide a macro',
      '.macro_const N 1\n.macro m($0x)\nsay .N\n.endm\n',
      'N',
      /meaning/,
    ],
    [
      'a lexical that an inner one would hide',
      ".sub a\n.lex '$0x', $P0\n.end\n.sub b :outer(a)\n.lex 'y', $P0\n$P1 = find_lex 'x'\n.end\n",
      'y',
      /in use/,
    ],
    ['a built-in type', inSub("$P0 = new '$0Hash'"), 'Table', /built-in type/],
    ['a method that a built-in type has', '.sub $0readline :method\n.end\n', 'next', /built-in type/],
    [
      'a method of a removed type that the program uses',
      `.sub $0detach :method\n.end\n${inSub("$P0 = new 'ParrotThread'")}`,
      'leave',
      /built-in type/,
    ],
    ['a vtable override', '.sub $0get_string :vtable\n.end\n', 'get_bool', /meaning/],
    ['a sub that is defined nowhere', inSub('$0lost()'), 'found', /not defined/],
    [
      'a class that a library is given by name',
      `.namespace ['A'; '$0B']\n${inSub("$P0.'new_class'('A::B')")}`,
      'C',
      /as it runs/,
    ],
    ['self', '.sub m :method\nsay $0self\n.end\n', 'me', /self/],
    [
      'a name that a string holds',
      `.sub $0f\n.end\n${inSub("$S0 = 'f'", '$P0 = get_global $S0')}`,
      'g',
      /as it runs/,
    ],
    [
      'a name that is also printed',
      `.const string N = 'f'\n.sub $0f\n.end\n${inSub('$P0 = get_global N', 'say N')}`,
      'g',
      /meaning/,
    ],
    [
      'a name from a macro constant',
      `.macro_const N 'f'\n.sub $0f\n.end\n${inSub('$P0 = get_global .N')}`,
      'g',
      /comes from .N/,
    ],
  ];
  for (const [what, source, newName, reason] of refusals) {
    it(`refuses ${what}`, () => {
      const project = new Project(source);
      const isRefusal = (error) => error instanceof RenameRefusal && reason.test(error.message);
      assert.throws(() => rename(project.workspace, project.cursor, newName), isRefusal);
    });
  }

  it('never changes what a program prints', async () => {
    const program = dedent(`
      .const int LIMIT = 3
      .macro_const STEP 2
      .macro repeat_to(counter, bound)
        .label $again:
        total += .STEP
        inc .counter
        if .counter < .bound goto .$again
      .endm
      .sub main :main
        .local int total, turn
        .local pmc box, shape
        total = 0
        turn = 0
        .repeat_to(turn, LIMIT)
        if total goto done
        say 'skipped'
      done:
        $I0 = double(total)
        $I1 = 'triple'(turn)
        say $I0
        say $I1
        box = new 'Integer'
        .lex 'kept', box
        .lex 'spare', shape
        set_global 'shared', box
        .const 'Sub' closure = 'inner_id'
        capture_lex closure
        closure()
        say box
        $P0 = newclass 'Square'
        $P1 = subclass 'Square', 'Tile'
        shape = new 'Tile'
        shape.'area'()
        $S0 = 'edge'
        shape.$S0()
      .end
      .sub double
        .param int amount
        amount *= 2
        .return (amount)
      .end
      .sub triple
        .param int amount
        amount *= 3
        .return (amount)
      .end
      .sub inner :outer(main) :subid('inner_id')
        $P0 = find_lex 'kept'
        $P0 = 7
        $P1 = get_global 'shared'
        say $P1
      .end
      .namespace ['Square']
      .sub area :method
        $I0 = double(LIMIT)
        say $I0
      .end
      .sub edge :method
        $I0 = half(8)
        say $I0
      .end
      .sub half
        .param int whole
        whole /= 2
        .return (whole)
      .end
      `);
    const expected = { exitCode: 0, stdout: '12\n9\n7\n7\n6\n4\n', stderr: '' };
    assert.deepEqual(await runPir(program), expected);

    const project = new Project(program);
    const lines = new LineIndex(program);
    const cursorAt = (offset: number) => ({ path: project.cursor.path, position: lines.positionAt(offset) });
    const words = [...program.matchAll(/\$?\w+/g)];
    // Most new names come from the program itself, to provoke clashes.
    const newNames = fc.oneof(
      fc.constantFrom(...words.map(([word]) => word)),
      fc.constantFrom('fresh', '$I7', '$P7', 'two words'),
    );
    let renameCount = 0;
    const keepsOutput = fc.asyncProperty(fc.constantFrom(...words), newNames, async (word, newName) => {
      let edits;
      try {
        edits = rename(project.workspace, cursorAt(word.index + 1), newName);
      } catch (error) {
        if (error instanceof RenameRefusal) return;
        throw error;
      }
      renameCount++;
      assert.deepEqual(await runPir(applied(program, edits)), expected);
    });
    await fc.assert(keepsOutput, { seed: 5, numRuns: 400 });
    assert.ok(renameCount > 50, `only ${renameCount} renames were made`);
  });
});
