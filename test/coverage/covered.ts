// Runs the real `pir` with coverage, and reads what it wrote with a parser that is not ours.
import { promisify } from 'node:util';
import { source } from 'lcov-parse';
import { nameFrom } from '../../server/src/source/platform/paths';
import { Project } from '../test-runner/project';

export const REPORT = 'out/lcov.info';

/** Gives each test a project of its own. */
export function useProject(onStart: (project: Project) => void) {
  let project;
  beforeEach(() => onStart((project = new Project())));
  afterEach(() => project.dispose());
}

/** By file: the count of each line, the outcomes of each line's jumps, and each function's line and calls. */
export async function readReport(project) {
  const records = await promisify(source)(project.read(REPORT));
  return Object.fromEntries(
    records.map((record) => [nameFrom(project.folder, record.file), countsIn(record)]),
  );
}

function countsIn({ lines, branches, functions }) {
  const outcomes = {};
  for (const { line, taken } of branches.details) (outcomes[line] ??= []).push(taken);
  return {
    lines: Object.fromEntries(lines.details.map(({ line, hit }) => [line, hit])),
    branches: outcomes,
    functions: Object.fromEntries(functions.details.map(({ name, line, hit }) => [name, [line, hit]])),
  };
}

export async function runCovered(project, ...args) {
  const result = await project.start('run', '--coverage', REPORT, ...args).ended;
  return { ...result, files: await readReport(project) };
}

/** The counts that a text expects, each in a comment `#= N` at the end of its line. */
export function markedLines(text) {
  const marks = text.split('\n').map((line, index) => [index + 1, Number(/#= (\d+)\r?$/.exec(line)?.[1])]);
  return Object.fromEntries(marks.filter(([, count]) => !Number.isNaN(count)));
}
