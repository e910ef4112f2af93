import { useEditor } from './session';
import { eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const files = {
  'sign.toy': `fun sign(n) {
    if n < 0 {
        return -1
    }
    return 1
}
fun unused() { return 0 }
`,
  'sign.pir': `.sub sign
    .param int n
.annotate 'file', 'sign.toy'
.annotate 'line', 2
    if n >= 0 goto positive
.annotate 'line', 3
    .return (-1)
  positive:
.annotate 'line', 5
    .return (1)
.end
.sub unused
.annotate 'line', 7
    .return (0)
.end
`,
  't/sign.t': `.sub main :main
    .include 'test_more.pir'
    load_bytecode 'sign.pir'
    plan(1)
    $I0 = sign(5)
    is($I0, 1)
.end
`,
};

describe('coverage in VS Code', () => {
  let editor: Workbench;
  useEditor({ files, hasOnlyFiles: true }, (started) => (editor = started));

  /** The line numbers that are marked as `hit` or `miss`. */
  const linesWith = (mark) =>
    editor.page
      .locator(`.editor-instance .margin-view-overlays > div:has(.coverage-deco-${mark}) .line-numbers`)
      .allInnerTexts()
      .then((numbers) => numbers.map(Number).sort());

  it('shows the lines, branches and functions of an annotated source', async () => {
    await editor.open('t/sign.t');
    await eventuallyEqual(() => editor.status('pir.server'), 'PIR: ready');
    await editor.runCommand('Test: Run All Tests with Coverage');
    await editor.page.getByRole('tab', { name: /^Testing/ }).click();
    const source = editor.page.locator('.test-coverage-list-item', { hasText: 'sign.toy' });
    // Of four lines, two outcomes and two functions, half ran.
    await eventuallyMatches(() => source.innerText(), /50(\.00)?%/);

    await source.click();
    await editor.press('ArrowRight');
    await eventuallyMatches(() => editor.textOf('.test-coverage-list-item'), /^unused/m);
    await editor.open('sign.toy');
    await eventuallyEqual(() => linesWith('miss'), [2, 3, 7]);
    await eventuallyEqual(() => linesWith('hit'), [2, 5]);
    await editor.runCommand('Test: Toggle Inline Coverage');
    await editor.page.locator('.coverage-deco-branch-miss-indicator').hover();
    await eventuallyMatches(() => editor.textOf('.monaco-hover'), /fall through.*not covered/);
    await editor.screenshot('coverage');
  });
});
