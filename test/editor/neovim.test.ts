import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import which from 'which';

describe('pir lsp in headless Neovim', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'pir-neovim-'))));
  after(() => rmSync(folder, { recursive: true, force: true }));

  function reportOf(script: string) {
    copyFileSync(join(__dirname, script), join(folder, 'drive.lua'));
    const report = join(folder, 'report.json');

    execFileSync(which.sync('nvim'), ['--headless', '--clean', '-n', '-c', 'luafile drive.lua'], {
      cwd: folder,
      timeout: 200_000,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: {
        ...process.env,
        XDG_CACHE_HOME: folder,
        XDG_STATE_HOME: folder,
        PIR_NODE: process.execPath,
        PIR_COMMAND: join(__dirname, '../../dist/pir.js'),
        PIR_REPORT: report,
      },
    });
    return JSON.parse(readFileSync(report, 'utf8'));
  }

  it('marks a slip in a fragment, clears it when it is mended, and jumps into the includer', () => {
    writeFileSync(
      join(folder, 'main.pir'),
      ".sub main :main\n  .local int total\n  .include 'body.pir'\n.end\n",
    );
    writeFileSync(join(folder, 'body.pir'), '  inc total\r\n  main(utf8:"😀", totl)\r\n');
    const expected = { errors: ['totl'], definition: 'main.pir:2:14', exitCode: 0 };
    assert.deepEqual(reportOf('neovim.lua'), expected);
  });

  it('leaves a file with a lone carriage return unformatted, and formats it once that is gone', () => {
    const text = '# one\r# two\n.sub main\nsay 1\n  .end';
    writeFileSync(join(folder, 'main.pir'), `${text}\n`);
    assert.deepEqual(reportOf('neovim-carriage-return.lua'), {
      message: 'main.pir:1 has a carriage return with no line feed. Remove it first.',
      withReturn: text,
      withoutReturn: '# one # two\n.sub main\n    say 1\n.end',
    });
  });
});
