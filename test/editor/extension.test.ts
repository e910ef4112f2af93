import assert from 'node:assert/strict';
import { EditorSession } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

describe('the packaged extension in VS Code', () => {
  let session: EditorSession;
  let editor: Workbench;

  before(async () => {
    session = new EditorSession();
    editor = await session.start();
  });
  after(() => session.stop());

  afterEach(async function () {
    if (this.currentTest.state !== 'failed') return;
    await editor.screenshot(`failed-${this.currentTest.title.replace(/\W+/g, '-')}`);
  });

  it('shows an error as it is typed, and clears it when it is mended', async () => {
    await editor.runCommand('View: Toggle Problems');
    await editor.open('inventory/main.pir', 21, 16);
    await editor.type('x');
    await eventually(async () => {
      const problems = await editor.problems();
      assert.equal(problems.length, 1);
      assert.match(problems[0], /reportx.*Ln 21, Col 10/);
    });
    await editor.screenshot('diagnostic');

    await editor.press('Backspace');
    await eventuallyEqual(() => editor.problems(), []);
    await editor.runCommand('File: Revert File');
  });

  it('jumps to a definition in an included file', async () => {
    await editor.open('inventory/main.pir', 12, 16);
    await editor.press('F12');
    await eventuallyEqual(() => editor.cursor(), 'stock.pir:5:6');
    await editor.screenshot('definition');
  });

  it('names the includer of a fragment in the status bar', async () => {
    await editor.open('inventory/stock.pir');
    await eventuallyMatches(() => editor.includer(), /via main\.pir/);
  });

  it('expands a macro beside the source', async () => {
    await editor.open('inventory/main.pir', 36, 8);
    await editor.runCommand('PIR: Expand Macro');
    await eventuallyMatches(() => editor.visibleText(2), /items_left = iter stock/);
    assert.equal(await editor.cursor(), 'main.pir:36:8');
    await editor.screenshot('macro-expansion');
    await editor.runCommand('View: Close Editors in Other Groups');
  });

  it('shows one step of a macro, and follows edits', async () => {
    await editor.open('inventory/main.pir', 36, 8);
    await editor.runCommand('PIR: Expand One Step of Macro');
    await eventuallyMatches(() => editor.visibleText(2), /iter stock/);
    await editor.press('x');
    await eventuallyMatches(() => editor.visibleText(2), /no complete macro call/);
    await editor.press('Backspace');
    await eventuallyMatches(() => editor.visibleText(2), /iter stock/);
    await editor.runCommand('File: Revert File');
    await editor.runCommand('View: Close Editors in Other Groups');
  });

  it('runs a program from the lens on its main sub', async () => {
    await editor.open('inventory/main.pir', 9);
    await editor.clickLens('Run');
    await eventually(async () => {
      await editor.runCommand('Debug Console: Focus on Debug Console View');
      assert.match(await editor.debugConsole(), /In stock/);
    });
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });

  it('stops in the annotated source on F5, with no launch.json', async () => {
    await editor.open('toy/collatz.toy', 10);
    await editor.press('F9');
    await editor.breakpointMark.waitFor();
    await editor.open('toy/collatz.pir');
    await editor.press('F5');

    await eventuallyMatches(
      () => editor.callStack(),
      /^steps_to_one collatz\.toy 10\b.*\nmain collatz\.toy 19\b/,
    );
    await eventuallyMatches(() => editor.cursor(), /^collatz\.toy:10:/);
    await editor.expandScope('Locals');
    await eventuallyEqual(() => editor.variables(), { n: '3', steps: '1' });

    await editor.press('F5');
    await eventuallyEqual(() => editor.variables(), { n: '5', steps: '3' });
    await editor.expandScope('Registers');
    await eventuallyEqual(() => editor.variables(), { n: '5', steps: '3', $I0: '1', $I1: '9' });
    await editor.screenshot('breakpoint');

    await editor.press('F5');
    await eventuallyMatches(() => editor.debugConsole(), /6 reaches 1 in 8 steps/);
    await editor.debugToolbar.waitFor({ state: 'hidden' });
    await editor.screenshot('output');
  });

  it('steps back, and switches the view while stopped', async () => {
    // The breakpoint on line 10 is still set.
    await editor.open('toy/collatz.pir');
    await editor.press('F5');
    await eventuallyMatches(() => editor.callStack(), /^steps_to_one collatz\.toy 10\b/);
    await editor.expandScope('Locals');
    await editor.press('F10');
    await eventuallyMatches(() => editor.cursor(), /^collatz\.toy:12:/);
    await eventually(async () => assert.equal((await editor.variables()).n, '10'));

    await editor.debugToolbar.getByRole('button', { name: /^Step Back/ }).click();
    await eventuallyMatches(() => editor.cursor(), /^collatz\.toy:10:/);
    await eventually(async () => assert.equal((await editor.variables()).n, '3'));

    await editor.runCommand('PIR: Switch Between Annotated Source and PIR');
    await eventuallyMatches(() => editor.callStack(), /^steps_to_one collatz\.pir \d+/);
    await eventuallyMatches(() => editor.cursor(), /^collatz\.pir:/);
    await editor.screenshot('pir-view');

    await editor.press('Shift+F5');
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });

  it('debugs an included file as part of the program that includes it', async () => {
    await editor.open('inventory/stock.pir', 26);
    await editor.press('F9');
    await editor.breakpointMark.waitFor();
    await editor.press('F5');

    await eventuallyMatches(() => editor.callStack(), /^take stock\.pir 26\b.*\nmain main\.pir 16\b/);
    await editor.expandScope('Locals');
    await eventually(async () => {
      const { wanted, count } = await editor.variables();
      assert.deepEqual({ wanted, count }, { wanted: '9', count: '3' });
    });
    await eventuallyMatches(() => editor.visibleText(1), /wanted = 9/);
    await editor.screenshot('breakpoint-in-include');

    await editor.press('Shift+F5');
    await eventuallyEqual(() => editor.callStack(), '');
  });
});
