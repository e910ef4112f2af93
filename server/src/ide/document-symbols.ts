// The outline of a file.
import type { AnalysedSub, Analysis } from '../analysis/analysis';
import type { PirSymbol } from '../analysis/symbols';
import { TYPE_NAMES } from '../analysis/values';
import type { MacroDefinition } from '../preprocess/program';
import type { Origin, Range } from '../source/origin';
import { extentOf } from './file-summary';
import { withoutRepeats } from './grouping';
import { comparePositions, isFile, placeOf } from './place';
import type { Workspace } from './workspace';

export type SymbolKind =
  'namespace' | 'class' | 'sub' | 'method' | 'macro' | 'constant' | 'variable' | 'label';

export interface OutlineItem {
  readonly name: string;
  readonly kind: SymbolKind;
  readonly detail: string;
  /** It holds `nameRange` and the children. */
  readonly range: Range;
  readonly nameRange: Range;
  readonly children: readonly OutlineItem[];
}

/** Namespaces hold subs, and subs their parameters, locals, constants, lexicals and labels. */
export function documentSymbols(workspace: Workspace, path: string): OutlineItem[] {
  const { analysis } = workspace.rootOf(path);
  const isHere = (origin: Origin): boolean => isFile(origin.file, path);
  const items = [
    ...analysis.program.macros.filter(({ origin }) => isHere(origin)).map(macroItem),
    ...analysis.constants.filter(({ definition }) => isHere(definition)).flatMap(symbolItem),
    ...analysis.subs.flatMap((sub) => subItems(sub, isHere)),
  ];
  return underNamespaces(inOrder(items), analysis, isHere);
}

/** Editors reject a blank name. */
export function shownName(name: string): string {
  return name.trim() === '' ? `'${name}'` : name;
}

function item(name: string, kind: SymbolKind, detail: string, origin: Origin): OutlineItem {
  const { range } = placeOf(origin);
  return { name: shownName(name), kind, detail, range, nameRange: range, children: [] };
}

/** A file that is included twice gives each item twice. */
function inOrder(items: readonly OutlineItem[]): OutlineItem[] {
  const distinct = withoutRepeats(
    items,
    ({ name, nameRange: { start } }) => `${start.line}:${start.character} ${name}`,
  );
  return distinct.sort((a, b) => comparePositions(a.nameRange.start, b.nameRange.start));
}

function covering(ranges: readonly Range[]): Range {
  return ranges.reduce((all, { start, end }) => ({
    start: comparePositions(start, all.start) < 0 ? start : all.start,
    end: comparePositions(end, all.end) > 0 ? end : all.end,
  }));
}

function macroItem({ kind, name, parameters, body, origin }: MacroDefinition): OutlineItem {
  const detail = kind === 'constant' ? body : `(${parameters.map(({ text }) => text).join(', ')})`;
  return { ...item(name.text, kind, detail, name.origin), range: placeOf(origin).range };
}

function symbolItem(symbol: PirSymbol): OutlineItem[] {
  const { name, definition } = symbol;
  if (symbol.kind === 'label') return [item(name, 'label', '', definition)];
  if (symbol.kind === 'constant') return [item(name, 'constant', String(symbol.value.value), definition)];
  if (symbol.kind === 'lexical') return [item(name, 'variable', 'lexical', definition)];
  const isDeclared = ['parameter', 'local', 'pmcConstant'].includes(symbol.declaredAs);
  return isDeclared ? [item(name, 'variable', TYPE_NAMES[symbol.type], definition)] : [];
}

/** The part of a sub that this file has: for a fragment, only some of its symbols. */
function subItems(sub: AnalysedSub, isHere: (origin: Origin) => boolean): OutlineItem[] {
  const { header, symbols } = sub.body;
  const { name, flags } = header;
  const written = symbols.filter(
    ({ definition }) => isHere(definition) && definition.expansion?.kind !== 'macro',
  );
  const children = inOrder(written.flatMap(symbolItem));
  const isUnnamed = name.origin === header.origin;
  if (isUnnamed || !isHere(name.origin)) return children;

  const kind = flags.has('method') || flags.has('vtable') ? 'method' : 'sub';
  const own = item(name.value, kind, [...flags.keys()].map((flag) => `:${flag}`).join(' '), name.origin);
  const range = covering([own.range, extentOf(sub).range, ...children.map((child) => child.range)]);
  return [{ ...own, range, children }];
}

function underNamespaces(
  items: readonly OutlineItem[],
  { program }: Analysis,
  isHere: (origin: Origin) => boolean,
): OutlineItem[] {
  const switches = program.sections
    .flatMap((section) => (section.kind === 'topLevel' ? section.statements : []))
    .filter(({ kind, origin }) => (kind === 'namespace' || kind === 'hll') && isHere(origin))
    .filter(({ origin }) => origin.expansion?.kind !== 'macro')
    .map((statement) => {
      const path = statement.kind === 'namespace' ? statement.path : [];
      const opened = item(path.map(({ value }) => value).join(';'), 'namespace', '', statement.origin);
      return { ...opened, detail: path.length === 0 ? 'root' : '' };
    });

  const groups: { namespace?: OutlineItem; members: OutlineItem[] }[] = [{ members: [] }];
  for (const each of inOrder([...items, ...switches])) {
    if (each.kind !== 'namespace') groups[groups.length - 1].members.push(each);
    else groups.push({ namespace: each.detail === 'root' ? undefined : each, members: [] });
  }
  return groups.flatMap(({ namespace, members }) => {
    if (namespace === undefined) return members;
    return {
      ...namespace,
      children: members,
      range: covering([namespace, ...members].map(({ range }) => range)),
    };
  });
}
