import { shownName, type SymbolKind } from './document-symbols';
import type { FileSummary } from './file-summary';
import { withoutRepeats } from './grouping';
import { comparePlaces, type FileRange, placeKey } from './place';
import type { Workspace } from './workspace';

/** A client asks again as the query grows. */
const MAX_RESULTS = 500;

export interface WorkspaceSymbol extends FileRange {
  readonly name: string;
  readonly kind: SymbolKind;
  /** The namespace that holds it, as `A;B`. */
  readonly container: string;
}

/** Those whose name has the query's characters in order, whatever their case. The closest come first. */
export function workspaceSymbols(workspace: Workspace, query: string): WorkspaceSymbol[] {
  const wanted = query.toLowerCase();
  const matches = [...workspace.summaries()]
    .flatMap(symbolsOf)
    .map((symbol) => ({ symbol, rank: rankOf(symbol.name.toLowerCase(), wanted) }))
    .filter(({ rank }) => rank !== Infinity);
  return withoutRepeats(matches, ({ symbol }) => placeKey(symbol))
    .sort((a, b) => a.rank - b.rank || comparePlaces(a.symbol, b.symbol))
    .slice(0, MAX_RESULTS)
    .map(({ symbol }) => symbol);
}

/** A namespace's path without its language. */
export function shownNamespace(path: readonly string[]): string {
  return path.slice(1).join(';');
}

function symbolsOf({ subs, declarations, globals }: FileSummary): WorkspaceSymbol[] {
  const symbol = (
    { name, path, range }: FileRange & { readonly name: string },
    kind: SymbolKind,
    parent: readonly string[],
  ): WorkspaceSymbol => ({
    name: shownName(name),
    kind,
    container: shownNamespace(parent),
    path,
    range,
  });
  const named = new Set(globals.filter(({ declaresSub }) => declaresSub).map(({ sub }) => sub));
  const namespaces = globals.filter(({ kind, role }) => kind === 'namespace' && role === 'declaration');
  return [
    ...subs
      .filter((_, index) => named.has(index))
      .map((sub) => symbol(sub, sub.methodName === undefined ? 'sub' : 'method', sub.namespace)),
    ...declarations.map((declaration) => symbol(declaration, declaration.kind, [])),
    ...namespaces.map((use) => symbol(use, use.isClass ? 'class' : 'namespace', use.parent)),
  ];
}

function rankOf(name: string, query: string): number {
  const closeness = [name === query, name.startsWith(query), name.includes(query), hasInOrder(name, query)];
  return closeness.includes(true) ? closeness.indexOf(true) : Infinity;
}

function hasInOrder(name: string, query: string): boolean {
  let from = 0;
  for (const character of query) {
    from = name.indexOf(character, from) + 1;
    if (from === 0) return false;
  }
  return true;
}
