import {
  type ClientCapabilities,
  type Connection,
  InlayHintRefreshRequest,
  SemanticTokensRefreshRequest,
} from 'vscode-languageserver';
import type { Workspace } from '../../ide';
import type { Documents } from '../workspace/documents';
import { pathOf } from '../workspace/uris';

/** A debounce delay: typing in an included file changes its includer at each keystroke. */
const QUIET_MS = 400;

/**
 * Asks the client to refresh tokens and hints when a file's meaning changes without an edit to it. After an edit,
 * the client refreshes them by itself.
 */
export class ViewRefresher {
  private readonly methods: string[];
  private seen = new Map<string, { readonly version: number; readonly analysis: object }>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    { workspace: supported }: ClientCapabilities,
  ) {
    this.methods = [
      supported?.semanticTokens?.refreshSupport ? SemanticTokensRefreshRequest.method : [],
      supported?.inlayHint?.refreshSupport ? InlayHintRefreshRequest.method : [],
    ].flat();
  }

  /** To be called after each check. */
  update(): void {
    if (this.methods.length === 0) return;
    const before = this.seen;
    this.seen = new Map();
    for (const { uri, version } of this.documents.events.all()) {
      const { analysis } = this.workspace.rootOf(pathOf(uri));
      this.seen.set(uri, { version, analysis });
      const last = before.get(uri);
      if (last?.version === version && last.analysis !== analysis) this.refreshSoon();
    }
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      // A client that refuses only keeps what it shows.
      for (const method of this.methods) this.connection.sendRequest(method).catch(() => undefined);
    }, QUIET_MS);
  }
}
