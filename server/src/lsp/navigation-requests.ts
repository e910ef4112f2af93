import { DefinitionRequest, type ServerCapabilities } from 'vscode-languageserver';
import { findDefinitions } from '../ide/definition';
import type { Requests } from './requests';

export function registerNavigation(requests: Requests): ServerCapabilities {
  const { documents } = requests;

  requests.onCursor(DefinitionRequest.type, ({ workspace, cursor }) =>
    findDefinitions(workspace, cursor).map((place) => documents.locationOf(place)),
  );

  return { definitionProvider: true };
}
