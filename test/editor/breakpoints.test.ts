import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type EditorSession, useEditor } from './session';
import { eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const LINES = 'one\ntwo\nthree\nfour\n';
const showBreakpoints = (editor) => editor.runCommand('View: Show Run and Debug');

/** With the mouse on line 3, and with F9 on line 4. */
async function tryBreakpoints(editor: Workbench, path: string) {
  await editor.open(path, 4);
  await editor.press('F9');
  await editor.clickGutter(3);
}

describe('breakpoints in a workspace with PIR, before any session', () => {
  let editor: Workbench;
  useEditor({ files: { 'other.sql': LINES } }, (started) => (editor = started));
  // Only a workspace with PIR gets this view, so the extension is ready by then.
  before(() => editor.page.getByRole('tab', { name: /^Testing/ }).waitFor());
  beforeEach(() => showBreakpoints(editor));
  afterEach(() => editor.runCommand('Remove All Breakpoints'));

  for (const [folder, name] of [
    ['toy', 'collatz.toy'],
    ['tally', 'squares.tally'],
  ]) {
    it(`are set by a click and by F9 in ${name}`, async () => {
      await tryBreakpoints(editor, `${folder}/${name}`);
      await eventuallyEqual(() => editor.breakpoints(), [`${name}:3`, `${name}:4`]);
    });
  }

  it("are toggled by a command, or from a line number's menu, in any other language", async () => {
    await editor.open('other.sql', 2);
    await editor.runCommand('PIR: Toggle Breakpoint in Annotated Source');
    await eventuallyEqual(() => editor.breakpoints(), ['other.sql:2']);

    await editor.page.locator('.line-numbers', { hasText: /^4$/ }).click({ button: 'right' });
    await editor.page.getByRole('menuitem', { name: 'Toggle Breakpoint in Annotated Source' }).hover();
    await editor.screenshot('breakpoint-menu');
    await editor.press('Enter');
    await eventuallyEqual(() => editor.breakpoints(), ['other.sql:2', 'other.sql:4']);

    await editor.open('other.sql', 2);
    await editor.runCommand('PIR: Toggle Breakpoint in Annotated Source');
    await eventuallyEqual(() => editor.breakpoints(), ['other.sql:4']);
  });
});

describe("breakpoints in a compiler's input, with a PIR launch and no PIR file", () => {
  let editor: Workbench;
  const configurations = [
    { type: 'pir', request: 'launch', name: 'NQP', program: 'nqp.pbc', args: ['${file}'] },
  ];
  const files = { '.vscode/launch.json': JSON.stringify({ configurations }), 'main.nqp': LINES };
  useEditor({ files, hasOnlyFiles: true }, (started) => (editor = started));
  afterEach(() => editor.runCommand('Remove All Breakpoints'));

  it('are set by a click and by F9', async () => {
    await tryBreakpoints(editor, 'main.nqp');
    await showBreakpoints(editor);
    await eventuallyEqual(() => editor.breakpoints(), ['main.nqp:3', 'main.nqp:4']);
  });
});

describe('a project with no PIR', () => {
  let editor: Workbench;
  let session: EditorSession;
  const files = { 'notes.txt': LINES, 'basic.t': `#!perl\n${LINES}`, 'main.js': LINES };
  useEditor({ files, hasOnlyFiles: true }, (...started) => ([editor, session] = started));
  afterEach(() => editor.runCommand('Remove All Breakpoints'));
  const testingView = () => editor.page.getByRole('tab', { name: /^Testing/ });

  it('gets no breakpoints, tasks, tests or server from us', async () => {
    await editor.runCommand('Developer: Show Running Extensions');
    await eventuallyMatches(() => editor.textOf('.runtime-extensions-editor'), /PIR Tools/);

    await tryBreakpoints(editor, 'notes.txt');
    await tryBreakpoints(editor, 'basic.t');
    // VS Code's own debugger takes these, which shows that the attempts are real.
    await tryBreakpoints(editor, 'main.js');
    await showBreakpoints(editor);
    await eventuallyEqual(() => editor.breakpoints(), ['main.js:3', 'main.js:4']);

    await editor.press('Control+Shift+B');
    await eventuallyMatches(() => editor.textOf('.quick-input-list'), /^No build task to run found/);
    await editor.press('Escape');
    assert.equal(await testingView().count(), 0);
    assert.deepEqual(session.server.ranUnderElectron(), []);
  });

  it('gets its tests once one is written in PIR', async () => {
    writeFileSync(join(session.folder, 'new.t'), '#!parrot\n.sub main\n.end\n');
    await testingView().click();
    await eventuallyMatches(() => editor.tests(), /^new\.t/);
  });
});
