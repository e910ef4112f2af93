import assert from 'node:assert/strict';
import { useEditor } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, ONE_ATTEMPT, type Workbench } from './workbench';

const tap = (...lines) => `#!parrot\n.sub main :main\n.include 'test_more.pir'\n${lines.join('\n')}\n.end\n`;
const files = {
  't/wrong.t': tap('plan(3)', "ok(1, 'holds')", "is(5, 4, 'adds up')", "skip(1, 'not today')"),
  't/dies.t': tap('plan(2)', "ok(1, 'starts')", "die 'fell over'"),
  't/perl.t': '#!perl\nprint "1..0\\n";\n',
  'old.pir': '.sub main\n    $N0 = sin 1.0\n.end\n',
  '.vscode/tasks.json': JSON.stringify({
    version: '2.0.0',
    tasks: [
      {
        label: 'strictly',
        type: 'pir',
        command: 'check',
        path: 'old.pir',
        strict: true,
        problemMatcher: '$pir',
      },
    ],
  }),
  'faulty.pir': '.sub main\n    prnt 1\n.end\n',
  'throws.pir': ".sub main\n    say 'so far'\n    die 'out of seeds'\n.end\n",
};

describe('tasks and tests in VS Code', () => {
  let editor: Workbench;
  useEditor({ files }, (started) => (editor = started));

  it('lists the faults of closed files after the check task', async () => {
    await editor.open('inventory/main.pir');
    await eventuallyEqual(() => editor.status('pir.server'), 'PIR: ready');
    await editor.runCommandAndPick('Tasks: Run Task', 'Show All Tasks', 'check the folder');
    await eventuallyMatches(() => editor.status('status.problems'), /^1 1/);
    await editor.runCommand('View: Focus Problems');
    await eventually(async () =>
      assert.match((await editor.problems()).join(), /prnt.*unknown-op.*Ln 2, Col 5/),
    );
    await editor.screenshot('check-task');
  });

  it('runs a task of tasks.json', async () => {
    await editor.runCommandAndPick('Tasks: Run Task', 'strictly');
    await eventuallyMatches(() => editor.status('status.problems'), /^1 0/);
    await editor.runCommand('View: Focus Problems');
    await eventually(async () => assert.match((await editor.problems()).join(), /portability/));
  });

  it('marks where the run task died', async () => {
    await editor.open('throws.pir');
    await editor.runCommandAndPick('Tasks: Run Task', 'Show All Tasks', 'run the open file');
    await eventually(async () => {
      await editor.runCommand('View: Focus Problems');
      assert.match((await editor.problems()).join(), /out of seeds.*Ln 3/);
    });
  });

  it('runs the .t files that are PIR, and shows each assertion', async () => {
    await editor.runCommand('Testing: Focus on Test Explorer View');
    await eventuallyMatches(() => editor.tests(), /^t\/dies\.t.*\nt\/stock\.t.*\nt\/wrong\.t.*$/);
    await editor.runCommand('Test: Run All Tests');
    await eventuallyMatches(
      () => editor.tests(),
      /dies\.t \(Errored\)[^]*stock\.t \(Passed\)[^]*wrong\.t \(Failed\)/,
    );
    // A click is lost if the tree is redrawn just then.
    await eventually(async () => {
      await editor.expandTest('t/wrong.t');
      assert.match(await editor.tests(), /holds \(Passed\).*\nadds up \(Failed\).*\nnot today \(Skipped\)/);
    });
    await editor.open('t/wrong.t');
    await eventuallyEqual(() => editor.status('status.editor.mode'), 'PIR');
    await editor.screenshot('test-explorer');
  });

  it('debugs a test, and takes its results', async () => {
    await editor.runCommand('Test: Clear All Results');
    await editor.setBreakpoint('t/stock.t', 17);
    await editor.runCommand('Testing: Focus on Test Explorer View');
    const row = editor.page.locator('.test-explorer .monaco-list-row', { hasText: 't/stock.t' });
    await eventually(async () => {
      await row.hover();
      await row.getByRole('button', { name: 'Debug Test' }).click(ONE_ATTEMPT);
    });
    await eventuallyMatches(() => editor.callStack(), /^main stock\.t 17\b/);
    await editor.screenshot('debugging-a-test');
    await editor.debugToolbar.getByRole('button', { name: /^Continue/ }).click();
    await editor.debugToolbar.waitFor({ state: 'hidden' });
    await editor.runCommand('Testing: Focus on Test Explorer View');
    await eventuallyMatches(() => editor.tests(), /stock\.t \(Passed\)/);
  });
});
