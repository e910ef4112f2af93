import assert from 'node:assert/strict';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { actionsAt } from '../../../server/src/ide/actions';
import { groupByFile } from '../../../server/src/ide/rewrite/text-edits';
import { check, type Project } from '../check';
import { parseFixture } from '../fixture';

function offered({ workspace, cursor: { path, position } }: Project) {
  return actionsAt(workspace, { path, range: { start: position, end: position } });
}

export function titles(project: Project) {
  return offered(project).map(({ title }) => title);
}

/** The new text of each changed file, by name. The edits are applied as a client applies them. */
export function textsAfter(project: Project, all) {
  return Object.fromEntries(
    groupByFile(all).map(({ path, edits }) => {
      const document = TextDocument.create(path, 'pir', 1, project.workspace.files.read(path).text);
      return [project.name(path), TextDocument.applyEdits(document, edits)];
    }),
  );
}

/** Gives the changed files, or why the action is refused. */
export function applying(title: string) {
  return (project: Project) => {
    const action = offered(project).find((candidate) => candidate.title === title);
    assert.ok(action, `${title} is not among ${JSON.stringify(titles(project))}`);
    const outcome = action.edits();
    return outcome.reason ?? textsAfter(project, outcome);
  };
}

function filesOf(fixture: string) {
  return Object.fromEntries(parseFixture(fixture).files);
}

/** `after` has only the files that change. */
export function checkAction(title: string, before: string, after: string) {
  return check(applying(title), before, filesOf(after));
}

export function sub(...lines: string[]) {
  return ['.sub main', ...lines.map((line) => `    ${line}`), '.end', ''].join('\n');
}
