// Runs one test file, and gives it its state.
import { type TestController, type TestItem, TestMessage, type TestRun, type Uri } from 'vscode';
import { AssertionItems } from './assertion-items';
import { isComment } from './diagnostics';
import { type Execution, type OutputListener, workingFolderOf } from './execution';
import { withResultLog } from './result-log';
import { hasFailure, readTap } from './tap';

export interface TestFile {
  readonly item: TestItem;
  readonly uri: Uri;
}

export async function runTestFile(
  controller: TestController,
  run: TestRun,
  { item, uri }: TestFile,
  execute: Execution,
): Promise<void> {
  const printed = { stdout: '', stderr: '' };
  const onOutput: OutputListener = (stream, text) => {
    printed[stream] += text;
    run.appendOutput(text.replace(/\r?\n/g, '\r\n'), undefined, item);
  };
  const startTime = Date.now();
  run.started(item);
  const { outcome: exitCode, results } = await withResultLog(workingFolderOf(uri), (env) =>
    execute({ file: uri, env }, run, onOutput),
  );
  if (exitCode === undefined) return run.skipped(item);

  const duration = Date.now() - startTime;
  const { assertions, faults } = readTap(printed.stdout, results);
  new AssertionItems(controller, run, uri).show(item, assertions);
  const hasFailures = hasFailure(assertions);
  const death = causeOfDeath(exitCode, printed.stderr, hasFailures);
  const troubles = death === undefined ? faults : [death, ...faults];
  if (troubles.length > 0) run.errored(item, new TestMessage(troubles.join('\n\n')), duration);
  else if (hasFailures) run.failed(item, [], duration);
  else if (assertions.length === 0) run.skipped(item);
  else run.passed(item, duration);
}

function causeOfDeath(exitCode: number, stderr: string, hasFailures: boolean): string | undefined {
  if (exitCode === 0) return undefined;
  // A test harness exits with the number of its failures, and may explain them in comments.
  const hasOnlyComments = stderr.split('\n').every((line) => line.trim() === '' || isComment(line));
  if (hasFailures && hasOnlyComments) return undefined;
  return stderr.trimEnd() || `The program exited with code ${exitCode}.`;
}
