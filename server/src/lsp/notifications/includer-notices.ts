import { deepEqual } from 'fast-equals';
import { type ClientCapabilities, type Connection, NotificationType } from 'vscode-languageserver';
import { isFile, type Workspace } from '../../ide';
import type { Documents } from '../workspace/documents';
import { fieldOf } from '../transport/parameters';
import { pathOf } from '../workspace/uris';

interface IncluderNotice {
  readonly uri: string;
  readonly includer: string | null;
  readonly isGuess: boolean;
}

const includerNotification = new NotificationType<IncluderNotice>('pir/includer');

/** Tells the client which program each open fragment is analysed through, whenever that changes. */
export class IncluderNotices {
  private lastSent = new Map<string, IncluderNotice>();
  /** Some clients complain of a notification that they don't know. */
  private readonly isWanted: boolean;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    capabilities: ClientCapabilities,
  ) {
    this.isWanted = fieldOf(capabilities.experimental, 'pirIncluder') === true;
  }

  publish(): void {
    if (!this.isWanted) return;
    const sent = new Map<string, IncluderNotice>();
    for (const { uri } of this.documents.events.all()) {
      const root = this.workspace.rootOf(pathOf(uri));
      const includer = isFile(root.program.file, pathOf(uri)) ? null : this.documents.uriOf(root.path);
      const notice = { uri, includer, isGuess: root.includesByGuess(pathOf(uri)) };
      sent.set(uri, notice);
      if (deepEqual(this.lastSent.get(uri), notice)) continue;
      void this.connection.sendNotification(includerNotification, notice);
    }
    this.lastSent = sent;
  }
}
