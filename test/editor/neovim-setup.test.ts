import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import which from 'which';

const ROOT = join(__dirname, '../..');

/** The first code block under a heading of the page. */
function snippet(heading: string): string {
  const page = readFileSync(join(ROOT, 'docs/other-editors.md'), 'utf8');
  const section = page.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`));
  const code = section?.match(/^```\w+\n(.*?)^```$/ms)?.[1];
  assert.ok(code, `the page has no code under "${heading}"`);
  return code;
}

function isOlderNeovim(nvim: string): boolean {
  return /^NVIM v0\.(\d|10)\./.test(execFileSync(nvim, ['--version'], { encoding: 'utf8' }));
}

// The page's commands are for a POSIX shell.
(process.platform === 'win32' ? describe.skip : describe)("the manual's set-up for Neovim", () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'pir-neovim-setup-'))));
  after(() => rmSync(folder, { recursive: true, force: true }));

  function run(command: string, args: string[]): void {
    execFileSync(command, args, {
      cwd: folder,
      timeout: 200_000,
      stdio: ['ignore', 'pipe', 'pipe'],
      env: {
        ...process.env,
        PATH: [join(folder, 'bin'), process.env.PATH].join(delimiter),
        XDG_CONFIG_HOME: join(folder, 'config'),
        XDG_CACHE_HOME: folder,
        XDG_DATA_HOME: folder,
        XDG_STATE_HOME: folder,
        PIR_NODE: process.execPath,
        PIR_COMMAND: join(ROOT, 'dist/pir.js'),
        PIR_REPORT: join(folder, 'report.json'),
      },
    });
  }

  function followThePage(isOlder: boolean): void {
    mkdirSync(join(folder, 'bin'));
    writeFileSync(join(folder, 'bin/pir'), '#!/bin/sh\nexec "$PIR_NODE" "$PIR_COMMAND" "$@"\n', {
      mode: 0o755,
    });
    for (const part of ['src', 'queries']) {
      cpSync(join(ROOT, 'grammar', part), join(folder, 'grammar', part), { recursive: true });
    }
    run('sh', ['-ec', snippet('Neovim')]);
    const init = snippet(isOlder ? 'Neovim 0.7 to 0.10' : 'Neovim 0.11 and later');
    writeFileSync(join(folder, 'config/nvim/init.lua'), init);
  }

  it('gives PIR and PASM their file types, diagnostics and highlights', () => {
    const nvim = which.sync('nvim');
    followThePage(isOlderNeovim(nvim));
    writeFileSync(join(folder, 'main.pir'), ".sub 'main'\n  say totl # slip\n.end\n");
    writeFileSync(join(folder, 'plain.pasm'), 'top:\n  branch nowhere\n');
    copyFileSync(join(__dirname, 'neovim-setup.lua'), join(folder, 'drive.lua'));

    run(nvim, ['--headless', '-n', '-c', 'luafile drive.lua']);

    assert.deepEqual(JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8')), {
      'main.pir': {
        filetype: 'pir',
        errors: ['undefined-name'],
        highlights: {
          '.sub': 'keyword.function',
          "'main'": 'function',
          say: 'function.builtin',
          totl: 'variable',
          '# slip': 'comment',
          '.end': 'keyword.function',
        },
      },
      'plain.pasm': {
        filetype: 'pasm',
        errors: ['undefined-label'],
        highlights: { top: 'label', branch: 'function.builtin', nowhere: 'variable' },
      },
    });
  });
});
