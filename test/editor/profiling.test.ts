import { useEditor } from './session';
import { eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

// The sub spins for a second by the clock, so it is sampled however fast or busy the machine is.
const files = {
  'slow.pir': `.sub main :main
    '<b>spin</b>'()
    sleep 0.3
.end

.sub '<b>spin</b>'
    $N0 = time
    $N0 += 1
  again:
    $S0 = repeat 'ab', 500000
    $S0 = upcase $S0
    $N1 = time
    if $N1 < $N0 goto again
.end
`,
};

describe('profiling in VS Code', () => {
  let editor: Workbench;
  useEditor({ files, hasOnlyFiles: true, hasWebviews: true }, (started) => (editor = started));

  it('leads from the lens to a flame graph, and from there to the line and the table', async () => {
    await editor.open('slow.pir');
    await editor.clickLens('Profile');
    const page = editor.page.frameLocator('iframe.webview').frameLocator('#active-frame');
    const bar = (name) => page.getByRole('button', { name, exact: true });
    await bar('(idle)').waitFor();
    await editor.screenshot('flame-graph');

    await bar('<b>spin</b>').click();
    await bar('(idle)').waitFor({ state: 'detached' });
    await eventuallyMatches(() => editor.cursor(), /^slow\.pir:1[01]:1$/);
    await bar('Reset Zoom').click();
    await bar('(idle)').waitFor();

    await bar('Open as Table').click();
    const tabs = editor.page.locator('.tab', { hasText: 'slow.pir.cpuprofile' });
    await eventuallyEqual(() => tabs.count(), 2);
    await editor.page
      .frameLocator('iframe.webview >> nth=-1')
      .frameLocator('#active-frame')
      .getByText('Self Time')
      .waitFor();
    await editor.screenshot('profile-table');
  });
});
