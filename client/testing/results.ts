// Hands one test file to the runner, and shows what comes back.
import { dirname } from 'node:path';
import { type TestController, type TestItem, TestMessage, type TestRun, type Uri, workspace } from 'vscode';
import type { FileCoverage } from '../../server/src/coverage/file-coverage';
import type { Execution, OutputListener } from '../../server/src/test-runner/execution';
import { runTestFile, type TestFile } from '../../server/src/test-runner/file-run';
import { searchPaths } from '../pir-command';
import { AssertionItems } from './assertion-items';

/** What the files of one run share. */
export interface ExplorerRun {
  readonly controller: TestController;
  readonly run: TestRun;
  readonly execute: Execution;
  readonly signal: AbortSignal;
  /** In a run with coverage, each file adds its own. */
  readonly coverage?: FileCoverage[];
}

export async function runItem(
  { controller, run, execute, signal, coverage }: ExplorerRun,
  item: TestItem,
  uri: Uri,
): Promise<void> {
  const onOutput: OutputListener = (_, text) =>
    run.appendOutput(text.replace(/\r?\n/g, '\r\n'), undefined, item);
  run.started(item);
  const file = { ...testFileOf(uri), wantsCoverage: coverage !== undefined };
  const result = await runTestFile(file, execute, { signal, onOutput });
  if (result === undefined) return run.skipped(item);
  coverage?.push(...(result.coverage ?? []));

  const { state, assertions, faults, milliseconds } = result;
  new AssertionItems(controller, run, uri).show(item, assertions);
  if (state === 'errored') run.errored(item, new TestMessage(faults.join('\n\n')), milliseconds);
  else if (state === 'failed') run.failed(item, [], milliseconds);
  else if (state === 'skipped') run.skipped(item);
  else run.passed(item, milliseconds);
}

function testFileOf(uri: Uri): TestFile {
  const folder = workspace.getWorkspaceFolder(uri);
  const cwd = folder?.uri.fsPath ?? dirname(uri.fsPath);
  return { path: uri.fsPath, cwd, ...searchPaths(folder, cwd) };
}
