import assert from 'node:assert/strict';
import { initializeParser } from '../../../server/src/syntax/parser';
import { Project } from '../check';
import { parseFixture } from '../fixture';

/** The warnings that follow from the model of the open file's program. */
export function modelWarnings({ workspace, cursor }: Project) {
  return workspace.models.warningsOf(workspace.rootOf(cursor.path));
}

/** A line that deserves a warning ends in `#! CODE`, and then the name that is meant, if any. No other line gets one. */
export async function warns(fixture: string): Promise<void> {
  await initializeParser();
  const project = new Project(fixture);
  if (!fixture.includes('absent.pir')) assert.deepEqual(project.errors(), []);
  const expected = [...parseFixture(fixture).files].flatMap(([name, text]) =>
    text
      .split('\n')
      .flatMap((line, index) => (line.includes('#! ') ? `${name}:${index + 1} ${line.split('#! ')[1]}` : [])),
  );
  const found = modelWarnings(project).map(({ origin, code, meant }) =>
    `${project.line({ path: origin.file.path, range: origin.range })} ${code} ${meant ?? ''}`.trim(),
  );
  assert.deepEqual(found.sort(), expected.sort());
}

/** A program that starts with these lines. */
export function main(lines: string, rest = ''): string {
  return `.sub main :main\n${lines}\n.end\n${rest}`;
}
