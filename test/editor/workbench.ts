import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Locator, Page } from 'playwright-core';

const PATIENCE_MS = Number(process.env.PIR_PATIENCE_MS ?? 60_000);
const POLL_MS = 100;
const REDRAW_MS = 500;
const KEY_DELAY_MS = 100;
/** For a step inside `eventually`, which must give up in time to be tried again. */
export const ONE_ATTEMPT = { timeout: 10_000 };

/** Repeats an assertion until it holds, and throws its last failure if it never does. */
export async function eventually(assertion: () => Promise<void>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await assertion();
    } catch (failure) {
      if (Date.now() > deadline) throw failure;
      await setTimeout(POLL_MS);
    }
  }
}

export function eventuallyEqual<T>(read: () => Promise<T>, expected: T): Promise<void> {
  return eventually(async () => assert.deepEqual(await read(), expected));
}

export function eventuallyMatches(read: () => Promise<string>, expected: RegExp): Promise<void> {
  return eventually(async () => assert.match(await read(), expected));
}

/** VS Code draws spaces as no-break spaces. */
async function textsOf(elements: Locator): Promise<string[]> {
  return (await elements.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
}

/** What a user can do and see in the VS Code window. Lines and columns count from 1, as on screen. */
export class Workbench {
  constructor(readonly page: Page) {}

  get debugToolbar(): Locator {
    return this.page.locator('.debug-toolbar');
  }

  private get quickInput(): Locator {
    return this.page.locator('.quick-input-widget');
  }

  press(key: string): Promise<void> {
    return this.page.keyboard.press(key);
  }

  /** At a person's pace: VS Code does not indent a line that it has had no time to tokenise. */
  type(text: string): Promise<void> {
    return this.page.keyboard.type(text, { delay: KEY_DELAY_MS });
  }

  /** Types into the quick-open box, and takes the first entry once it is the wanted one. */
  async quickPick(input: string, entry: string): Promise<void> {
    await this.typeInQuickOpen(
      input,
      this.quickInput.locator('.monaco-list-row.focused', { hasText: entry }),
    );
    // On the box itself, as a terminal or a view may have taken the focus.
    await this.quickInput.locator('input').press('Enter');
    await this.quickInput.waitFor({ state: 'hidden' });
  }

  /** A list that is still closing takes what is typed with it, so this starts again until the row shows. */
  private typeInQuickOpen(input: string, row: Locator): Promise<void> {
    return eventually(async () => {
      await this.press('F1');
      await this.quickInput.locator('input').fill(input, ONE_ATTEMPT);
      await row.waitFor(ONE_ATTEMPT);
    });
  }

  runCommand(title: string): Promise<void> {
    return this.quickPick(`>${title}`, title);
  }

  async open(path: string, line = 1, column = 1): Promise<void> {
    await this.quickPick(`${path}:${line}:${column}`, basename(path));
    await eventuallyEqual(() => this.cursor(), `${basename(path)}:${line}:${column}`);
  }

  async setBreakpoint(path: string, line: number): Promise<void> {
    await this.open(path, line);
    await this.press('F9');
    await this.page.locator('.glyph-margin-widgets .codicon-debug-breakpoint').waitFor();
  }

  /** As a user sets a breakpoint with the mouse, in the active editor. */
  async clickGutter(line: number): Promise<void> {
    const editor = this.page.locator('.editor-group-container.active');
    const number = editor.locator('.line-numbers', { hasText: new RegExp(`^${line}$`) });
    // The numbers are drawn anew as the editor opens, and one that was just replaced has no box.
    await eventually(async () => {
      const [row, gutter] = [await number.boundingBox(), await editor.locator('.glyph-margin').boundingBox()];
      assert.ok(row && gutter);
      await this.page.mouse.click(gutter.x + gutter.width / 2, row.y + row.height / 2);
    });
  }

  /** As `file:line`, from the Breakpoints view, which must be open. */
  async breakpoints(): Promise<string[]> {
    const rows = await textsOf(this.page.locator('.debug-breakpoints .breakpoint:has(.line-number)'));
    return rows.map((row) => row.replace(/ (.* )?/, ':'));
  }

  /** The rows of the terminal in view, which must be drawn without the GPU. */
  async terminal(): Promise<string> {
    const rows = await textsOf(this.page.locator('.terminal-wrapper.active .xterm-rows > div'));
    return rows.filter(Boolean).join('\n');
  }

  /** As `file:line:column`. */
  async cursor(): Promise<string> {
    const [file] = await textsOf(this.page.locator('.editor-group-container.active .tab.active .label-name'));
    const [status] = await textsOf(this.page.locator('[id="status.editor.selection"]'));
    const [, line, column] = /Ln (\d+), Col (\d+)/.exec(status) ?? [];
    return `${file}:${line}:${column}`;
  }

  statusItem(id: string): Locator {
    return this.page.locator(`.statusbar-item[id$="${id}"]`);
  }

  async status(id: string): Promise<string> {
    return (await textsOf(this.statusItem(id))).join();
  }

  /** What the elements that a CSS selector picks say, a line each. */
  async textOf(selector: string): Promise<string> {
    return (await textsOf(this.page.locator(selector))).join('\n');
  }

  private rowOf(entry: string): Locator {
    return this.quickInput.locator('.monaco-list-row', { hasText: entry }).first();
  }

  /** Chooses from a list that a command has opened. A click is lost if the list is redrawn just then. */
  async pick(entry: string): Promise<void> {
    const row = this.rowOf(entry);
    await row.waitFor();
    await eventually(async () => {
      if (await row.isVisible()) await row.click(ONE_ATTEMPT);
      await row.waitFor({ state: 'hidden', ...ONE_ATTEMPT });
    });
  }

  /** Runs a command that opens a list of its own, and chooses from that. */
  async runCommandAndPick(title: string, ...entries: string[]): Promise<void> {
    await this.typeInQuickOpen(`>${title}`, this.rowOf(title));
    for (const entry of [title, ...entries]) await this.pick(entry);
  }

  /** Chooses from the list of tasks. VS Code ignores the command until its terminals have connected, after start-up. */
  async runTask(...entries: string[]): Promise<void> {
    await eventually(async () => {
      await this.runCommandAndPick('Tasks: Run Task');
      await this.quickInput.getByPlaceholder('Select the task to run').waitFor(ONE_ATTEMPT);
    });
    for (const entry of entries) await this.pick(entry);
  }

  /** The colour of the first token in view that holds this text. */
  colorOf(text: string): Promise<string> {
    const token = this.page.locator('.view-line > span > span', { hasText: text }).first();
    return token.evaluate((element) => getComputedStyle(element).color);
  }

  async expandTest(name: string): Promise<void> {
    const row = this.page.locator('.test-explorer .monaco-list-row', { hasText: name });
    if ((await row.getAttribute('aria-expanded', ONE_ATTEMPT)) === 'true') return;
    await row.locator('.monaco-tl-twistie').click();
    await setTimeout(REDRAW_MS);
  }

  /** The rows of the Test Explorer, each with its state. */
  async tests(): Promise<string> {
    const rows = await this.page.locator('.test-explorer .monaco-list-row').all();
    return (await Promise.all(rows.map((row) => row.getAttribute('aria-label')))).join('\n');
  }

  /** The lines in view in an editor group, counted from the left, without their indentation. */
  async visibleText(group: number): Promise<string> {
    const editor = this.page.locator('.editor-group-container').nth(group - 1);
    return (await textsOf(editor.locator('.view-line'))).join('\n');
  }

  /** The numbers of the lines in an editor group that are marked with a theme colour of ours, by colour. */
  linesMarkedWith(group: number, property: 'backgroundColor' | 'borderLeftColor'): Promise<number[][]> {
    const editor = this.page.locator('.editor-group-container').nth(group - 1);
    return editor.evaluate((element, property) => {
      const numbers = [...element.querySelectorAll('.line-numbers')];
      const byColor = new Map<string, number[]>();
      for (const mark of element.querySelectorAll('.view-overlays [class*="TextEditorDecorationType"]')) {
        const style = getComputedStyle(mark);
        if ((style.borderLeftWidth !== '0px') !== (property === 'borderLeftColor')) continue;
        const { top } = mark.getBoundingClientRect();
        const number = numbers.find((each) => Math.abs(each.getBoundingClientRect().top - top) < 2);
        byColor.set(style[property], [...(byColor.get(style[property]) ?? []), Number(number?.textContent)]);
      }
      return [...byColor.values()].map((lines) => lines.sort((a, b) => a - b)).sort((a, b) => a[0] - b[0]);
    }, property);
  }

  /** Rests the mouse on a character of the active editor. Its font has a fixed width. */
  async hoverAt(line: number, column: number): Promise<void> {
    const editor = this.page.locator('.editor-group-container.active');
    const row = await editor.locator('.line-numbers', { hasText: new RegExp(`^${line}$`) }).boundingBox();
    const text = editor.locator('.view-line > span > span', { hasText: /\w/ }).first();
    const width = (await text.boundingBox()).width / (await text.textContent()).length;
    const { x } = await editor.locator('.view-lines').boundingBox();
    await this.page.mouse.move(x, 0);
    await this.page.mouse.move(x + (column - 0.75) * width, row.y + row.height / 2, { steps: 2 });
  }

  /** The rows of the Problems panel, which must be open. */
  problems(): Promise<string[]> {
    return textsOf(this.page.locator('.markers-panel .marker-message-details-container'));
  }

  /** The variables of the expanded scopes, by name. */
  async variables(): Promise<Record<string, string>> {
    const rows = await textsOf(this.page.locator('.debug-variables .expression'));
    return Object.fromEntries(rows.map((row) => /^(\S+?) ?[=:] ?(.*)$/.exec(row)?.slice(1) ?? [row, '']));
  }

  clickLens(title: string): Promise<void> {
    return this.page.locator('.codelens-decoration a', { hasText: title }).click();
  }

  async expandScope(name: string): Promise<void> {
    const scope = this.page.locator('.debug-variables .monaco-list-row', { hasText: name });
    if ((await scope.getAttribute('aria-expanded')) !== 'true') await scope.click();
  }

  /** A line for each frame, as `name file line:column`, innermost first. */
  async callStack(): Promise<string> {
    return (await textsOf(this.page.locator('.debug-call-stack .stack-frame'))).join('\n');
  }

  async threads(): Promise<string> {
    return (await textsOf(this.page.locator('.debug-call-stack .thread'))).join('\n');
  }

  async debugConsole(): Promise<string> {
    return (await textsOf(this.page.locator('.repl .monaco-list-row'))).join('\n');
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({
      path: join(__dirname, 'screenshots', `${name}.png`),
      animations: 'disabled',
    });
  }
}
