import {
  type ClientCapabilities,
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { type Problem, problemsOfOpenFiles, type Workspace } from '../../ide';
import type { Severity } from '../../source/diagnostic';
import type { Documents } from '../workspace/documents';
import { pathOf } from '../workspace/uris';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Sends the diagnostics that changed, and an empty list for each file whose last ones are gone. */
export class DiagnosticsPublisher {
  private lastSent = new Map<string, string>();
  private readonly showsRelated: boolean;
  private readonly showsTags: boolean;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    capabilities: ClientCapabilities,
  ) {
    const abilities = capabilities.textDocument?.publishDiagnostics;
    this.showsRelated = abilities?.relatedInformation === true;
    this.showsTags = Boolean(abilities?.tagSupport);
  }

  /** The caller sees to it that no edit has come since `currentReports`. */
  publish(reports: ReadonlyMap<string, PublishDiagnosticsParams>): void {
    const sent = new Map<string, string>();
    for (const [uri, report] of reports) {
      const fingerprint = JSON.stringify(report);
      sent.set(uri, fingerprint);
      if (this.lastSent.get(uri) !== fingerprint) void this.connection.sendDiagnostics(report);
    }
    for (const uri of this.lastSent.keys()) {
      if (!sent.has(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    this.lastSent = sent;
  }

  currentReports(): Map<string, PublishDiagnosticsParams> {
    const reports = new Map<string, PublishDiagnosticsParams>();
    for (const { uri, version } of this.documents.events.all()) {
      reports.set(uri, { uri, version, diagnostics: [] });
    }
    for (const problem of problemsOfOpenFiles(this.workspace)) {
      const uri = this.documents.uriOf(problem.path);
      const report = reports.get(uri) ?? { uri, diagnostics: [] };
      report.diagnostics.push(this.toDiagnostic(problem));
      reports.set(uri, report);
    }
    for (const { uri, version } of this.documents.events.all()) {
      const main = reports.get(this.documents.uriOf(pathOf(uri)));
      // The same file is open under another path.
      if (main && main.uri !== uri) reports.set(uri, { ...main, uri, version });
    }
    return reports;
  }

  private toDiagnostic({ range, severity, code, message, isUnnecessary, related }: Problem): Diagnostic {
    const diagnostic: Diagnostic = { range, severity: SEVERITIES[severity], code, source: 'pir', message };
    if (this.showsTags && isUnnecessary) diagnostic.tags = [DiagnosticTag.Unnecessary];
    if (this.showsRelated && related.length > 0) {
      diagnostic.relatedInformation = related.map((place) => ({
        location: this.documents.locationOf(place),
        message: place.message,
      }));
    }
    return diagnostic;
  }
}
