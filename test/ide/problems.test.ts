import fc from 'fast-check';
import assert from 'node:assert/strict';
import { initializeParser } from '../../server/src/syntax/parser';
import { findDefinitions } from '../../server/src/ide/definition';
import { problemsOfOpenFiles } from '../../server/src/ide/problems';
import { check, Project } from './check';

const errors = (project: Project) => project.errors();

/** The errors at first, and after each change. */
function errorsAround(...changes: ((project: Project) => void)[]) {
  return (project: Project) => [
    project.errors(),
    ...changes.map((change) => {
      change(project);
      return project.errors();
    }),
  ];
}

describe('problems', () => {
  it('puts a fault in an included file there, with the way to it', () =>
    check(
      errors,
      `
      //- /main.pir
      # first
      .include 'lib.pir'
      //- /lib.pir
      .sub f
        goto nowhere
      .end
      `,
      ['lib.pir:2 < main.pir:2'],
    ));

  it('reports a fault in a macro once, with each call', () =>
    check(
      errors,
      `
      .macro bad()
        no_such_op 1
      .endm
      .sub main
        .bad()
        .bad()
      .end
      `,
      ['main.pir:2 < main.pir:5 < main.pir:6'],
    ));

  it('analyses a fragment through its includer', () =>
    check(
      errors,
      `
      //- /body.pir
        inc total
        inc missing
      //- /main.pir
      .sub main
        .local int total
        .include 'body.pir'
      .end
      `,
      ['body.pir:2 < main.pir:3'],
    ));

  it('lets an unsaved buffer win until it is closed', () =>
    check(
      errorsAround(
        (project) => project.edit('defs.pir', ''),
        (project) => project.workspace.closeBuffer(project.path('defs.pir')),
      ),
      `
      //- /main.pir
      .include 'defs.pir'
      .sub main
        say .SIZE
      .end
      //- /defs.pir
      .macro_const SIZE 1
      `,
      [[], ['main.pir:3'], []],
    ));

  it('follows the deletion and creation of an included file', () =>
    check(
      errorsAround(
        (project) => project.write('defs.pir', undefined),
        (project) => project.write('defs.pir', '.macro_const SIZE 2\n'),
      ),
      `
      //- /main.pir
      .include 'defs.pir'
      .sub main
        say .SIZE
      .end
      //- /defs.pir
      .macro_const SIZE 1
      `,
      [[], ['main.pir:1'], []],
    ));

  it('follows pir.json, and reports a fault in it', () =>
    check(
      errorsAround(
        (project) => project.write('pir.json', '{ "includePaths": ["inc"] }'),
        (project) => project.write('pir.json', '{\n "includePaths": 3 }'),
      ),
      `
      //- /main.pir
      .include 'defs.pir'
      //- /inc/defs.pir
      `,
      [['main.pir:1'], [], ['pir.json:2', 'main.pir:1']],
    ));

  it('analyses a fragment alone once nothing includes it', () =>
    check(
      errorsAround((project) => project.write('main.pir', '')),
      `
      //- /lib.pir
      .sub f
        say .SIZE
      .end
      //- /main.pir
      .macro_const SIZE 1
      .include 'lib.pir'
      `,
      [[], ['lib.pir:2']],
    ));

  it('answers after any edits as it would on opening the result', async () => {
    await initializeParser();
    const fixture = '//- /main.pir\n//- /lib.pir\n.macro m(x)\n  inc .x\n.endm\n';
    const start =
      ".include 'lib.pir'\n.sub a\n  .local int n\nl:\n  .m(n)\n  goto l\n.end\n.sub b\n  a()\n  say k\n.end\n";
    const inserted = fc.constantFrom(
      '',
      '\n',
      '\r\n',
      'n',
      ' ',
      '#',
      '.end\n',
      '.sub c\n',
      '  .local int k\n',
    );
    const edit = fc.record({ at: fc.nat(start.length), removed: fc.nat(6), inserted });
    const answers = ({ workspace, cursor }: Project) => ({
      problems: problemsOfOpenFiles(workspace),
      definitions: Array.from({ length: 12 }, (_, line) =>
        findDefinitions(workspace, { path: cursor.path, position: { line, character: line % 2 ? 7 : 2 } }),
      ),
    });

    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        const [edited, fresh] = [new Project(fixture), new Project(fixture)];
        let text = start;
        for (const { at, removed, inserted } of edits) {
          edited.edit('main.pir', text);
          answers(edited);
          text = text.slice(0, at) + inserted + text.slice(at + removed);
        }
        for (const project of [edited, fresh]) project.edit('main.pir', text);
        assert.deepEqual(answers(edited), answers(fresh));
      }),
      { seed: 1, numRuns: 60 },
    );
  });
});
