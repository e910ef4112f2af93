import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtList, unbuiltFiles } from '../ide/unbuilt-project';
import { type EditorSession, useEditor } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const IO = 'src/builtins/io.pir';
const OBJECT = 'src/classes/Object.pir';

describe('a fresh clone with no configuration, in VS Code', () => {
  let editor: Workbench;
  let session: EditorSession;
  useEditor({ files: unbuiltFiles, hasOnlyFiles: true }, (...started) => ([editor, session] = started));
  const read = (name: string) => readFileSync(join(session.folder, name), 'utf8');

  it('has no error but the file that the build makes', async () => {
    await editor.runCommand('View: Toggle Problems');
    await editor.open(IO);
    await eventuallyMatches(() => editor.status('pir.includer'), /probably via abacus\.pir/);
    await eventuallyMatches(
      async () => (await editor.problems()).join('\n'),
      /^Can't find src\/gen_builtins\.pir\. The build makes this file.*$/,
    );
    await editor.screenshot('unbuilt-project');
  });

  it('goes from a part to a macro in another', async () => {
    await editor.open(IO, 4, 8);
    await editor.press('F12');
    await eventuallyEqual(() => editor.cursor(), 'Object.pir:2:8');
  });

  it('lets the user take a part out of the program, and put it back', async () => {
    await editor.open(IO);
    await editor.runCommandAndPick('PIR: Choose Includer', 'None');
    await eventuallyMatches(async () => (await editor.problems()).join(), /\.announce is not/);
    await editor.runCommandAndPick('PIR: Choose Includer', 'abacus.pir');
    await eventually(async () => assert.doesNotMatch((await editor.problems()).join(), /\.announce is not/));
  });

  it('renames a sub in every file', async () => {
    await editor.open(IO, 2, 8);
    await editor.press('F2');
    await editor.page.locator('.rename-input').fill('display');
    await editor.press('Enter');
    await eventuallyMatches(() => editor.visibleText(1), /'display'/);
    await editor.runCommand('File: Save All');
    for (const name of ['abacus.pir', IO, 'src/classes/Counter.pir']) {
      await eventually(async () => assert.match(read(name), /'display'/));
    }
  });

  it("keeps an expansion fresh after its source's tab has closed and the disk has changed", async () => {
    await editor.runCommand('View: Close All Editors');
    await editor.open(IO, 4, 8);
    await editor.runCommand('PIR: Expand Macro');
    await eventuallyMatches(() => editor.visibleText(2), /print ': '/);
    await editor.open('abacus.pir');
    await editor.runCommand('View: Close Other Editors in Group');
    writeFileSync(join(session.folder, IO), `# Output\n${read(IO)}`);
    writeFileSync(join(session.folder, OBJECT), read(OBJECT).replace("': '", "' says '"));
    await eventuallyMatches(() => editor.visibleText(2), /print ' says '/);
    await editor.runCommand('View: Close Editors in Other Groups');
  });

  it('writes the guess into a new pir.json with a quick fix', async () => {
    await editor.open('abacus.pir', 3, 14);
    await editor.press('Control+.');
    await editor.page.locator('.action-widget .monaco-list-row.focused', { hasText: /Declare/ }).waitFor();
    await editor.screenshot('declare-generated');
    await editor.press('Enter');
    await eventuallyMatches(async () => (await editor.problems()).join(), /pir\.json lists it as generated/);
    await editor.open(IO);
    await eventuallyEqual(() => editor.status('pir.includer'), 'via abacus.pir');
  });

  it('stops at a breakpoint in a part on F5, once the list is there', async () => {
    writeFileSync(join(session.folder, 'src/gen_builtins.pir'), builtList);
    await editor.setBreakpoint('src/builtins/math.pir', 4);
    await eventuallyEqual(() => editor.problems(), []);
    await editor.press('F5');
    await eventuallyMatches(() => editor.callStack(), /^double math\.pir 4\b.*\nmain abacus\.pir 6\b/);
    await editor.screenshot('breakpoint-in-part');
    await editor.press('F5');
    await eventuallyMatches(() => editor.debugConsole(), /abacus.* 42/);
  });
});
