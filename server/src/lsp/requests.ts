import {
  type Connection,
  ErrorCodes,
  Position,
  RequestType,
  ResponseError,
  type ServerCapabilities,
  TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { findDefinitions } from '../ide/definition';
import { expandMacro, type MacroExpansion } from '../ide/expand-macro';
import type { FilePosition } from '../ide/place';
import { programToRun } from '../ide/program-to-run';
import type { Workspace } from '../ide/workspace';
import { pathOf } from './documents';
import type { Session } from './session';

export const featureCapabilities: ServerCapabilities = { definitionProvider: true };

const expandMacroRequest = new RequestType<TextDocumentPositionParams, MacroExpansion | null, void>(
  'pir/expandMacro',
);
const programToRunRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  TextDocumentIdentifier,
  void
>('pir/programToRun');

/** Each handler only translates: the feature itself is a function in ide/. */
export function registerRequests(connection: Connection, session: Session): void {
  const { documents } = session;

  async function atCursor<T>(
    params: TextDocumentPositionParams | undefined,
    feature: (workspace: Workspace, cursor: FilePosition) => T,
  ): Promise<T> {
    if (!TextDocumentIdentifier.is(params?.textDocument) || !Position.is(params.position)) {
      throw new ResponseError(ErrorCodes.InvalidParams, 'This request needs a textDocument and a position.');
    }
    return feature(await session.loadedWorkspace(), documents.cursorOf(params));
  }

  connection.onDefinition(async (params) => {
    const definitions = await atCursor(params, findDefinitions);
    return definitions.map((place) => documents.locationOf(place));
  });

  connection.onRequest(expandMacroRequest, async (params) => (await atCursor(params, expandMacro)) ?? null);

  connection.onRequest(programToRunRequest, async (params) => {
    if (!TextDocumentIdentifier.is(params?.textDocument)) {
      throw new ResponseError(ErrorCodes.InvalidParams, 'This request needs a textDocument.');
    }
    const path = programToRun(await session.loadedWorkspace(), pathOf(params.textDocument.uri));
    return { uri: documents.uriOf(path) };
  });
}
