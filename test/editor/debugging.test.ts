import assert from 'node:assert/strict';
import { useEditor } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const COUNTER = `.sub main :main
    .local int turn
  again:
    inc turn
    say turn
    if turn < 9 goto again
    finish()
.end

.sub finish
    say 'done'
.end
`;

const TASKS = `.sub main :main
    .const 'Sub' code = 'worker'
    $P0 = new 'Task', code
    schedule $P0
    wait $P0
.end

.sub worker
    .local int answer
    answer = 42
    sleep 0.01
    say answer
.end
`;

const files = {
  'tasks.pir': TASKS,
  'fresh.t': "#!parrot\n.sub main :main\n    say 'the fresh test'\n.end\n",
  'edited.pir': COUNTER,
  'unsaved.pir': COUNTER,
  'flood.pir': COUNTER.replace('if turn < 9 ', ''),
  'greet.pir':
    ".sub main :main\n    $P0 = getstdin\n    $S0 = $P0.'readline'()\n    print 'hello '\n    print $S0\n.end\n",
};

describe('debugging in VS Code', () => {
  let editor: Workbench;
  useEditor({ files }, (started) => (editor = started));
  afterEach(async () => {
    if (await editor.debugToolbar.isVisible()) await editor.press('Shift+F5');
    await editor.runCommand('Remove All Breakpoints');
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

  it('starts a test file that has just been opened on F5, and not the PIR file before it', async () => {
    await editor.open('inventory/main.pir');
    await editor.open('fresh.t');
    await eventuallyEqual(() => editor.status('status.editor.mode'), 'PIR');
    await editor.press('F5');
    await eventuallyMatches(() => editor.debugConsole(), /the fresh test/);
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });

  it('stops in the annotated source on F5, with no launch.json', async () => {
    await editor.setBreakpoint('toy/collatz.toy', 10);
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
    await editor.setBreakpoint('toy/collatz.toy', 10);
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
    await editor.setBreakpoint('inventory/stock.pir', 26);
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

  it('follows two saves while stopped, and runs the new code after a restart', async () => {
    await editor.setBreakpoint('edited.pir', 5);
    await editor.press('F5');
    await eventuallyMatches(() => editor.callStack(), /^main edited\.pir 5\b/);

    for (const [added, line] of [
      ["say 'first'", 6],
      ["say 'second'", 7],
    ] as const) {
      await editor.open('edited.pir', 1, 16);
      await editor.type(`\n${added} `);
      await editor.press('Control+S');
      await editor.page.locator('.tab.active.dirty').waitFor({ state: 'hidden' });
      await editor.press('F5');
      await eventuallyMatches(() => editor.callStack(), new RegExp(`^main edited\\.pir ${line}\\b`));
      assert.equal((await editor.breakpoints()).at(-1), `edited.pir:${line}`);
    }
    assert.match(await editor.textOf('.notification-list-item-message'), /Restart to run the new code/);
    await eventuallyMatches(() => editor.debugConsole(), /\b2$/m);
    assert.doesNotMatch(await editor.debugConsole(), /first|second/);
    await editor.screenshot('edited-while-stopped');

    await editor.press('Control+Shift+F5');
    await eventuallyMatches(() => editor.debugConsole(), /second\sfirst/);
    await eventuallyMatches(() => editor.callStack(), /^main edited\.pir 7\b/);
    await editor.press('Shift+F5');
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });

  it('binds a breakpoint that is set below lines that are not yet saved', async () => {
    await editor.setBreakpoint('unsaved.pir', 4);
    await editor.press('F5');
    await eventuallyMatches(() => editor.callStack(), /^main unsaved\.pir 4\b/);
    await editor.press('F9');
    await editor.open('unsaved.pir', 1, 16);
    await editor.type('\n\n');
    await editor.open('unsaved.pir', 9);
    await editor.press('F9');
    await editor.press('F5');
    await eventuallyMatches(() => editor.callStack(), /^main unsaved\.pir 9\b/);
    await editor.press('Control+S');
    await editor.press('Shift+F5');
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });

  it('takes the input of a program in the Debug Console', async () => {
    await editor.open('greet.pir');
    await editor.press('F5');
    await editor.runCommand('Debug Console: Focus on Debug Console View');
    await eventuallyMatches(() => editor.debugConsole(), /waiting for input/);
    await editor.type('Ada\n');
    await eventuallyMatches(() => editor.debugConsole(), /hello Ada/);
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });

  it('pauses a program that prints without end', async () => {
    await editor.open('flood.pir');
    await editor.press('F5');
    await eventuallyMatches(() => editor.debugConsole(), /\b\d{5}/);
    await editor.press('F6');
    await eventuallyMatches(() => editor.callStack(), /^main flood\.pir/);
    await editor.press('Shift+F5');
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });

  it('shows each task as a thread, and steps in one', async () => {
    await editor.setBreakpoint('tasks.pir', 11);
    await editor.press('F5');
    await eventuallyMatches(() => editor.cursor(), /^tasks\.pir:11:/);
    await eventuallyMatches(() => editor.threads(), /^main \(waits for worker #2 to end\).*\nworker #2/);
    await editor.press('F10');
    await eventuallyMatches(() => editor.callStack(), /^worker tasks\.pir 12\b/);
    await editor.expandScope('Locals');
    await eventuallyEqual(() => editor.variables(), { answer: '42' });
    await editor.screenshot('tasks');
  });

  it("stops in a macro's body, which shows as a frame of its own", async () => {
    await editor.setBreakpoint('include/control.pir', 18);
    await editor.open('inventory/main.pir');
    await editor.press('F5');
    await eventuallyMatches(
      () => editor.callStack(),
      /^\S*for_each.* control\.pir 18\b.*\nmain main\.pir 36\b/,
    );
    await eventuallyMatches(() => editor.cursor(), /^control\.pir:18:/);
    await editor.expandScope('Locals');
    await eventually(async () => assert.match((await editor.variables()).stock, /ResizablePMCArray/));
    await editor.screenshot('breakpoint-in-macro');
    await editor.press('Shift+F5');
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });
});
