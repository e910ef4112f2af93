// Diagnostics for a client that asks for them. notifications/diagnostics-publisher.ts serves the others.
import { setImmediate } from 'node:timers/promises';
import {
  type Diagnostic,
  DocumentDiagnosticRequest,
  type FullDocumentDiagnosticReport,
  type PreviousResultId,
  type ServerCapabilities,
  type UnchangedDocumentDiagnosticReport,
  WorkspaceDiagnosticRequest,
} from 'vscode-languageserver';
import { ClosedProblems, mergeProblems, type Problem, problemsOfPrograms } from '../../ide';
import { sha256 } from '../../source/platform/crypto';
import { DiagnosticWriter } from '../diagnostic-writer';
import { pullsDiagnostics } from '../notifications/diagnostics-publisher';
import { fieldOf, need } from '../transport/parameters';
import { pathOf } from '../workspace/uris';
import { cancelledError, type Requests } from './requests';

type Report = FullDocumentDiagnosticReport | UnchangedDocumentDiagnosticReport;

export function registerDiagnostics(requests: Requests): ServerCapabilities {
  const { documents, session, client } = requests;
  const writer = new DiagnosticWriter(documents, client);
  const closedProblems = new ClosedProblems();

  requests.onDocument(DocumentDiagnosticRequest.type, ({ workspace, path, params }) => {
    const includers = workspace.openRoots().filter((each) => each.includes(path));
    const root = workspace.rootOf(path);
    const found = writer.byDocument(problemsOfPrograms(workspace, [root, ...includers]));
    const own = documents.uriOf(path);
    const report = reportOf(found.get(own) ?? [], params.previousResultId);
    if (!client.textDocument?.diagnostic?.relatedDocumentSupport) return report;
    // A file with no problem is listed too, since that is what clears its last ones.
    const included = root.program.includedFiles.filter((file) => workspace.folderOf(file.path));
    const program = [root, ...included].map((file) => documents.uriOf(file.path));
    const related = [...new Set([...program, ...found.keys()])].filter(
      (uri) => uri !== own && documents.versionOf(uri) === null,
    );
    const reports = related.map((uri) => [uri, reportOf(found.get(uri) ?? [], undefined)] as const);
    return { ...report, relatedDocuments: Object.fromEntries(reports) };
  });

  requests.on(WorkspaceDiagnosticRequest.type, async ({ workspace, params, token }) => {
    const { previousResultIds = [] } = params;
    need(
      Array.isArray(previousResultIds) && previousResultIds.every(isResultId),
      'a list of previousResultIds',
    );
    const previous = new Map(
      previousResultIds.map(({ uri, value }) => [documents.uriOf(pathOf(uri)), value]),
    );
    const ofClosed: Problem[][] = [];
    for (const path of closedProblems.programsIn(workspace)) {
      // Edits and other requests get their turn between two programs.
      await setImmediate();
      if (token.isCancellationRequested) throw cancelledError();
      const problems = await session.withAllFiles(() => closedProblems.of(workspace, path));
      // An open file shows what its own program makes of it, as when it is asked about alone.
      ofClosed.push(problems.filter((problem) => !workspace.isOpen(problem.path)));
    }
    const ofOpen = await session.withAllFiles(() => problemsOfPrograms(workspace, workspace.openRoots()));
    const found = writer.byDocument(mergeProblems([...ofOpen, ...ofClosed.flat()]));
    const items = [...new Set([...found.keys(), ...previous.keys()])].map((uri) => ({
      uri,
      version: documents.versionOf(uri),
      ...reportOf(found.get(uri) ?? [], previous.get(uri)),
    }));
    return { items };
  });

  if (!pullsDiagnostics(requests.initializeParams)) return {};
  return {
    diagnosticProvider: { identifier: 'pir', interFileDependencies: true, workspaceDiagnostics: true },
  };
}

function isResultId(value: unknown): value is PreviousResultId {
  return typeof fieldOf(value, 'uri') === 'string' && typeof fieldOf(value, 'value') === 'string';
}

function reportOf(items: Diagnostic[], previousId: string | undefined): Report {
  const resultId = sha256([JSON.stringify(items)]);
  return resultId === previousId ? { kind: 'unchanged', resultId } : { kind: 'full', resultId, items };
}
