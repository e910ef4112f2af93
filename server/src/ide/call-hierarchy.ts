// Who calls a sub, and what it calls. A sub is given by a cursor on its name.
import { pathKey } from '../source/platform/paths';
import type { Range } from '../source/origin';
import { findDefinitions } from './definition';
import type { SubSummary } from './file-summary';
import { addTo, withoutRepeats } from './grouping';
import { type Namesake, Namesakes } from './names/namesakes';
import { Programs } from './names/programs';
import { comparePositions, type FilePosition, type FileRange, placeKey } from './place';
import type { Workspace } from './workspace';

export interface Calls {
  /** The caller or the callee. */
  readonly sub: SubSummary;
  /** In the caller's file. For a call in a macro or an included file, the caller's name. */
  readonly ranges: readonly Range[];
}

/** The subs that the name at the cursor may stand for. */
export function subsNamedAt(workspace: Workspace, cursor: FilePosition): SubSummary[] {
  const definitions = findDefinitions(workspace, cursor);
  const { all } = new Programs(workspace, workspace.rootOf(cursor.path));
  const subs = all.flatMap((program) =>
    program.globals
      .filter((use) => use.role === 'declaration' && definitions.some((place) => isSamePlace(place, use)))
      .flatMap((use) => subDeclaredBy({ program, use })),
  );
  return withoutRepeats(subs, placeKey);
}

export function incomingCalls(workspace: Workspace, cursor: FilePosition): Calls[] {
  const programs = new Programs(workspace, workspace.rootOf(cursor.path));
  const indexes = indexesAt(programs, cursor);
  const names = programs.own.globals.filter((use) => indexes.includes(use.sub) && use.role === 'declaration');
  const calls = names
    .filter((use) => subDeclaredBy({ program: programs.own, use }).length > 0)
    .flatMap((name) => new Namesakes(programs, name.name).linkedTo(placeKey(name)))
    .flatMap(({ program, use }) => {
      if (!use.isCall || use.sub === undefined) return [];
      const caller = program.subs[use.sub];
      return { sub: caller, range: rangeIn(caller, use) };
    });
  return grouped(calls);
}

export function outgoingCalls(workspace: Workspace, cursor: FilePosition): Calls[] {
  const programs = new Programs(workspace, workspace.rootOf(cursor.path));
  const { own } = programs;
  const indexes = indexesAt(programs, cursor);
  const calls = own.globals.flatMap((use) => {
    if (!use.isCall || use.sub === undefined || !indexes.includes(use.sub)) return [];
    const range = rangeIn(own.subs[use.sub], use);
    const callees = new Namesakes(programs, use.name).definitionsOf(use, own).flatMap(subDeclaredBy);
    return callees.map((sub) => ({ sub, range }));
  });
  return grouped(calls);
}

function indexesAt({ own }: Programs, { path, position }: FilePosition): (number | undefined)[] {
  const cursor = { path, range: { start: position, end: position } };
  return own.subs.flatMap((sub, index) => (holds(sub, cursor) ? index : []));
}

function subDeclaredBy({ program, use }: Namesake): SubSummary[] {
  return use.declaresSub && use.sub !== undefined ? [program.subs[use.sub]] : [];
}

/** The first comparison is a fast path that avoids building keys. */
function isSamePlace(a: FileRange, b: FileRange): boolean {
  return comparePositions(a.range.start, b.range.start) === 0 && placeKey(a) === placeKey(b);
}

function holds(outer: FileRange, { path, range }: FileRange): boolean {
  return (
    comparePositions(outer.range.start, range.start) <= 0 &&
    comparePositions(range.end, outer.range.end) <= 0 &&
    pathKey(outer.path) === pathKey(path)
  );
}

function rangeIn(caller: SubSummary, call: FileRange): Range {
  return holds(caller.whole, call) ? call.range : caller.range;
}

function grouped(calls: readonly { readonly sub: SubSummary; readonly range: Range }[]): Calls[] {
  const bySub = new Map<string, (typeof calls)[number][]>();
  for (const call of calls) addTo(bySub, placeKey(call.sub), call);
  return Array.from(bySub.values(), (group) => {
    const ranges = withoutRepeats(
      group.map(({ range }) => range),
      (range) => JSON.stringify(range),
    );
    return { sub: group[0].sub, ranges: ranges.sort((a, b) => comparePositions(a.start, b.start)) };
  });
}
