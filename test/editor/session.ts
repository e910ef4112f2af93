import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { type Browser, chromium } from 'playwright-core';
import which from 'which';
import { vsixToInstall } from '../../scripts/package-paths.mjs';
import { type CodeServer, startCodeServer } from './code-server';
import { Workbench } from './workbench';

const root = join(__dirname, '../..');

// Nothing may cover the text, or close a box that is being typed in. Suggestions are as a new user has them.
const settings = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.editor.enablePreview': false,
  'workbench.quickOpen.closeOnFocusLost': false,
  'workbench.tips.enabled': false,
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'git.enabled': false,
};

interface SessionOptions {
  /** To add to the examples. */
  files?: Record<string, string | Uint8Array>;
  /** Leaves the examples out, and with them their pir.json. */
  hasOnlyFiles?: boolean;
  settings?: object;
  asksForTrust?: boolean;
  /** A webview loads through a service worker. */
  hasWebviews?: boolean;
  /** Opens the folder through a file system that only the editor can read. */
  isVirtual?: boolean;
}

/** Gives the tests of a `describe` a VS Code of their own, and takes a picture of each failure. */
export function useEditor(
  options: SessionOptions,
  onStart: (editor: Workbench, session: EditorSession) => void,
) {
  let session: EditorSession;
  before(async () => {
    session = new EditorSession();
    await session.start(options);
    onStart(session.workbench, session);
  });
  after(() => session.stop());
  afterEach(async function () {
    // An attempt that will be retried has no state yet.
    if (this.currentTest.state === 'passed') return;
    await session.workbench.screenshot(`failed-${this.currentTest.title.replace(/\W+/g, '-')}`);
    await session.workbench.press('Escape');
  });
}

/** Real VS Code with the packaged extension, open on a copy of examples/. */
export class EditorSession {
  private readonly home = mkdtempSync(join(tmpdir(), 'pir-editor-'));
  server?: CodeServer;
  private browser?: Browser;
  readonly folder = join(this.home, 'examples');

  workbench: Workbench;

  async start({
    files = {},
    hasOnlyFiles = false,
    settings: ownSettings = {},
    asksForTrust = false,
    hasWebviews = false,
    isVirtual = false,
  }: SessionOptions): Promise<void> {
    if (!hasOnlyFiles) cpSync(join(root, 'examples'), this.folder, { recursive: true });
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, path)), { recursive: true });
      writeFileSync(join(this.folder, path), text);
    }
    this.server = await startCodeServer(
      this.home,
      [vsixToInstall(), ...(isVirtual ? [await this.packVirtualFileSystem()] : [])],
      { ...settings, ...ownSettings },
      asksForTrust,
    );
    this.browser = await chromium.launch({
      executablePath: process.env.PIR_CHROMIUM ?? which.sync('chromium'),
      args: ['--disable-gpu', '--disable-quic'],
    });

    const context = await this.browser.newContext({
      viewport: { width: 1400, height: 900 },
      serviceWorkers: hasWebviews ? 'allow' : 'block',
    });
    await context.route(
      (url) => url.hostname !== '127.0.0.1',
      (route) => route.abort(),
    );
    const page = await context.newPage();
    page.setDefaultTimeout(90_000);
    const folder = isVirtual ? `slow://host${this.folder}` : this.folder;
    await page.goto(`${this.server.url}/?${new URLSearchParams({ folder })}`);
    await page
      .getByRole('treeitem', { name: readdirSync(this.folder).at(-1) })
      .first()
      .waitFor();
    this.workbench = new Workbench(page);
  }

  private async packVirtualFileSystem(): Promise<string> {
    const packagePath = join(this.home, 'virtual-file-system.vsix');
    const lenient = { allowMissingRepository: true, skipLicense: true, dependencies: false };
    await createVSIX({ cwd: join(__dirname, 'virtual-file-system'), packagePath, ...lenient });
    return packagePath;
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    await this.server?.stop();
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}
