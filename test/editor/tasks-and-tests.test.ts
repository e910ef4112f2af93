import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isRunning, WAITING_COMMAND } from '../client/waiting-command';
import { type EditorSession, useEditor } from './session';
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

/** The view and its commands come once the extension has started. */
const testsAreFound = (editor: Workbench) => editor.page.getByRole('tab', { name: /^Testing/ }).waitFor();

describe('tasks and tests in VS Code', () => {
  let editor: Workbench;
  useEditor({ files }, (started) => (editor = started));
  before(() => testsAreFound(editor));

  it('lists the faults of closed files after the check task', async () => {
    await editor.open('inventory/main.pir');
    await eventuallyEqual(() => editor.status('pir.server'), 'PIR: ready');
    await editor.runTask('Show All Tasks', 'check the folder');
    await eventuallyMatches(() => editor.status('status.problems'), /^1 1/);
    await editor.runCommand('View: Focus Problems');
    await eventually(async () =>
      assert.match((await editor.problems()).join(), /prnt.*unknown-op.*Ln 2, Col 5/),
    );
    await editor.screenshot('check-task');
  });

  it('runs a task of tasks.json', async () => {
    await editor.runTask('strictly');
    await eventuallyMatches(() => editor.status('status.problems'), /^1 0/);
    await editor.runCommand('View: Focus Problems');
    await eventually(async () => assert.match((await editor.problems()).join(), /portability/));
  });

  it('marks where the run task died', async () => {
    await editor.open('throws.pir');
    await editor.runTask('Show All Tasks', 'run the open file');
    await eventually(async () => {
      await editor.runCommand('View: Focus Problems');
      assert.match((await editor.problems()).join(), /out of seeds.*Ln 3/);
    });
  });

  it('runs the .t files that are PIR, and shows each assertion', async () => {
    await editor.runCommand('Testing: Focus on Test Explorer View');
    await eventuallyMatches(
      () => editor.tests(),
      /^greeter\/t\/greeting\.t.*\nt\/dies\.t.*\nt\/stock\.t.*\nt\/wrong\.t.*$/,
    );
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

const UNNAMED = `#!parrot
.sub main :main
    .include 'test_more.pir'
    ok(1)
    doubles(2, 5)
    say '# Subtest: basket'
    say '    ok 1 - same'
    say '    not ok 2 - same'
    printerr "    # the basket is empty\\n"
    say '    1..2'
    say 'not ok 3 - basket'
    say '1..3'
.end

.sub doubles
    .param int given
    .param int wanted
    given *= 2
    is(given, wanted)
.end
`;

describe('the results of a test in VS Code', () => {
  let editor: Workbench;
  let session: EditorSession;
  const files = {
    't/unnamed.t': UNNAMED,
    't/waits.t': `.sub main :main\n    $I0 = spawnw '"${process.execPath}" waits.js; echo done'\n.end\n`,
    'waits.js': WAITING_COMMAND,
  };
  useEditor({ files, hasOnlyFiles: true }, (...started) => ([editor, session] = started));

  before(() => testsAreFound(editor));

  const rowOf = (name) => editor.page.locator('.test-explorer .monaco-list-row', { hasText: name });
  const messageWith = (text) => editor.page.locator('.test-error-content-widget .inner', { hasText: text });

  /** The number in the gutter beside a failure's message. */
  async function lineOf(text) {
    const message = await messageWith(text).boundingBox(ONE_ATTEMPT);
    const middle = message.y + message.height / 2;
    for (const number of await editor.page.locator('.editor-instance .line-numbers').all()) {
      const { y, height } = await number.boundingBox(ONE_ATTEMPT);
      if (y <= middle && middle < y + height) return Number(await number.innerText());
    }
  }

  async function clickOnTest(name, button) {
    await editor.runCommand('Testing: Focus on Test Explorer View');
    await eventually(async () => {
      await rowOf(name).hover(ONE_ATTEMPT);
      await rowOf(name).getByRole('button', { name: button, exact: true }).click(ONE_ATTEMPT);
    });
  }

  for (const profile of ['Run', 'Debug']) {
    it(`shows failures with no name, or a repeated one, at their lines after ${profile}`, async () => {
      if (profile === 'Debug') await editor.runCommand('Test: Clear All Results');
      await editor.open('t/unnamed.t');
      await clickOnTest('t/unnamed.t', `${profile} Test`);
      await eventually(async () => {
        await editor.runCommand('Testing: Focus on Test Explorer View');
        assert.match(await editor.tests(), /unnamed\.t \(Failed\)/);
      });
      await eventually(async () => {
        await editor.expandTest('t/unnamed.t');
        await editor.expandTest('basket');
        assert.match(
          await editor.tests(),
          /basket \(Failed\).*\nsame \(Passed\).*\nsame \(Failed\).*\ntest 2 \(Failed\)/,
        );
      });
      await eventuallyEqual(() => lineOf('the basket is empty'), 8);
      await eventuallyEqual(() => lineOf('4 != 5'), 19);
      await editor.screenshot(`test-lines-${profile}`);

      await messageWith('4 != 5').click();
      // The peek has the diff, and then the code of each caller.
      await eventuallyMatches(
        () => editor.textOf('.zone-widget'),
        /5 Expected 4 Actual.*doubles\(.*2, .*5\)/,
      );
      await editor.screenshot(`test-failure-${profile}`);
      await editor.runCommand('View: Close All Editors');
    });
  }

  const endings = {
    'it is cancelled': () =>
      editor.page
        .getByRole('button', { name: /^Cancel Test Run/ })
        .first()
        .click(),
    'the window is reloaded': () => editor.page.reload(),
  };
  for (const [when, end] of Object.entries(endings)) {
    it(`ends the commands of a test when ${when}`, async () => {
      const idFile = join(session.folder, 'waits.pid');
      rmSync(idFile, { force: true });
      await clickOnTest('t/waits.t', 'Run Test');
      await eventually(async () => assert.ok(existsSync(idFile)));
      const id = Number(readFileSync(idFile, 'utf8'));
      assert.ok(isRunning(id));
      await end();
      await eventuallyEqual(async () => isRunning(id), false);
    });
  }
});
