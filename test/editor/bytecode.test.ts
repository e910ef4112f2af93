import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';
import { type EditorSession, useEditor } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const shop = (word) => `.namespace ['Shop']
.sub total :load
  .annotate 'file', 'shop.demo'
  .annotate 'line', 3
  $P0 = new 'FileHandle'
  $P0.'open'('ran', 'w')
again:
  say '${word}'
  if $I0 goto again
.end
`;
const files = {
  'src/shop.pir': shop('first'),
  'src/shop.demo': 'one\ntwo\nthree\n',
  'main.pir': ".sub main :main\n  load_bytecode 'linked.pbc'\n.end\n",
  'damaged.pbc': 'not bytecode\0',
};
const settings = {
  'security.workspace.trust.startupPrompt': 'never',
  'workbench.editor.enablePreview': true,
};

function build(folder, output, source) {
  mkdirSync(join(folder, output, '..'), { recursive: true });
  execFileSync(process.execPath, [installedPath('dist', 'pir.js'), 'run', '-o', output, source], {
    cwd: folder,
  });
}

/** Adds the bytecode to the files before VS Code starts, as it misses changes during its start. */
function useBuilt(files, outputs, source) {
  const folderWith = temporaryFolders();
  before(() => {
    const folder = folderWith(files);
    for (const output of outputs) {
      build(folder, output, source);
      files[output] = readFileSync(join(folder, output));
    }
  });
}

const tabsOf = (editor: Workbench) => editor.textOf('.tab .label-name');
const shows = (editor: Workbench, text) => eventuallyMatches(() => editor.visibleText(1), text);
const explorerRow = (editor: Workbench, name) => editor.page.getByRole('treeitem', { name });

describe('bytecode in VS Code, in an untrusted workspace', () => {
  let editor: Workbench;
  let session: EditorSession;
  useBuilt(files, ['shop.pbc', 'linked.pbc'], 'src/shop.pir');
  useEditor(
    { files, settings, hasOnlyFiles: true, asksForTrust: true },
    (...started) => ([editor, session] = started),
  );
  beforeEach(() => editor.runCommand('View: Close All Editors'));

  const openShop = async () => {
    await explorerRow(editor, 'shop.pbc').dblclick();
    await shows(editor, /\.sub "total"/);
    await eventuallyEqual(() => tabsOf(editor), 'shop.pbc');
  };
  const follow = (text) =>
    editor.page
      .locator('.detected-link', { hasText: text })
      .first()
      .click({ modifiers: ['ControlOrMeta'] });

  it('shows the disassembly from the Explorer, highlighted and read-only, and runs nothing', async () => {
    await eventuallyMatches(() => editor.status('status.workspaceTrust'), /Restricted Mode/);
    await openShop();
    await eventuallyEqual(() => editor.status('status.editor.mode'), 'Parrot Disassembly');
    await eventually(async () => {
      const colors = await Promise.all(
        ['say', 'first', 'P0', 'shop.pir:5'].map((text) => editor.colorOf(text)),
      );
      assert.equal(new Set(colors).size, 4);
    });
    await editor.screenshot('bytecode');
    await editor.type('x');
    await eventuallyMatches(() => editor.textOf('.monaco-editor-overlaymessage'), /read-only/);
    assert.equal(existsSync(join(session.folder, 'ran')), false);
  });

  it('previews a file on one click, and leaves the keyboard in the Explorer', async () => {
    await explorerRow(editor, 'shop.pbc').click();
    await shows(editor, /\.sub "total"/);
    await explorerRow(editor, 'damaged.pbc').click();
    await shows(editor, /^# Can't read the bytecode in damaged\.pbc: \w/);
    await eventuallyEqual(() => tabsOf(editor), 'damaged.pbc');
    assert.equal(await editor.page.locator('.explorer-folders-view:focus-within').count(), 1);
    await editor.screenshot('bytecode-damaged');
  });

  it('has one tab for a file that is opened again', async () => {
    await openShop();
    await explorerRow(editor, 'main.pir').dblclick();
    await shows(editor, /load_bytecode/);
    await editor.quickPick('shop.pbc', 'shop.pbc');
    await shows(editor, /\.sub "total"/);
    await eventuallyEqual(() => tabsOf(editor), 'shop.pbc\nmain.pir');
    await editor.press('ArrowDown');
    await eventuallyEqual(() => editor.cursor(), 'shop.pbc:2:1');
  });

  it('links to PIR lines and annotated files', async () => {
    await openShop();
    await follow('src/shop.pir:8');
    await eventuallyEqual(() => editor.cursor(), 'shop.pir:8:1');
    await editor.runCommand('View: Close All Editors');
    await openShop();
    await follow('shop.demo');
    await eventuallyEqual(() => editor.cursor(), 'shop.demo:3:1');
  });

  it('opens from a load_bytecode link', async () => {
    await editor.open('main.pir');
    await follow('linked');
    await shows(editor, /\.sub "total"/);
    await eventuallyMatches(() => editor.cursor(), /^linked\.pbc:/);
    await editor.press('ArrowDown');
    await eventuallyEqual(() => editor.cursor(), 'linked.pbc:2:1');
  });

  for (const [where, output] of [
    ['the workspace', 'build [1]/inside.pbc'],
    ['another folder', '../outside/outside.pbc'],
  ]) {
    it(`follows a file in ${where} as it is rebuilt, damaged and cleaned away`, async () => {
      const path = join(session.folder, output);
      const rebuild = (word) => {
        writeFileSync(join(session.folder, 'src/other.pir'), shop(word));
        build(session.folder, output, 'src/other.pir');
        return word;
      };
      rebuild('one');
      await editor.quickPick(path, path.split(/[/\\]/).at(-1));
      await shows(editor, /say "one"/);
      await shows(editor, new RegExp(`say "${rebuild('two')}"`));
      writeFileSync(path, readFileSync(path).subarray(0, 200));
      await shows(editor, /^# Can't read the bytecode/);
      rmSync(join(path, '..'), { recursive: true });
      await shows(editor, /missing/);
      await shows(editor, new RegExp(`say "${rebuild('three')}"`));
    });
  }
});

describe('bytecode in VS Code, in a workspace with no PIR', () => {
  let editor: Workbench;
  const files = { 'shop.txt': shop('alone') };
  useBuilt(files, ['shop.pbc'], 'shop.txt');
  useEditor({ files, hasOnlyFiles: true }, (started) => (editor = started));

  it('starts the server, also for a file that is opened as VS Code starts', async () => {
    await explorerRow(editor, 'shop.pbc').click();
    await shows(editor, /say "alone"/);
    await eventuallyEqual(() => tabsOf(editor), 'shop.pbc');
  });
});
