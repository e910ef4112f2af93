import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type EditorSession, useEditor } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const files = {
  'scratch.pir': ".sub 'main' :main\n    count = 1\n    say count\n    \n.end\n",
  'empty.pir': '',
  'classes.pir': ".include 'cclass.pasm'\n",
  'notes.md': "# Notes\n\nplain words\n\n```pir\n.sub 'fenced'\n    print <<'OPEN'\n```\n\nlater words\n",
};

describe('editing in VS Code', () => {
  let editor: Workbench;
  let session: EditorSession;
  useEditor({ files }, (...started) => ([editor, session] = started));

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
    await eventuallyMatches(() => editor.status('pir.includer'), /via main\.pir/);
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

  it('declares a local with a quick fix', async () => {
    await editor.open('scratch.pir', 2, 6);
    await eventually(async () => assert.match((await editor.problems()).join(), /count/));
    await editor.press('Control+.');
    await editor.page.locator('.action-widget .monaco-list-row.focused', { hasText: /Declare/ }).waitFor();
    await editor.screenshot('quick-fix');
    await editor.press('Enter');
    await eventuallyMatches(() => editor.visibleText(1), /\.local int count/);
    await eventuallyEqual(() => editor.problems(), []);
    await editor.runCommand('File: Revert File');
  });

  it('completes an op of a library, and adds its .loadlib', async () => {
    await editor.open('scratch.pir', 4, 5);
    await editor.type('$N0 = tan');
    await eventuallyMatches(() => editor.textOf('.suggest-widget .monaco-list-row.focused'), /^tan\b/);
    await editor.screenshot('completion');
    await editor.press('Tab');
    await eventuallyMatches(() => editor.visibleText(1), /\.loadlib 'trans_ops'/);
    await editor.runCommand('File: Revert File');
  });

  it("does not take the half indent of labels for the file's indent", async () => {
    await editor.open('inventory/main.pir');
    await eventuallyEqual(() => editor.status('status.editor.indentation'), 'Spaces: 4');
  });

  it('describes an op on hover', async () => {
    await editor.open('inventory/main.pir', 18, 7);
    await editor.runCommand('Show or Focus Hover');
    await eventuallyMatches(() => editor.textOf('.monaco-hover'), /push_eh.*handler/);
    await editor.screenshot('hover');
    await editor.press('Escape');
  });

  it('takes a snippet, indents, toggles a comment and selects a register as a word', async () => {
    await editor.open('empty.pir');
    await editor.runCommandAndPick('Snippets: Insert Snippet', 'Method');
    await eventuallyMatches(() => editor.visibleText(1), /:method/);
    await editor.type('area');
    await editor.press('Tab');
    await editor.type('say $P10');
    await editor.press('Control+Shift+ArrowLeft');
    await editor.type('self');
    // While the list is open, Ctrl+/ belongs to it.
    await editor.page.locator('.suggest-widget.visible').waitFor();
    await editor.press('Escape');
    await editor.press('Control+/');
    await editor.press('Control+End');
    await editor.type('\n.macro nothing()\nnoop\n.endm');
    await editor.press('Control+s');
    const expected = ".sub 'area' :method\n    # say self\n.end\n.macro nothing()\n    noop\n.endm";
    await eventuallyEqual(async () => readFileSync(join(session.folder, 'empty.pir'), 'utf8'), expected);
  });

  it('opens a bundled include read-only', async () => {
    await editor.open('classes.pir', 1, 13);
    await editor.press('F12');
    await eventuallyMatches(() => editor.cursor(), /^cclass\.pasm:/);
    await editor.type('x');
    await eventuallyMatches(() => editor.textOf('.monaco-editor-overlaymessage'), /read-only/);
    await editor.screenshot('bundled-include');
  });

  it('highlights a Markdown code fence, and nothing after it', async () => {
    await editor.open('notes.md');
    await eventually(async () => {
      const [plain, later, directive, name] = await Promise.all(
        ['plain words', 'later words', '.sub', "'fenced'"].map((text) => editor.colorOf(text)),
      );
      assert.equal(later, plain);
      assert.equal(new Set([plain, directive, name]).size, 3);
    });
    await editor.screenshot('markdown');
  });

  it('checks pir.json against its schema', async () => {
    await editor.open('pir.json', 1, 5);
    await editor.type('x');
    await eventually(async () =>
      assert.match((await editor.problems()).join(), /ixncludePaths is not allowed/),
    );
    await editor.runCommand('File: Revert File');
  });

  it('restarts the server from the status bar, and after a crash', async () => {
    const assertReplaced = async (old: number) => {
      await eventually(async () => {
        const servers = session.server.languageServers();
        assert.ok(servers.length === 1 && servers[0] !== old);
        assert.equal(await editor.status('pir.server'), 'PIR: ready');
      });
      await eventuallyMatches(() => editor.status('pir.includer'), /via main\.pir/);
    };
    await editor.open('inventory/stock.pir');
    const [first] = session.server.languageServers();
    await editor.statusItem('pir.server').click();
    await assertReplaced(first);

    const [second] = session.server.languageServers();
    process.kill(second, 'SIGKILL');
    await assertReplaced(second);
    await editor.open('inventory/main.pir', 12, 16);
    await editor.press('F12');
    await eventuallyEqual(() => editor.cursor(), 'stock.pir:5:6');
  });

  it('renames a sub in every file that names it', async () => {
    await editor.open('inventory/main.pir', 16, 7);
    await editor.press('F2');
    await editor.page.locator('.rename-input').fill('remove');
    await editor.press('Enter');
    await eventuallyMatches(() => editor.visibleText(1), /'remove'\(/);
    await editor.runCommand('File: Save All');
    for (const path of ['inventory/main.pir', 'inventory/stock.pir', 't/stock.t']) {
      await eventually(async () => {
        const text = readFileSync(join(session.folder, path), 'utf8');
        assert.ok(text.includes("'remove'") && !text.includes("'take'"), path);
      });
    }
  });

  for (const theme of ['Light Modern', 'Dark Modern']) {
    it(`tells POD, code and heredocs apart in ${theme}`, async () => {
      await editor.runCommandAndPick('Preferences: Color Theme', theme);
      await editor.runCommand('View: Close All Editors');
      await editor.open('include/control.pir');
      await eventually(async () => {
        const colors = await Promise.all(
          ['Runs the body', '.label', 'unless'].map((text) => editor.colorOf(text)),
        );
        assert.equal(new Set(colors).size, 3);
      });
      await editor.screenshot(`pod-${theme.replace(' ', '-')}`);
      await editor.open('inventory/main.pir', 33);
      await eventually(async () =>
        assert.equal(await editor.colorOf('--------'), await editor.colorOf("'Order refused")),
      );
      await editor.screenshot(`heredoc-${theme.replace(' ', '-')}`);
    });
  }

  it('has a walkthrough', async () => {
    await editor.runCommandAndPick('Welcome: Open Walkthrough', 'Get Started with PIR');
    await eventuallyMatches(
      () => editor.textOf('.getting-started-step'),
      /Write a program[^]*Set up a project/,
    );
    await editor.screenshot('walkthrough');
    await editor.page.getByRole('button', { name: 'New PIR File' }).click();
    // The walkthrough may take the focus back.
    await eventually(async () => {
      await editor.page.locator('.tab', { hasText: 'Untitled' }).first().click();
      assert.equal(await editor.status('status.editor.mode'), 'PIR');
    });
  });
});
