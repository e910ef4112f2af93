import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type EditorSession, useEditor } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

// Each would leave a file behind if it ran.
const leavesMark = "$P0 = new 'FileHandle'\n$P0.'open'('ran', 'w')";
const files = {
  'eager.pir': `.sub early :immediate\n${leavesMark}\n.end\n.sub main :main\nprnt 1\n.end\n`,
  't/mark.t': `#!parrot\n.sub main :main\n${leavesMark}\n.end\n`,
};
const settings = { 'security.workspace.trust.startupPrompt': 'never' };

describe('an untrusted workspace in VS Code', () => {
  let editor: Workbench;
  let session: EditorSession;
  useEditor({ files, settings, asksForTrust: true }, (...started) => ([editor, session] = started));

  it('checks files and follows names', async () => {
    await eventuallyMatches(() => editor.status('status.workspaceTrust'), /Restricted Mode/);
    await editor.runCommand('View: Toggle Problems');
    await editor.open('eager.pir');
    await eventually(async () => assert.match((await editor.problems()).join(), /prnt/));
    await editor.open('inventory/main.pir', 12, 16);
    await editor.press('F12');
    await eventuallyEqual(() => editor.cursor(), 'stock.pir:5:6');
  });

  it('runs nothing', async () => {
    await editor.open('t/mark.t');
    await eventuallyEqual(() => editor.status('status.editor.mode'), 'PIR');
    for (const command of [
      'PIR: Run Program',
      'PIR: Debug Program',
      'PIR: Profile Program',
      'Test: Run All Tests',
    ]) {
      await editor.runCommand(command);
      await eventuallyMatches(() => editor.textOf('.monaco-dialog-box'), /trust/);
      await editor.screenshot('untrusted');
      await editor.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Cancel' }).click();
    }
    assert.equal(existsSync(join(session.folder, 'ran')), false);
  });
});
