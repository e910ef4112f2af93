import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type EditorSession, useEditor } from './session';
import { eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const files = {
  'pir.json': '{ "includePaths": ["inc"] }',
  'inc/greeting.macros': ".include 'names.macros'\n.macro greet()\n    say .WHO\n.endm\n",
  'inc/names.macros': ".macro_const WHO 'world'\n",
  'lib/helper.pir':
    '# Doubles a number.\n.sub twice\n    .param int n\n    .greet()\n    n *= 2\n    .return (n)\n.end\n',
  'main.pir': `.include 'greeting.macros'
.include 'cclass.pasm'
.include 'lib/helper.pir'
.sub main :main
    .greet()
    $I0 = twice(.CCLASS_NUMERIC)
    prnt $I0
.end
`,
  'waiting.pir': ".include 'later/part.pir'\n",
};

const HOSTS = {
  "the browser's extension host": { 'remote.extensionKind': { 'pir-tools.pir-tools': ['web'] } },
  "Node's extension host": {},
};

for (const [host, settings] of Object.entries(HOSTS)) {
  describe(`a virtual workspace in ${host}`, () => {
    let editor: Workbench;
    let session: EditorSession;
    useEditor(
      { files, hasOnlyFiles: true, isVirtual: true, settings },
      (...started) => ([editor, session] = started),
    );

    const problems = async () => (await editor.problems()).join('\n');
    /** Such a file system has no search, so Quick Open finds nothing. */
    async function open(name, line = 1, column = 1) {
      await editor.page.getByRole('treeitem', { name, exact: true }).click();
      await eventuallyMatches(() => editor.cursor(), RegExp(`^${name}:`));
      await editor.quickPick(`:${line}:${column}`, `line ${line}`);
      await eventuallyEqual(() => editor.cursor(), `${name}:${line}:${column}`);
    }

    it('checks a file through its includes and pir.json, in a worker', async () => {
      await editor.runCommand('View: Toggle Problems');
      await open('main.pir');
      await eventuallyMatches(problems, /^[^\n]*prnt[^\n]*$/);
      await editor.screenshot(`virtual-${Object.keys(settings).length > 0 ? 'browser' : 'desktop'}`);
      assert.deepEqual(session.server.languageServers(), []);
      const workerNames = await Promise.all(
        editor.page.workers().map((worker) => worker.evaluate('self.name')),
      );
      assert.equal(workerNames.join().includes('PIR language server'), host.includes('browser'));
      assert.equal(await editor.textOf('.codelens-decoration'), '');
    });

    it('hovers, and goes to definitions in the workspace and in a bundled include', async () => {
      await editor.hoverAt(6, 13);
      await eventuallyMatches(() => editor.textOf('.monaco-hover'), /Doubles a number/);
      await open('main.pir', 6, 13);
      await editor.press('F12');
      await eventuallyEqual(() => editor.cursor(), 'helper.pir:2:6');
      await eventuallyMatches(() => editor.status('pir.includer'), /via main\.pir/);
      await open('main.pir', 6, 22);
      await editor.press('F12');
      await eventuallyMatches(() => editor.cursor(), /^cclass\.pasm:/);
      await eventuallyMatches(() => editor.visibleText(1), /CCLASS_NUMERIC/);
    });

    it('expands a macro', async () => {
      await open('main.pir', 5, 8);
      await editor.runCommand('PIR: Expand Macro');
      await eventuallyMatches(() => editor.visibleText(2), /say 'world'/);
      await editor.runCommand('View: Close Editors in Other Groups');
    });

    it('follows typing, and a file that appears, also after a restart', async () => {
      await editor.runCommand('PIR: Restart Language Server');
      await open('main.pir', 7, 7);
      await editor.type('i');
      await open('waiting.pir');
      await eventuallyMatches(problems, /^[^\n]*later\/part\.pir[^\n]*$/);
      mkdirSync(join(session.folder, 'later'), { recursive: true });
      writeFileSync(join(session.folder, 'later/part.pir'), '.sub part\n    goto nowhere\n.end\n');
      await eventuallyMatches(problems, /^[^\n]*nowhere[^\n]*$/);
    });

    it('says that running and debugging need a desktop or remote window', async () => {
      await open('main.pir');
      await editor.runCommand('PIR: Run Program');
      await eventuallyMatches(
        () => editor.textOf('.notification-list-item-message'),
        /Running PIR needs a desktop or remote window/,
      );
      await editor.press('F5');
      await eventuallyMatches(
        () => editor.textOf('.notification-list-item-message'),
        /Debugging PIR needs a desktop or remote window/,
      );
    });
  });
}
