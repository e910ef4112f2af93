// Turns problems into the protocol's diagnostics, with the parts that the client can show.
import {
  type ClientCapabilities,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
} from 'vscode-languageserver';
import { addTo, type Problem } from '../ide';
import type { Severity } from '../source/diagnostic';
import type { Documents } from './workspace/documents';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export class DiagnosticWriter {
  private readonly showsRelated: boolean;
  private readonly showsTags: boolean;

  constructor(
    private readonly documents: Documents,
    { textDocument }: ClientCapabilities,
  ) {
    const abilities = [textDocument?.publishDiagnostics, textDocument?.diagnostic];
    this.showsRelated = abilities.some((each) => each?.relatedInformation === true);
    this.showsTags = abilities.some((each) => each?.tagSupport);
  }

  /** By URI. */
  byDocument(problems: readonly Problem[]): Map<string, Diagnostic[]> {
    const diagnostics = new Map<string, Diagnostic[]>();
    for (const problem of problems)
      addTo(diagnostics, this.documents.uriOf(problem.path), this.toDiagnostic(problem));
    return diagnostics;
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
