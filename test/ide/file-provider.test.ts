// None of these files is on disk, so each test fails if a feature goes round the FileProvider.
import { completionsAt } from '../../server/src/ide/assist/completion';
import { check } from './check';

describe('a workspace in memory', () => {
  it('completes the paths of its files', () =>
    check(
      ({ workspace, cursor }) => completionsAt(workspace, cursor).items.map(({ label }) => label),
      `
      //- /main.pir
      .include 'shapes/$0'
      //- /shapes/circle.pir
      //- /shapes/solid/cube.pir
      `,
      ['shapes/circle.pir', 'shapes/solid/'],
    ));

  it('finds the source that an annotation names', () =>
    check(
      (project) => project.errors(),
      `
      //- /gen/main.pir
      .sub main$0
          .annotate 'file', 'toy.src'
          .annotate 'line', 7
          goto nowhere
      .end
      //- /toy.src
      `,
      ['gen/main.pir:4 < toy.src:7'],
    ));

  const opsFoundAt = (path: string, expected: string[]) => () =>
    check(
      ({ workspace, cursor }) => workspace.rootOf(cursor.path).analysis.projectOps.map(({ form }) => form.id),
      `
      //- /main.pir
      .loadlib 'shapes_ops'$0
      //- /${path}
      op unit(out PMC) {}
      `,
      expected,
    );

  it('finds an .ops file six folders down', opsFoundAt('a/b/c/d/e/f/shapes.ops', ['unit_p']));
  it('looks no deeper for one', opsFoundAt('a/b/c/d/e/f/g/shapes.ops', []));
  it('does not look in a hidden folder', opsFoundAt('.cache/shapes.ops', []));
  it('does not look in node_modules', opsFoundAt('a/node_modules/shapes.ops', []));
});
