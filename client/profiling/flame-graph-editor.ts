// Shows a `.cpuprofile` as a flame graph. page/ draws it.
import { basename } from 'node:path';
import {
  commands,
  type CustomDocument,
  type CustomReadonlyEditorProvider,
  EventEmitter,
  Range,
  Uri,
  ViewColumn,
  type Webview,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { flameGraphOf, type PageMessage, type ViewMessage } from './flame-graph';

export const FLAME_GRAPH_VIEW = 'pir.flameGraph';

/** The viewer that comes with VS Code. */
const TABLE_VIEW = 'jsProfileVisualizer.cpuprofile.table';

export class FlameGraphEditor implements CustomReadonlyEditorProvider {
  private readonly rewritten = new EventEmitter<Uri>();

  constructor(private readonly extension: Uri) {}

  /** Opens the profile, or draws it again if it is open. */
  async show(profile: Uri): Promise<void> {
    this.rewritten.fire(profile);
    await commands.executeCommand('vscode.openWith', profile, FLAME_GRAPH_VIEW, ViewColumn.Two);
  }

  openCustomDocument(uri: Uri): CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: CustomDocument, panel: WebviewPanel): void {
    const { webview } = panel;
    const draw = async (): Promise<void> => void (await webview.postMessage(await readGraph(uri)));
    const listeners = [
      this.rewritten.event((profile) => profile.toString() === uri.toString() && draw()),
      webview.onDidReceiveMessage(async (message: PageMessage) => {
        if (message.kind === 'ready') await draw();
        else if (message.kind === 'openLine') await openLine(message.url, message.line, panel);
        else await commands.executeCommand('vscode.openWith', uri, TABLE_VIEW);
      }),
    ];
    panel.onDidDispose(() => listeners.forEach((listener) => listener.dispose()));
    const localResourceRoots = ['dist', 'media'].map((folder) => Uri.joinPath(this.extension, folder));
    webview.options = { enableScripts: true, localResourceRoots };
    webview.html = this.pageFor(webview);
  }

  /** It holds nothing from the profile, which reaches the page as data. */
  private pageFor(webview: Webview): string {
    const address = (path: string): Uri => webview.asWebviewUri(Uri.joinPath(this.extension, path));
    const nonce = crypto.randomUUID();
    const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
    return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <link rel="stylesheet" href="${address('media/flame-graph.css')}">
</head>
<body>
  <header>
    <button id="reset">Reset Zoom</button>
    <button id="table">Open as Table</button>
    <span class="hint">Click a bar to zoom in and open its hottest line.</span>
    <div id="details" role="status"></div>
  </header>
  <main id="graph"></main>
  <script nonce="${nonce}" src="${address('dist/flame-graph-page.js')}"></script>
</body>
</html>`;
  }
}

async function readGraph(uri: Uri): Promise<ViewMessage> {
  try {
    return { kind: 'graph', root: flameGraphOf(new TextDecoder().decode(await workspace.fs.readFile(uri))) };
  } catch (error) {
    return { kind: 'fault', text: `Can't show ${basename(uri.fsPath)}: ${(error as Error).message}` };
  }
}

async function openLine(url: string, line: number, { viewColumn }: WebviewPanel): Promise<void> {
  // A profile may come from anywhere, so it can lead only to files.
  if (!url.startsWith('file:')) return;
  const position = Math.max(line - 1, 0);
  try {
    await window.showTextDocument(Uri.parse(url), {
      viewColumn: viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One,
      selection: new Range(position, 0, position, 0),
    });
  } catch {
    // The name is left out, as a message would make links of parts of it.
    void window.showErrorMessage("This sub's file can't be opened. It may have moved since the run.");
  }
}
