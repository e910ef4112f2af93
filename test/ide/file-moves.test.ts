import { editsForMoves } from '../../server/src/ide/file-moves';
import { textsAfter } from './actions/apply';
import { check, type Project } from './check';

function moving(from: string, to: string) {
  return (project: Project) =>
    textsAfter(
      project,
      editsForMoves(project.workspace, [{ from: project.path(from), to: project.path(to) }]),
    );
}

describe('moving files', () => {
  it('updates each includer in its own style, and no comment or POD', () =>
    check(
      moving('lib/a.pir', 'src/b.pir'),
      `
      //- /main.pir
      .include "lib/a.pir" # .include 'lib/a.pir'
      =pod
      .include 'lib/a.pir'
      =cut
      //- /other.pir
      .macro unused()
        .include 'lib/a'
      .endm
      //- /lib/a.pir
      `,
      {
        'main.pir': `.include "src/b.pir" # .include 'lib/a.pir'\n=pod\n.include 'lib/a.pir'\n=cut\n`,
        'other.pir': ".macro unused()\n  .include 'src/b'\n.endm\n",
      },
    ));

  it("updates the moved file's own includes", () =>
    check(
      moving('lib/a.pir', 'a.pir'),
      `
      //- /lib/a.pir
      .include 'beside.pir'
      .include 'cclass.pasm'
      //- /lib/beside.pir
      `,
      { 'lib/a.pir': ".include 'lib/beside.pir'\n.include 'cclass.pasm'\n" },
    ));

  it('leaves alone the names that still hold after a folder moves', () =>
    check(
      moving('lib', 'vendor/lib'),
      `
      //- /main.pir
      .include 'lib/a.pir'
      .include 'library/a.pir'
      //- /lib/a.pir
      .include 'b.pir'
      //- /lib/b.pir
      //- /library/a.pir
      `,
      { 'main.pir': ".include 'vendor/lib/a.pir'\n.include 'library/a.pir'\n" },
    ));

  it('keeps a name relative to its include path', () =>
    check(
      moving('inc/a.pir', "inc/it's.pir"),
      `
      //- /main.pir
      .include 'a.pir'
      //- /pir.json
      { "includePaths": ["inc"] }
      //- /inc/a.pir
      `,
      { 'main.pir': `.include "it's.pir"\n` },
    ));

  it('keeps an include from finding another file that moves into its way', () =>
    check(
      moving('new.pir', 'a.pir'),
      `
      //- /lib/main.pir
      .include 'a.pir'
      //- /lib/a.pir
      //- /new.pir
      `,
      { 'lib/main.pir': ".include 'lib/a.pir'\n" },
    ));
});
