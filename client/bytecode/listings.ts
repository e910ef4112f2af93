// The read-only documents that show the disassembly of `.pbc` files. The server gives their text and links.
import {
  Disposable,
  DocumentLink,
  type DocumentLinkProvider,
  type Event,
  EventEmitter,
  languages,
  type TextDocument,
  type TextDocumentContentProvider,
  type Uri,
  workspace,
} from 'vscode';
import {
  type BaseLanguageClient,
  type Range,
  RequestType,
  type TextDocumentIdentifier,
} from 'vscode-languageclient';
import { FileFollower } from './file-follower';
import { fileUriOf, LISTING_SCHEME } from './listing-uri';

interface Listing {
  readonly text: string;
  readonly links: readonly { range: Range; uri: string; line: number }[];
}

interface OpenListing {
  readonly follower: FileFollower;
  latest: Promise<Listing>;
}

const disassembleRequest = new RequestType<{ textDocument: TextDocumentIdentifier }, Listing, void>(
  'pir/disassemble',
);

class Listings implements TextDocumentContentProvider, DocumentLinkProvider, Disposable {
  private readonly open = new Map<string, OpenListing>();
  private readonly changes = new EventEmitter<Uri>();
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly client: BaseLanguageClient,
    private readonly onFilesChanged: Event<void>,
  ) {}

  async provideTextDocumentContent(uri: Uri): Promise<string> {
    const file = fileUriOf(uri);
    const follower =
      this.open.get(uri.toString())?.follower ??
      new FileFollower(file, this.onFilesChanged, () => this.changes.fire(uri));
    const latest = this.disassemble(file);
    this.open.set(uri.toString(), { follower, latest });
    return (await latest).text;
  }

  async provideDocumentLinks({ uri }: TextDocument): Promise<DocumentLink[]> {
    const listing = await this.open.get(uri.toString())?.latest;
    const converter = this.client.protocol2CodeConverter;
    return (listing?.links ?? []).map((link) => {
      const target = converter.asUri(link.uri).with({ fragment: `L${link.line + 1}` });
      return new DocumentLink(converter.asRange(link.range), target);
    });
  }

  /** A change of language also closes a document, but only to open it again. */
  forgetIfClosed(document: TextDocument): void {
    if (!document.isClosed) return;
    const key = document.uri.toString();
    this.open.get(key)?.follower.dispose();
    this.open.delete(key);
  }

  dispose(): void {
    for (const { follower } of this.open.values()) follower.dispose();
    this.changes.dispose();
  }

  /** The request starts the server if need be. A failure replaces the text, which would otherwise be out of date. */
  private async disassemble(file: Uri): Promise<Listing> {
    const textDocument = { uri: this.client.code2ProtocolConverter.asUri(file) };
    try {
      return await this.client.sendRequest(disassembleRequest, { textDocument });
    } catch (error) {
      const report = `The language server gave no disassembly: ${(error as Error).message}`;
      return { text: report.replace(/^/gm, '# '), links: [] };
    }
  }
}

export function registerListings(client: BaseLanguageClient, onFilesChanged: Event<void>): Disposable {
  const listings = new Listings(client, onFilesChanged);
  return Disposable.from(
    listings,
    workspace.registerTextDocumentContentProvider(LISTING_SCHEME, listings),
    languages.registerDocumentLinkProvider({ scheme: LISTING_SCHEME }, listings),
    workspace.onDidCloseTextDocument((document) => listings.forgetIfClosed(document)),
  );
}
