import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type EditorSession, useEditor } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const generatedFrom = (source: string, text: string) =>
  `.sub main\n.annotate 'file', '${source}'\n.annotate 'line', 1\nsay '${text}'\n.end\n`;

const files = {
  'twice/both.sql': 'select 1\n',
  'twice/fast.pir': generatedFrom('both.sql', 'the fast one'),
  'twice/small.pir': generatedFrom('both.sql', 'the small one'),
  'bin/stage2.pir': readFileSync(join(__dirname, '../../examples/tally/compiler.pir'), 'utf8'),
  'count.sums': 'let $x = 7\nprint $x\n',
  'notes.txt': 'Nothing is generated from this.\n',
  'shop/shop.src': `fun total() {
    let %h = { k: 41 }
    let line = "%h"  // %h
    print %h<k>, %h['k']
}
`,
  'shop/shop.pir': `.sub total
.annotate 'file', 'shop.src'
.annotate 'line', 2
    .lex '%h', $P0
    $P0 = new 'Hash'
    $P0['k'] = 41
.annotate 'line', 4
    $P1 = $P0['k']
    say $P1
.end
`,
};

const launch = (name: string, program: string, args: string[] = []) => ({
  type: 'pir',
  request: 'launch',
  name,
  program,
  args,
});

describe('an annotated source in VS Code', () => {
  let editor: Workbench;
  let session: EditorSession;
  useEditor({ files }, (...started) => ([editor, session] = started));
  // Only a workspace with PIR gets this view, so the extension is ready by then.
  before(() => editor.page.getByRole('tab', { name: /^Testing/ }).waitFor());
  afterEach(async () => {
    if (await editor.debugToolbar.isVisible()) await stop();
    await editor.runCommand('Remove All Breakpoints');
    await editor.runCommand('View: Close All Editor Groups');
  });

  const tints = (group: number) => editor.linesMarkedWith(group, 'backgroundColor');
  const currentLines = async (group: number) =>
    (await editor.linesMarkedWith(group, 'borderLeftColor')).flat();
  const cursorLine = (group: number) =>
    editor.page
      .locator('.editor-group-container')
      .nth(group - 1)
      .locator('.active-line-number')
      .innerText();

  async function stop() {
    await editor.press('Shift+F5');
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  }

  /** The editor's menu has our command once the extension has found what covers the file. */
  async function pressF5WhenCovered() {
    await eventually(async () => {
      await editor.press('Shift+F10');
      await editor.page.getByRole('menuitem', { name: 'Command Palette' }).waitFor();
      const count = await editor.page.getByRole('menuitem', { name: 'Show Generated Code' }).count();
      await editor.press('Escape');
      assert.equal(count, 1);
    });
    await editor.press('F5');
  }

  async function useLaunches(...configurations: ReturnType<typeof launch>[]) {
    mkdirSync(join(session.folder, '.vscode'), { recursive: true });
    writeFileSync(join(session.folder, '.vscode/launch.json'), JSON.stringify({ configurations }));
    await editor.runCommand('View: Show Run and Debug');
    await eventuallyMatches(() => editor.textOf('.start-debug-action-item'), RegExp(configurations[0].name));
  }

  it('shows the side-by-side view for PIR on disk, with nothing running', async () => {
    await editor.open('toy/collatz.toy', 10);
    await editor.runCommand('PIR: Show Generated Code');
    await eventuallyEqual(() => currentLines(2), [20, 21]);
    assert.equal(await cursorLine(2), '20');
    assert.deepEqual(await tints(1), [
      [5, 10, 19],
      [6, 12, 20],
      [7, 14],
      [8, 18],
    ]);
    assert.deepEqual((await tints(2))[0], [8, 20, 21, 37]);
    await editor.screenshot('generated-code');

    await editor.open('toy/collatz.toy', 7);
    await eventuallyEqual(() => cursorLine(2), '13');
    await editor.runCommand('View: Focus Next Editor Group');
    await editor.open('toy/collatz.pir', 28);
    await eventuallyEqual(() => cursorLine(1), '14');
    assert.deepEqual(await currentLines(1), [14]);

    // The tints follow an edit of the PIR.
    await editor.open('toy/collatz.pir', 7);
    await editor.press('Enter');
    await eventuallyEqual(async () => (await tints(2))[0].slice(0, 3), [9, 21, 22]);
    await editor.runCommand('View: Revert and Close Editor');
    await eventuallyEqual(() => tints(1), []);
  });

  it('opens the view from the PIR, asks among several, and says when there is none', async () => {
    await editor.open('toy/collatz.pir', 16);
    await editor.runCommand('PIR: Show Generated Code');
    await eventuallyEqual(() => currentLines(2), [8]);
    await editor.runCommand('View: Close All Editor Groups');

    await editor.open('twice/both.sql');
    await editor.runCommandAndPick('PIR: Show Generated Code', 'small.pir');
    await eventuallyMatches(() => editor.visibleText(2), /the small one/);

    await editor.open('notes.txt');
    await editor.runCommand('PIR: Show Generated Code');
    await eventuallyMatches(() => editor.textOf('.notification-toast'), /No PIR .* for notes\.txt/);
    await editor.runCommand('Notifications: Clear All Notifications');
  });

  it('starts its PIR on F5, with no launch.json', async () => {
    await editor.open('inventory/main.pir');
    await editor.setBreakpoint('toy/collatz.toy', 10);
    await pressF5WhenCovered();
    await eventuallyMatches(() => editor.callStack(), /^steps_to_one collatz\.toy 10\b/);
    await stop();

    // A language that has no debugger, and that two programs are generated from.
    await editor.open('twice/both.sql');
    await pressF5WhenCovered();
    await editor.pick('fast.pir');
    await eventuallyMatches(() => editor.debugConsole(), /the fast one/);
    await editor.debugToolbar.waitFor({ state: 'hidden' });
  });

  it('leaves F5 to VS Code in a file that nothing covers', async () => {
    await editor.open('notes.txt');
    await editor.press('F5');
    await editor.page.getByPlaceholder('Select debugger').waitFor();
    await editor.press('Escape');
  });

  it('has hover and inline values', async () => {
    await editor.setBreakpoint('toy/collatz.toy', 20);
    await pressF5WhenCovered();
    await eventuallyMatches(() => editor.visibleText(1), /steps_to_one\(start\) ?steps = 8, start = 6/);
    // The other function has a `steps` of its own.
    assert.match(await editor.visibleText(1), /^return steps$/m);
    await editor.screenshot('source-inline-values');
    await stop();

    await editor.setBreakpoint('shop/shop.src', 4);
    await pressF5WhenCovered();
    await eventuallyMatches(() => editor.visibleText(1), /print %h<k>, %h\['k'\] ?%h = /);
    assert.match(await editor.visibleText(1), /^let line = "%h" \/\/ %h$/m);
    await editor.hoverAt(4, 19);
    await eventuallyMatches(() => editor.textOf('.debug-hover-widget'), /^(\w+ )?41\b/);
    await editor.screenshot('source-hover');
  });

  it("evaluates a hover in the source's own syntax", async () => {
    await editor.setBreakpoint('shop/shop.src', 4);
    await pressF5WhenCovered();
    await eventuallyMatches(() => editor.callStack(), /^total shop\.src 4\b/);
    await editor.hoverAt(4, 14);
    await eventuallyMatches(() => editor.textOf('.debug-hover-widget'), /^(\w+ )?41\b/);
  });

  it('starts its PIR on F5 with the default configuration', async () => {
    await useLaunches(launch('Current file', '${file}'));
    await editor.setBreakpoint('toy/collatz.toy', 10);
    await editor.press('F5');
    await eventuallyMatches(() => editor.callStack(), /^steps_to_one collatz\.toy 10\b/);
  });

  it('remembers which compiler took a file of its kind', async () => {
    const compile = launch('Stage two', 'bin/stage2.pir', ['${file}']);
    await useLaunches(compile);
    await editor.setBreakpoint('count.sums', 2);
    await editor.press('F5');
    await eventuallyMatches(() => editor.callStack(), /count\.sums 2\b/);
    await stop();

    await useLaunches(launch('Collatz', 'toy/collatz.pir'), { ...compile, name: 'Renamed' });
    await editor.open('count.sums');
    await pressF5WhenCovered();
    await eventuallyMatches(() => editor.callStack(), /count\.sums 2\b/);
  });

  it('starts the configuration that covers it, and shows the side-by-side view in that session', async () => {
    await useLaunches(
      launch('Inventory', 'inventory/main.pir'),
      launch('Compile', '${workspaceFolder}/tally/compiler.pir', ['${file}']),
    );
    await editor.setBreakpoint('tally/squares.tally', 4);
    await pressF5WhenCovered();
    await eventuallyMatches(() => editor.callStack(), /^square squares\.tally 4\b/);
    await eventuallyMatches(() => editor.visibleText(1), /\$n \* \$n.*\$n = (\w+ )?7/);

    await editor.runCommand('PIR: Show Generated Code');
    await eventuallyMatches(() => editor.visibleText(2), /\.lex '\$result'/);
    await eventuallyEqual(() => currentLines(1), [4]);
    const ofLine4 = await currentLines(2);
    assert.ok(ofLine4.includes(Number(await cursorLine(2))));
    assert.deepEqual(
      (await tints(1))
        .flat()
        .sort((a, b) => a - b)
        .slice(-5),
      [4, 5, 8, 9, 10],
    );
    await editor.screenshot('generated-code-in-session');

    await editor.press('F10');
    await eventuallyEqual(() => currentLines(1), [5]);
    await eventually(async () => assert.ok(Number(await cursorLine(2)) > ofLine4.at(-1)));
  });
});
