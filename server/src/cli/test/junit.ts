// The results as JUnit XML: a suite for each file, and a case for each result.
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { create, type XMLElement } from 'xmlbuilder';
import { pathExists } from '../../source/platform/disk';
import { saveBytes } from '../../source/platform/save';
import { printError } from '../print';
import { requireFile, WrongCallError } from '../wrong-call';
import { describePlace, type FileReport, type TestCase } from './file-report';
import { printable, printableLine } from '../../source/printable';

interface Counts {
  readonly tests: number;
  readonly failures: number;
  readonly errors: number;
  readonly skipped: number;
}

/** Makes its folder, so that a bad path shows before the tests have run. */
export function checkReportPath(path: string): void {
  if (path === '') throw new WrongCallError('--junit needs the name of a file');
  if (pathExists(path)) requireFile(path);
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw new WrongCallError(`can't write ${path}: ${(error as Error).message}`, { cause: error });
  }
}

/** Gives whether it could. Files that were `unfinished` count as errors, so that a cut-off run can't look good. */
export function writeJUnit(
  path: string,
  reports: readonly FileReport[],
  unfinished: readonly string[],
): boolean {
  const root = create('testsuites', { encoding: 'UTF-8' });
  const counts = [
    ...reports.map((report) => addSuite(root, report)),
    ...unfinished.map((name) => addUnfinishedSuite(root, name)),
  ];
  for (const key of ['tests', 'failures', 'errors', 'skipped'] as const) {
    const total = counts.reduce((sum, each) => sum + each[key], 0);
    root.attribute(key, total);
  }
  try {
    saveBytes(path, Buffer.from(`${root.end({ pretty: true })}\n`));
    return true;
  } catch (error) {
    printError(`pir test: can't write ${path}: ${(error as Error).message}`);
    return false;
  }
}

/** A file that errored, or was skipped as a whole, gets a case of its own to say so. */
function addSuite(root: XMLElement, report: FileReport): Counts {
  const { state, faults, output, milliseconds } = report.result;
  const name = printableLine(report.name);
  const errors = state === 'errored' ? 1 : 0;
  const skippedFiles = state === 'skipped' ? 1 : 0;
  const counts = {
    tests: report.cases.length + errors + skippedFiles,
    failures: report.casesThatAre('failed').length,
    errors,
    skipped: report.casesThatAre('skipped').length + skippedFiles,
  };
  const suite = root.element('testsuite', { name, ...counts, time: (milliseconds / 1000).toFixed(3) });
  for (const testCase of report.cases) addCase(suite, name, testCase);
  if (state === 'errored') addProblem(addFileCase(suite, name), 'error', faults.join('\n\n'));
  if (state === 'skipped') addFileCase(suite, name).element('skipped');
  if (output.stdout !== '') suite.element('system-out').text(printable(output.stdout));
  if (output.stderr !== '') suite.element('system-err').text(printable(output.stderr));
  return counts;
}

function addUnfinishedSuite(root: XMLElement, fileName: string): Counts {
  const name = printableLine(fileName);
  const counts = { tests: 1, failures: 0, errors: 1, skipped: 0 };
  const suite = root.element('testsuite', { name, ...counts });
  addProblem(addFileCase(suite, name), 'error', 'The run was interrupted before this file had finished.');
  return counts;
}

function addCase(suite: XMLElement, classname: string, { title, outcome, notes, place }: TestCase): void {
  const location = place && { file: printableLine(place.file), line: place.line };
  const element = suite.element('testcase', { name: printableLine(title), classname, ...location });
  if (outcome === 'skipped') element.element('skipped');
  if (outcome !== 'failed') return;
  const prefix = place === undefined ? '' : `${describePlace(place)}: `;
  addProblem(element, 'failure', [`${prefix}not ok: ${title}`, ...notes].join('\n'));
}

function addFileCase(suite: XMLElement, name: string): XMLElement {
  return suite.element('testcase', { name, classname: name, file: name });
}

function addProblem(testCase: XMLElement, kind: 'failure' | 'error', text: string): void {
  const [message] = text.split(/\r?\n/, 1);
  testCase.element(kind, { message: printableLine(message) }).text(printable(text));
}
