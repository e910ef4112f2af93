import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { type EditorSession, useEditor } from './session';
import { eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

/** How long a list that should not open is given to do so. */
const LIST_DELAY_MS = 700;

const OPENS_LIST = true;
const PROGRAM = [
  [".sub 'main' :main", OPENS_LIST],
  ['    .local int i'],
  ['    .local int t'],
  ['    .local string c'],
  ['    .local pmc class'],
  ['    .local int counter'],
  ["    c = 'm'"],
  ["    class = new 'Hash'"],
  ['    counter = 2'],
  ['    i = counter', OPENS_LIST],
  ['    t = i', OPENS_LIST],
  ['    if t goto end'],
  ['    say c', OPENS_LIST],
  ['    inc t', OPENS_LIST],
  ['    goto end'],
  ['    end:'],
  ['    # the test'],
  ['    .return (t)'],
  ['.end'],
];

const files = { 'typed.pir': '', 'snippets.pir': '', 'typed.pasm': '', 'other.pir': '# integer endless\n' };

describe('typing in VS Code, with its default suggestions', () => {
  let editor: Workbench;
  let session: EditorSession;
  useEditor({ files, hasOnlyFiles: true }, (...started) => ([editor, session] = started));

  const list = () => editor.page.locator('.suggest-widget.visible');
  const chosen = () => editor.textOf('.suggest-widget.visible .monaco-list-row.focused');

  async function openEmpty(name) {
    await editor.open(name);
    await editor.press('Control+A');
    await editor.press('Delete');
    await eventuallyEqual(() => editor.status('pir.server'), 'PIR: ready');
  }

  async function typeLines(lines) {
    for (const [line, opensList] of lines) {
      await editor.type(line.trim());
      if (opensList) await list().waitFor();
      else await setTimeout(LIST_DELAY_MS);
      if (line.endsWith('say c')) await editor.screenshot('typing');
      await editor.press('Enter');
    }
  }

  async function assertHolds(name, text) {
    await editor.press('Control+S');
    await eventuallyEqual(async () => readFileSync(join(session.folder, name), 'utf8'), text);
  }

  it('gives the program that was typed', async () => {
    await editor.open('other.pir');
    await openEmpty('typed.pir');
    await typeLines(PROGRAM);
    await assertHolds('typed.pir', PROGRAM.map(([line]) => `${line}\n`).join(''));
  });

  it('gives the PASM that was typed', async () => {
    await openEmpty('typed.pasm');
    await typeLines([['set I0, 1'], ['noo', OPENS_LIST], ['end', OPENS_LIST]]);
    await assertHolds('typed.pasm', 'set I0, 1\nnoo\nend\n');
  });

  it("takes the walkthrough's snippet with main and Tab, and a loop inside it", async () => {
    await openEmpty('snippets.pir');
    await editor.type('main');
    await eventuallyMatches(chosen, /^main\b/);
    await editor.screenshot('snippet');
    await editor.press('Tab');
    await editor.press('Tab');

    await editor.type('.local int t');
    await setTimeout(LIST_DELAY_MS);
    assert.equal(await list().count(), 0);
    await editor.press('Enter');

    await editor.type('for');
    await eventuallyMatches(chosen, /^for\b/);
    await editor.press('Tab');
    const body = [
      ...['.param pmc arguments', '.local int t', '.local int index', 'index = 0', 'count_next:'],
      ...['if index >= 10 goto count_done', '', 'inc index', 'goto count_next', 'count_done:'],
    ];
    await assertHolds(
      'snippets.pir',
      `.sub 'main' :main\n${body.map((line) => `    ${line}\n`).join('')}.end`,
    );
  });

  it("keeps what is typed in a snippet's field when Tab goes to the next", async () => {
    await openEmpty('snippets.pir');
    await editor.type('.sub f\n.local pmc attempts\ntry');
    await eventuallyMatches(chosen, /^try\b/);
    await editor.press('Tab');
    await editor.type('at');
    await setTimeout(LIST_DELAY_MS);
    await editor.press('Tab');
    await editor.type('fault');
    await eventuallyMatches(() => editor.visibleText(1), /^push_eh at_failed$[^]*^\.local pmc fault$/m);
  });
});
