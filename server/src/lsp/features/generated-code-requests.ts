import { RequestType, type ServerCapabilities, type TextDocumentIdentifier } from 'vscode-languageserver';
import { annotatedSources, generatedCode, generatedPrograms, type LineMapping } from '../../ide';
import type { Requests } from './requests';

interface DocumentParams {
  readonly textDocument: TextDocumentIdentifier;
}

const generatedCodeRequest = new RequestType<
  DocumentParams,
  { generated: { uri: string; mappings: readonly LineMapping[] }[] },
  void
>('pir/generatedCode');
const generatedProgramsRequest = new RequestType<DocumentParams, { programs: string[] }, void>(
  'pir/generatedPrograms',
);
const annotatedSourcesRequest = new RequestType<DocumentParams, { sources: string[] }, void>(
  'pir/annotatedSources',
);

export function registerGeneratedCode(requests: Requests): ServerCapabilities {
  const { documents } = requests;

  requests.onDocument(generatedCodeRequest, ({ workspace, path }) => ({
    generated: generatedCode(workspace, path).map((file) => ({
      uri: documents.uriOf(file.path),
      mappings: file.mappings,
    })),
  }));

  requests.onDocument(generatedProgramsRequest, ({ workspace, path }) => ({
    programs: generatedPrograms(workspace, path).map((program) => documents.uriOf(program)),
  }));

  requests.onDocument(annotatedSourcesRequest, ({ workspace, path }) => ({
    sources: annotatedSources(workspace, path).map((source) => documents.uriOf(source)),
  }));

  return {};
}
