import assert from 'node:assert/strict';
import { type EditorSession, useEditor } from './session';
import { eventually, eventuallyEqual, eventuallyMatches, type Workbench } from './workbench';

const launch = { type: 'pir', request: 'launch', program: '${file}', console: 'integratedTerminal' };
const files = {
  '.vscode/launch.json': JSON.stringify({
    configurations: [{ name: 'Debug the current PIR file', ...launch }],
  }),
  '.vscode/tasks.json': JSON.stringify({
    version: '2.0.0',
    tasks: [
      {
        label: 'with arguments',
        type: 'pir',
        command: 'run',
        path: '${workspaceFolder}/dies.pir',
        args: ['${workspaceFolderBasename}'],
        problemMatcher: '$pir-exception',
      },
    ],
  }),
  'main.pir': `.sub main :main
    $P0 = new 'Env'
    $I0 = exists $P0['ELECTRON_RUN_AS_NODE']
    $I1 = exists $P0['ELECTRON_NO_ASAR']
    $I2 = exists $P0['PIR_PIPED_TERMINAL']
    $I0 += $I1
    $I0 += $I2
    print 'leaked: '
    say $I0
    .include 'ask.pir'
    say 'bye'
    exit 3
.end
`,
  'ask.pir': `    $P1 = getstdin
  again:
    print 'name? '
    $S0 = $P1.'readline'()
    unless $S0 goto done
    print 'hello '
    print $S0
    goto again
  done:
`,
  'spins.pir': ".sub main\n    say 'spinning'\n  again:\n    sleep 1\n    goto again\n.end\n",
  'dies.pir': ".sub main\n    .param pmc argv\n    say 'so far'\n    $S0 = argv[1]\n    die $S0\n.end\n",
};

// `pipe` is what desktop VS Code uses on Windows.
for (const input of ['auto', 'pipe']) {
  describe(`running in VS Code's terminal, with pir.terminalInput set to ${input}`, () => {
    let editor: Workbench;
    let session: EditorSession;
    const settings = { 'pir.terminalInput': input, 'terminal.integrated.gpuAcceleration': 'off' };
    useEditor({ files, hasOnlyFiles: true, settings }, (...started) => ([editor, session] = started));
    afterEach(() => editor.runCommand('Terminal: Kill All Terminals'));

    const shows = (pattern) => eventuallyMatches(() => editor.terminal(), pattern);
    const runOpenFile = () => editor.runTask('Show All Tasks', 'run the open file');
    const focusTerminal = () => editor.page.locator('.terminal-wrapper.active .xterm-screen').click();

    async function converse() {
      await shows(/leaked: 0\nname\?$/);
      await focusTerminal();
      await editor.type('Pox');
      await editor.press('Backspace');
      await editor.type('lly');
      await editor.press('Enter');
      await shows(/name\? Polly\nhello Polly\nname\?$/);
      await editor.press('Control+D');
      await shows(/name\? bye/);
    }

    it("runs an included file's program as a task, which reads what is typed", async () => {
      await editor.open('ask.pir');
      await eventuallyMatches(() => editor.status('pir.includer'), /main\.pir/);
      await runOpenFile();
      await converse();
      await shows(/exit code: 3/);
      await editor.screenshot(`task-input-${input}`);
    });

    it('debugs it by a stored launch of ${file}, which reads what is typed', async () => {
      await editor.setBreakpoint('main.pir', 12);
      await editor.open('ask.pir');
      await editor.press('F5');
      await converse();
      await eventuallyMatches(() => editor.callStack(), /^main main\.pir 12\b/);
      await editor.screenshot(`launch-input-${input}`);
      await editor.debugToolbar.getByRole('button', { name: /^Continue/ }).click();
      await editor.debugToolbar.waitFor({ state: 'hidden' });
      await shows(/hello Polly/);
    });

    it('shows a line at once, and ends the task on Ctrl+C', async () => {
      await editor.open('spins.pir');
      await runOpenFile();
      await shows(/^spinning$/m);
      await focusTerminal();
      await editor.press('Control+C');
      await shows(/\^C[^]*press any key to close/);
    });

    it("substitutes a task's variables, and marks where it died", async () => {
      await editor.runTask('with arguments');
      await shows(/so far\nexamples\ncurrent instr/);
      await editor.runCommand('View: Focus Problems');
      await eventually(async () => assert.match((await editor.problems()).join(), /examples.*Ln 5/));
    });

    it('has run all of it under the imitation of Electron', () =>
      eventuallyEqual(async () => session.server.ranUnderElectron(), ['dap', 'debuggee', 'lsp', 'run']));
  });
}
