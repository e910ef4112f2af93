import { RequestType, type ServerCapabilities, type TextDocumentPositionParams } from 'vscode-languageserver';
import { expandMacro, type MacroExpansion } from '../ide/expand-macro';
import type { Requests } from './requests';

const expandMacroRequest = new RequestType<TextDocumentPositionParams, MacroExpansion | null, void>(
  'pir/expandMacro',
);

export function registerActions(requests: Requests): ServerCapabilities {
  requests.onCursor(expandMacroRequest, ({ workspace, cursor }) => expandMacro(workspace, cursor) ?? null);

  return {};
}
