import {
  Range,
  type ServerCapabilities,
  SymbolKind,
  type TypeHierarchyItem,
  TypeHierarchyPrepareRequest,
  TypeHierarchySubtypesRequest,
  TypeHierarchySupertypesRequest,
} from 'vscode-languageserver';
import { type NamedClass, shownName, subtypesOf, supertypesOf, type TypeItem, typesNamedAt } from '../../ide';
import { fieldOf, need } from '../transport/parameters';
import { pathOf } from '../workspace/uris';
import type { Requests } from './requests';

const DETAILS: Record<TypeItem['madeIn'], string | undefined> = {
  source: undefined,
  Parrot: 'built in',
  bytecode: 'in a compiled library',
  'unseen code': 'definition not found',
};

export function registerTypeHierarchy(requests: Requests): ServerCapabilities {
  const itemOf = ({ name, isRole, madeIn, path, range }: TypeItem): TypeHierarchyItem => ({
    name: shownName(name),
    kind: isRole ? SymbolKind.Interface : SymbolKind.Class,
    detail: DETAILS[madeIn],
    uri: requests.documents.uriOf(path),
    range,
    selectionRange: range,
  });

  requests.onCursor(TypeHierarchyPrepareRequest.type, ({ workspace, cursor }) => {
    const types = typesNamedAt(workspace, cursor);
    return types.length > 0 ? types.map(itemOf) : null;
  });

  requests.on(TypeHierarchySupertypesRequest.type, ({ workspace, params }) =>
    supertypesOf(workspace, classOf(params.item)).map(itemOf),
  );

  requests.on(TypeHierarchySubtypesRequest.type, ({ workspace, params }) =>
    subtypesOf(workspace, classOf(params.item)).map(itemOf),
  );

  return { typeHierarchyProvider: true };
}

function classOf(item: unknown): NamedClass {
  const [name, uri, range] = ['name', 'uri', 'selectionRange'].map((field) => fieldOf(item, field));
  need(
    typeof name === 'string' && typeof uri === 'string' && Range.is(range),
    'an item with a name, a uri and a selectionRange',
  );
  return { name, path: pathOf(uri), range };
}
