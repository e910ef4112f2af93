import {
  CallHierarchyIncomingCallsRequest,
  type CallHierarchyItem,
  CallHierarchyOutgoingCallsRequest,
  CallHierarchyPrepareRequest,
  type DocumentSymbol,
  DocumentSymbolRequest,
  Range,
  type ServerCapabilities,
  type SymbolInformation,
  SymbolKind,
  WorkspaceSymbolRequest,
} from 'vscode-languageserver';
import {
  documentSymbols,
  type FilePosition,
  incomingCalls,
  outgoingCalls,
  type OutlineItem,
  shownName,
  shownNamespace,
  subsNamedAt,
  type SubSummary,
  workspaceSymbols,
} from '../../ide';
import { fieldOf, need } from '../transport/parameters';
import type { Requests } from './requests';
import { pathOf } from '../workspace/uris';

/** All are kinds of the protocol's first version, which every client knows. */
const SYMBOL_KINDS: Record<OutlineItem['kind'], SymbolKind> = {
  namespace: SymbolKind.Namespace,
  class: SymbolKind.Class,
  sub: SymbolKind.Function,
  method: SymbolKind.Method,
  macro: SymbolKind.Function,
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  label: SymbolKind.Field,
};

export function registerSymbols(requests: Requests): ServerCapabilities {
  const { documents, client } = requests;

  requests.onDocument(DocumentSymbolRequest.type, ({ workspace, path, params }) => {
    const outline = documentSymbols(workspace, path);
    const takesTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    return takesTree ? outline.map(asTree) : asList(outline, params.textDocument.uri);
  });

  requests.on(WorkspaceSymbolRequest.type, ({ workspace, params: { query } }) => {
    need(typeof query === 'string', 'a query');
    return workspaceSymbols(workspace, query).map((symbol) => ({
      name: symbol.name,
      kind: SYMBOL_KINDS[symbol.kind],
      containerName: symbol.container,
      location: documents.locationOf(symbol),
    }));
  });

  const itemOf = ({ name, methodName, namespace, path, range, whole }: SubSummary): CallHierarchyItem => ({
    name: shownName(name),
    kind: methodName === undefined ? SymbolKind.Function : SymbolKind.Method,
    detail: shownNamespace(namespace),
    uri: documents.uriOf(path),
    range: whole.range,
    selectionRange: range,
  });

  requests.onCursor(CallHierarchyPrepareRequest.type, ({ workspace, cursor }) => {
    const subs = subsNamedAt(workspace, cursor);
    return subs.length > 0 ? subs.map(itemOf) : null;
  });

  requests.on(CallHierarchyIncomingCallsRequest.type, ({ workspace, params }) =>
    incomingCalls(workspace, nameOf(params.item)).map(({ sub, ranges }) => ({
      from: itemOf(sub),
      fromRanges: [...ranges],
    })),
  );

  requests.on(CallHierarchyOutgoingCallsRequest.type, ({ workspace, params }) =>
    outgoingCalls(workspace, nameOf(params.item)).map(({ sub, ranges }) => ({
      to: itemOf(sub),
      fromRanges: [...ranges],
    })),
  );

  return { documentSymbolProvider: true, workspaceSymbolProvider: true, callHierarchyProvider: true };
}

function asTree({ name, kind, detail, range, nameRange, children }: OutlineItem): DocumentSymbol {
  return {
    name,
    kind: SYMBOL_KINDS[kind],
    detail,
    range,
    selectionRange: nameRange,
    children: children.map(asTree),
  };
}

function asList(items: readonly OutlineItem[], uri: string, containerName?: string): SymbolInformation[] {
  return items.flatMap(({ name, kind, range, children }) => [
    { name, kind: SYMBOL_KINDS[kind], containerName, location: { uri, range } },
    ...asList(children, uri, name),
  ]);
}

function nameOf(item: unknown): FilePosition {
  const [uri, range] = [fieldOf(item, 'uri'), fieldOf(item, 'selectionRange')];
  need(typeof uri === 'string' && Range.is(range), 'an item with a uri and a selectionRange');
  return { path: pathOf(uri), position: range.start };
}
