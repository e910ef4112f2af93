// Lists the workspace's `.t` files that are written in PIR, for the Test Explorer.
import {
  Disposable,
  type TestController,
  type TestItem,
  type TestRun,
  TestRunProfileKind,
  type TestRunRequest,
  tests,
  type Uri,
  workspace,
} from 'vscode';
import type { Execution } from '../../server/src/test-runner/execution';
import { WorkerPool } from '../../server/src/test-runner/worker-pool';
import { withoutIcons } from '../labels';
import type { PirCommand } from '../pir-command';
import { mayRun } from '../trust';
import { loadDetailedCoverage, showCoverage } from './coverage';
import { debugTest } from './debug-test';
import { runItem } from './results';
import { findTestFiles, isPirTestFile, TEST_FILES } from './test-files';

export function registerTestExplorer(pir: PirCommand): Disposable {
  const controller = tests.createTestController('pir', 'PIR');
  const { Run, Debug, Coverage } = TestRunProfileKind;
  controller.createRunProfile('Run', Run, (request) => runOnWorkers(controller, request, pir), true);
  controller.createRunProfile('Debug', Debug, (request) => runInDebugger(controller, request), true);
  const coverage = controller.createRunProfile(
    'Coverage',
    Coverage,
    (request) => runOnWorkers(controller, request, pir),
    true,
  );
  coverage.loadDetailedCoverage = loadDetailedCoverage;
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

async function runOnWorkers(
  controller: TestController,
  request: TestRunRequest,
  pir: PirCommand,
): Promise<void> {
  const pool = new WorkerPool(pir.script);
  try {
    await runTests(controller, request, () => pool.execution());
  } finally {
    pool.close();
  }
}

function runInDebugger(controller: TestController, request: TestRunRequest): Promise<void> {
  return runTests(controller, request, (run) => (launch, supervision) => debugTest(run, launch, supervision));
}

async function runTests(
  controller: TestController,
  request: TestRunRequest,
  executionFor: (run: TestRun) => Execution,
): Promise<void> {
  if (!mayRun()) return;
  if (request.include === undefined) await findTests(controller);
  const items = filesToRun(controller, request);
  const run = controller.createTestRun(request);
  const cancellation = new AbortController();
  run.token.onCancellationRequested(() => cancellation.abort());
  const coverage = request.profile?.kind === TestRunProfileKind.Coverage ? [] : undefined;
  const shared = { controller, run, execute: executionFor(run), signal: cancellation.signal, coverage };
  try {
    for (const item of items) run.enqueued(item);
    for (const item of items) {
      if (run.token.isCancellationRequested || item.uri === undefined) break;
      await runItem(shared, item, item.uri);
    }
    if (coverage !== undefined) showCoverage(run, coverage);
  } finally {
    run.end();
  }
}
