import {
  type ClientCapabilities,
  type Connection,
  DiagnosticRefreshRequest,
  type InitializeParams,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { problemsOfOpenFiles, type Workspace } from '../../ide';
import { DiagnosticWriter } from '../diagnostic-writer';
import type { Documents } from '../workspace/documents';
import { pathOf } from '../workspace/uris';

type Reports = ReadonlyMap<string, PublishDiagnosticsParams>;

/** A client that pulls diagnostics is sent none, as it would show them twice. */
export function pullsDiagnostics({ capabilities, clientInfo }: InitializeParams): boolean {
  // Before it learnt to refresh, Neovim pulled only for the edited buffer, which left an includer's diagnostics stale.
  if (clientInfo?.name === 'Neovim' && !canRefresh(capabilities)) return false;
  return capabilities.textDocument?.diagnostic !== undefined;
}

function canRefresh({ workspace }: ClientCapabilities): boolean {
  return workspace?.diagnostics?.refreshSupport === true;
}

/** Sends the diagnostics that changed, and an empty list for each file whose last ones are gone. */
export class DiagnosticsPublisher {
  private last = new Map<string, { readonly version?: number; readonly fingerprint: string }>();
  private readonly writer: DiagnosticWriter;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly client: InitializeParams,
  ) {
    this.writer = new DiagnosticWriter(documents, client.capabilities);
  }

  /** The caller sees to it that no edit has come since `currentReports`. */
  publish(reports: Reports): void {
    const before = this.last;
    this.last = new Map();
    for (const [uri, report] of reports)
      this.last.set(uri, { version: report.version, fingerprint: JSON.stringify(report) });
    const changed = [...reports.values()].filter(
      ({ uri }) => before.get(uri)?.fingerprint !== this.last.get(uri)?.fingerprint,
    );
    const cleared = [...before.keys()]
      .filter((uri) => !reports.has(uri))
      .map((uri) => ({ uri, diagnostics: [] }));
    if (!pullsDiagnostics(this.client)) {
      for (const report of [...changed, ...cleared]) void this.connection.sendDiagnostics(report);
      return;
    }
    // A client pulls by itself for a document that it has just opened or edited.
    const isUnforeseen = ({ uri, version }: PublishDiagnosticsParams): boolean =>
      before.get(uri)?.version === version;
    if (canRefresh(this.client.capabilities) && (cleared.length > 0 || changed.some(isUnforeseen)))
      this.connection.sendRequest(DiagnosticRefreshRequest.type).catch(() => undefined);
  }

  currentReports(): Reports {
    const found = this.writer.byDocument(problemsOfOpenFiles(this.workspace));
    const reports = new Map<string, PublishDiagnosticsParams>();
    for (const { uri, version } of this.documents.events.all()) {
      // The same file may be open under another path.
      const diagnostics = found.get(this.documents.uriOf(pathOf(uri))) ?? [];
      reports.set(uri, { uri, version, diagnostics });
    }
    for (const [uri, diagnostics] of found) if (!reports.has(uri)) reports.set(uri, { uri, diagnostics });
    return reports;
  }
}
