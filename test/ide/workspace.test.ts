import assert from 'node:assert/strict';
import fc from 'fast-check';
import { initializeParser } from '../../server/src/syntax/parser';
import { check, Project } from './check';

const includer = (local: string) => `.sub main\n  .local int ${local}\n  .include 'body.pir'\n.end\n`;
const twoIncluders = `//- /body.pir\ninc total\n//- /b.pir\n${includer('total')}//- /c.pir\n${includer('other')}`;
const rootOf = (project: Project) => project.name(project.workspace.rootOf(project.cursor.path).path);

describe('the workspace', () => {
  it('keeps an includer when another turns up, and returns to it after a slip', () =>
    check(
      (project) =>
        [
          () => undefined,
          () => project.write('a.pir', includer('total')),
          () => project.write('b.pir', ''),
          () => project.write('b.pir', includer('total')),
        ].map((step) => (step(), rootOf(project))),
      twoIncluders,
      ['b.pir', 'b.pir', 'a.pir', 'b.pir'],
    ));

  it('lists only outermost includers', () =>
    check(
      (project) => project.workspace.includersOf(project.cursor.path).map((path) => project.name(path)),
      `${twoIncluders}//- /z.pir\n.include 'b.pir'\n`,
      ['c.pir', 'z.pir'],
    ));

  it('summarizes each program once, a fragment only through its includers', () =>
    check(
      (project) => project.workspace.summaries().map(({ path }) => project.name(path)),
      `//- /open.pir\n${twoIncluders}`,
      ['open.pir', 'b.pir', 'c.pir'],
    ));

  it('drops a summary whose file changed while it was being made', async () => {
    await initializeParser();
    const project = new Project('//- /open.pir\n//- /other.pir\n.sub old\n.end\n');
    const { workspace } = project;
    workspace.summaries();
    const stale = workspace.programs.programAt(project.path('other.pir'));
    workspace.changedOnDisk(project.path('other.pir'));
    workspace.beginIndexJob();
    project.write('other.pir', '.sub fresh\n.end\n');
    workspace.finishIndexJob(stale);
    assert.equal(workspace.summaries()[1].subs[0].name, 'fresh');
  });

  it('has the index after any changes that it would have on opening the result', async () => {
    await initializeParser();
    const names = ['a.pir', 'b.pir', 'c.pir'];
    const texts = [
      undefined,
      '.sub one\n.end\n',
      '\n.sub two\n.end\n',
      ...names.map((name) => `.include '${name}'\n`),
    ];
    const changes = fc.array(fc.tuple(fc.constantFrom(...names), fc.constantFrom(...texts)));
    const property = fc.property(changes, (writes) => {
      const [edited, fresh] = [new Project('\n'), new Project('\n')];
      for (const [name, text] of writes) {
        edited.write(name, text);
        edited.workspace.summaries();
      }
      for (const [name, text] of new Map(writes)) fresh.write(name, text);
      assert.deepEqual(edited.workspace.summaries(), fresh.workspace.summaries());
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });
});
