import { programToRun } from '../../server/src/ide/program-to-run';
import { check, type Project } from './check';

function program(project: Project) {
  return project.name(programToRun(project.workspace, project.cursor.path));
}

describe('the program to run', () => {
  it('is the outermost includer of a fragment', () =>
    check(
      program,
      `
      //- /inner.pir
      .sub inner
      .end
      //- /middle.pir
      .include 'inner.pir'
      //- /top.pir
      .include 'middle.pir'
      `,
      'top.pir',
    ));

  it('is the first by path of several includers', () =>
    check(
      program,
      `
      //- /lib.pir
      //- /b.pir
      .include 'lib.pir'
      //- /a.pir
      .include 'lib.pir'
      `,
      'a.pir',
    ));

  it('is not a file that only seems to include it', () =>
    check(
      program,
      `
      //- /lib.pir
      //- /comment.pir
      # .include 'lib.pir'
      //- /namesake.pir
      .include 'other/lib.pir'
      //- /other/lib.pir
      `,
      'lib.pir',
    ));

  it('is an included file that has its own main sub', () =>
    check(
      program,
      `
      //- /tool.pir
      .sub main :main
      .end
      //- /other.pir
      .include 'tool.pir'
      `,
      'tool.pir',
    ));

  it('is the file itself in a cycle that nothing includes', () =>
    check(
      program,
      `
      //- /a.pir
      .include 'b.pir'
      //- /b.pir
      .include 'a.pir'
      `,
      'a.pir',
    ));
});
