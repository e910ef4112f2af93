// Lists the workspace's `.t` files that are written in PIR, for the Test Explorer.
import {
  Disposable,
  type TestController,
  type TestItem,
  TestMessage,
  TestRunProfileKind,
  type TestRunRequest,
  tests,
  type Uri,
  workspace,
} from 'vscode';
import { withoutIcons } from '../labels';
import type { PirCommand } from '../pir-command';
import { mayRun } from '../trust';
import { type Execution, inDebugger, inProcess } from './execution';
import { runTestFile } from './results';
import { findTestFiles, isPirTestFile, TEST_FILES } from './test-files';

export function registerTestExplorer(pir: PirCommand): Disposable {
  const controller = tests.createTestController('pir', 'PIR');
  const { Run, Debug } = TestRunProfileKind;
  controller.createRunProfile('Run', Run, (request) => runTests(controller, request, inProcess(pir)), true);
  controller.createRunProfile('Debug', Debug, (request) => runTests(controller, request, inDebugger), true);
  controller.resolveHandler = () => findTests(controller);
  controller.refreshHandler = () => findTests(controller);

  const watcher = workspace.createFileSystemWatcher(TEST_FILES);
  const update = (uri: Uri): Promise<void> => updateItem(controller, uri);
  return Disposable.from(
    controller,
    watcher,
    watcher.onDidCreate(update),
    watcher.onDidChange(update),
    watcher.onDidDelete(update),
    workspace.onDidChangeWorkspaceFolders(() => findTests(controller)),
  );
}

async function findTests(controller: TestController): Promise<void> {
  const found = await findTestFiles();
  const known = [...controller.items].flatMap(([, item]) => item.uri ?? []);
  const byId = new Map([...known, ...found].map((uri) => [uri.toString(), uri]));
  for (const uri of byId.values()) await updateItem(controller, uri);
}

async function updateItem(controller: TestController, uri: Uri): Promise<void> {
  const id = uri.toString();
  if (workspace.getWorkspaceFolder(uri) === undefined || !(await isPirTestFile(uri))) {
    controller.items.delete(id);
    return;
  }
  const known = controller.items.get(id);
  if (known !== undefined) controller.invalidateTestResults(known);
  else controller.items.add(controller.createTestItem(id, withoutIcons(workspace.asRelativePath(uri)), uri));
}

function fileOf(item: TestItem): TestItem {
  return item.parent === undefined ? item : fileOf(item.parent);
}

/** An assertion can't run without the rest of its file. */
function filesToRun(controller: TestController, { include, exclude = [] }: TestRunRequest): TestItem[] {
  const chosen = include ?? [...controller.items].map(([, item]) => item);
  const files = new Set(chosen.map((item) => fileOf(item)));
  return [...files].filter((item) => !exclude.includes(item)).sort((a, b) => a.label.localeCompare(b.label));
}

async function runTests(
  controller: TestController,
  request: TestRunRequest,
  execute: Execution,
): Promise<void> {
  if (!mayRun()) return;
  if (request.include === undefined) await findTests(controller);
  const items = filesToRun(controller, request);
  const run = controller.createTestRun(request);
  for (const item of items) run.enqueued(item);
  for (const item of items) {
    const { uri } = item;
    if (run.token.isCancellationRequested || uri === undefined) break;
    try {
      await runTestFile(controller, run, { item, uri }, execute);
    } catch (error) {
      run.errored(item, new TestMessage(`Can't run ${item.label}: ${(error as Error).message}`));
    }
  }
  run.end();
}
