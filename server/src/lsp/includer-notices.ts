import { type ClientCapabilities, type Connection, NotificationType } from 'vscode-languageserver';
import { isFile } from '../ide/place';
import type { Workspace } from '../ide/workspace';
import type { Documents } from './documents';
import { fieldOf } from './parameters';
import { pathOf } from './uris';

const includerNotification = new NotificationType<{ uri: string; includer: string | null }>('pir/includer');

/** Tells the client which program each open fragment is analysed through, whenever that changes. */
export class IncluderNotices {
  private lastSent = new Map<string, string | null>();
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
    const sent = new Map<string, string | null>();
    for (const { uri } of this.documents.events.all()) {
      const root = this.workspace.rootOf(pathOf(uri));
      const includer = isFile(root.program.file, pathOf(uri)) ? null : this.documents.uriOf(root.path);
      sent.set(uri, includer);
      if (this.lastSent.get(uri) === includer) continue;
      void this.connection.sendNotification(includerNotification, { uri, includer });
    }
    this.lastSent = sent;
  }
}
