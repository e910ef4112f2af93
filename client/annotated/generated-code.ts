// What the language server and the running session know of the PIR that was generated from a source.
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { debug, type DebugSession, type TextDocument, Uri } from 'vscode';
import { type BaseLanguageClient, RequestType, type TextDocumentIdentifier } from 'vscode-languageclient';
import { DEBUG_TYPE } from '../debug-type';
import { isSourceDocument } from '../documents';
import { isServerUp } from '../language-client';

/** A run of PIR lines that belongs to one line of the source. All count from 0, and the end is inclusive. */
export interface LineMapping {
  readonly line: number;
  readonly generatedLine: number;
  readonly generatedEndLine: number;
}

export interface GeneratedCode {
  readonly source: Uri;
  readonly generated: Uri;
  readonly mappings: readonly LineMapping[];
}

interface DocumentParams {
  readonly textDocument: TextDocumentIdentifier;
}

/** Its lines count from 1. */
interface SessionAnswer {
  readonly generated: readonly { readonly source: Dap.Source; readonly mappings: readonly LineMapping[] }[];
}

const generatedCodeRequest = new RequestType<
  DocumentParams,
  { generated: { uri: string; mappings: LineMapping[] }[] },
  void
>('pir/generatedCode');
const generatedProgramsRequest = new RequestType<DocumentParams, { programs: string[] }, void>(
  'pir/generatedPrograms',
);
const annotatedSourcesRequest = new RequestType<DocumentParams, { sources: string[] }, void>(
  'pir/annotatedSources',
);

export function isSameUri(first: Uri, second: Uri): boolean {
  return first.toString() === second.toString();
}

/** The programs on disk whose annotations name a source. */
export async function generatedPrograms(client: BaseLanguageClient, source: Uri): Promise<Uri[]> {
  if (!isServerUp(client)) return [];
  const { programs } = await client.sendRequest(generatedProgramsRequest, paramsFor(client, source));
  return programs.map((uri) => client.protocol2CodeConverter.asUri(uri));
}

/** The session's answer comes first, as it is about the code that runs. */
export async function codeGeneratedFrom(client: BaseLanguageClient, source: Uri): Promise<GeneratedCode[]> {
  const inSession = await codeInSession(source);
  return inSession.length > 0 ? inSession : codeOnDisk(client, source);
}

/** Undefined if that PIR has no code for the source. */
export async function codeBetween(
  client: BaseLanguageClient,
  source: Uri,
  generated: Uri,
): Promise<GeneratedCode | undefined> {
  const isWanted = (code: GeneratedCode): boolean => isSameUri(code.generated, generated);
  return (await codeInSession(source)).find(isWanted) ?? (await codeOnDisk(client, source)).find(isWanted);
}

/** One entry for each source that a PIR document has code for. */
export async function codeIn(client: BaseLanguageClient, pir: TextDocument): Promise<GeneratedCode[]> {
  const candidates = [...(await sourcesOnDisk(client, pir)), ...(await sourcesInSession())];
  const sources = new Map(candidates.map((source) => [source.toString(), source]));
  const found = await Promise.all(
    [...sources.values()].map((source) => codeBetween(client, source, pir.uri)),
  );
  return found.filter((code) => code !== undefined);
}

async function codeOnDisk(client: BaseLanguageClient, source: Uri): Promise<GeneratedCode[]> {
  if (!isServerUp(client) || source.scheme !== 'file') return [];
  const { generated } = await client.sendRequest(generatedCodeRequest, paramsFor(client, source));
  return generated.map(({ uri, mappings }) => ({
    source,
    generated: client.protocol2CodeConverter.asUri(uri),
    mappings,
  }));
}

async function sourcesOnDisk(client: BaseLanguageClient, pir: TextDocument): Promise<Uri[]> {
  if (!isServerUp(client) || !isSourceDocument(pir)) return [];
  const { sources } = await client.sendRequest(annotatedSourcesRequest, paramsFor(client, pir.uri));
  return sources.map((uri) => client.protocol2CodeConverter.asUri(uri));
}

function paramsFor(client: BaseLanguageClient, uri: Uri): DocumentParams {
  return { textDocument: { uri: client.code2ProtocolConverter.asUri(uri) } };
}

async function codeInSession(source: Uri): Promise<GeneratedCode[]> {
  const session = debuggedSession();
  if (session === undefined || source.scheme !== 'file') return [];
  const answer = (await session.customRequest('pir/generatedCode', {
    source: { path: source.fsPath },
  })) as SessionAnswer;
  return answer.generated.map(({ source: pir, mappings }) => ({
    source,
    // With its name for a path, code compiled at run time opens in the same tab as from the call stack.
    generated: debug.asDebugSourceUri({ ...pir, path: pir.path ?? pir.name }, session),
    mappings: mappings.map(({ line, generatedLine, generatedEndLine }) => ({
      line: line - 1,
      generatedLine: generatedLine - 1,
      generatedEndLine: generatedEndLine - 1,
    })),
  }));
}

async function sourcesInSession(): Promise<Uri[]> {
  const session = debuggedSession();
  if (session === undefined) return [];
  const { sources } = (await session.customRequest('loadedSources')) as Dap.LoadedSourcesResponse['body'];
  return sources.flatMap(({ path, sourceReference }) => (path && !sourceReference ? Uri.file(path) : []));
}

/** A program that runs without debugging answers no requests. */
function debuggedSession(): DebugSession | undefined {
  const session = debug.activeDebugSession;
  return session?.type === DEBUG_TYPE && session.configuration.noDebug !== true ? session : undefined;
}
