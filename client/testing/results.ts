// Runs one test file, and shows its assertions as the file's children.
import {
  Location,
  Position,
  Range,
  type TestController,
  type TestItem,
  TestMessage,
  type TestRun,
  type Uri,
} from 'vscode';
import { withoutIcons } from '../labels';
import type { Execution } from './execution';
import { lineNaming } from './pir-test';
import { type Assertion, comparisonIn, readTap } from './tap';

export interface TestFile {
  readonly item: TestItem;
  readonly uri: Uri;
  readonly text: string;
}

export async function runTestFile(
  controller: TestController,
  run: TestRun,
  file: TestFile,
  execute: Execution,
): Promise<void> {
  const { item } = file;
  const printed = { stdout: '', stderr: '' };
  const startTime = Date.now();
  run.started(item);
  const exitCode = await execute(file.uri, run, (stream, text) => {
    printed[stream] += text;
    run.appendOutput(text.replace(/\r?\n/g, '\r\n'), undefined, item);
  });
  if (exitCode === undefined) return run.skipped(item);

  const duration = Date.now() - startTime;
  const { assertions, faults } = readTap(printed.stdout);
  showAssertions(controller, run, file, assertions);
  // A test harness exits with the number of its failures.
  const hasFailures = assertions.some(({ outcome }) => outcome === 'failed');
  const hasDied = exitCode !== 0 && (!hasFailures || printed.stderr !== '');
  const death = hasDied ? [printed.stderr.trimEnd() || `The program exited with code ${exitCode}.`] : [];
  const troubles = [...death, ...faults];
  if (troubles.length > 0) run.errored(item, new TestMessage(troubles.join('\n\n')), duration);
  else if (hasFailures) run.failed(item, [], duration);
  else if (assertions.length === 0) run.skipped(item);
  else run.passed(item, duration);
}

function showAssertions(
  controller: TestController,
  run: TestRun,
  file: TestFile,
  assertions: readonly Assertion[],
): void {
  const lines = file.text.split(/\r?\n/);
  const children = assertions.map(({ name }, index) => {
    const number = String(index + 1);
    const child = controller.createTestItem(number, withoutIcons(name) || `test ${number}`, file.uri);
    const line = lineNaming(lines, name);
    child.range = line === undefined ? undefined : new Range(line, 0, line, lines[line].length);
    child.sortText = number.padStart(10, '0');
    return child;
  });
  file.item.children.replace(children);
  assertions.forEach((assertion, index) => {
    const child = children[index];
    if (assertion.outcome === 'failed') run.failed(child, failureOf(assertion, file.uri, child.range));
    else run[assertion.outcome](child);
  });
}

function failureOf({ name, notes }: Assertion, uri: Uri, range: Range | undefined): TestMessage {
  const comparison = comparisonIn(notes);
  const text = notes.join('\n') || `Failed: ${name}`;
  const message = comparison
    ? TestMessage.diff(text, comparison.expected, comparison.actual)
    : new TestMessage(text);
  message.location = new Location(uri, range ?? new Position(0, 0));
  return message;
}
