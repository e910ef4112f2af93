import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import which from 'which';
import { name, version } from '../../package.json';
import { type CodeServer, startCodeServer } from './code-server';
import { Workbench } from './workbench';

const root = join(__dirname, '../..');

// Nothing may pop up over the text or change what is typed.
const settings = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'workbench.tips.enabled': false,
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'editor.stickyScroll.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
};

/** Real VS Code with the packaged extension, open on a copy of examples/. */
export class EditorSession {
  private readonly home = mkdtempSync(join(tmpdir(), 'pir-editor-'));
  private server?: CodeServer;
  private browser?: Browser;
  readonly folder = join(this.home, 'examples');

  async start(): Promise<Workbench> {
    cpSync(join(root, 'examples'), this.folder, { recursive: true });
    this.server = await startCodeServer(this.home, join(root, `${name}-${version}.vsix`), settings);
    this.browser = await chromium.launch({
      executablePath: process.env.PIR_CHROMIUM ?? which.sync('chromium'),
      args: ['--disable-gpu', '--disable-quic'],
    });

    const context = await this.browser.newContext({
      viewport: { width: 1400, height: 900 },
      serviceWorkers: 'block',
    });
    await context.route(
      (url) => url.hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    const page = await context.newPage();
    page.setDefaultTimeout(90_000);
    await page.goto(`${this.server.url}/?${new URLSearchParams({ folder: this.folder })}`);
    await page.getByRole('treeitem', { name: 'pir.json' }).waitFor();
    return new Workbench(page);
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    await this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}
