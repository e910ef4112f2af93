// The parents, roles and subclasses of a class.
import { classesAt } from './classes/class-at';
import { ClassSearch } from './classes/class-search';
import { type ClassView, sourcePlaces, UNKNOWN_CLASS } from './classes/class-view';
import { withoutRepeats } from './grouping';
import { type FilePosition, type FileRange, placeKey } from './place';
import type { Workspace } from './workspace';

/** A class, as the program at `path` sees it. The range is that of its name where it is made. */
export interface NamedClass extends FileRange {
  readonly name: string;
}

export interface TypeItem extends NamedClass {
  readonly isRole: boolean;
  /** A class with no source has the place from which it was reached. */
  readonly madeIn: 'source' | 'Parrot' | 'bytecode' | 'unseen code';
}

export function typesNamedAt(workspace: Workspace, cursor: FilePosition): TypeItem[] {
  const view = viewFrom(workspace, cursor.path);
  const here = { path: cursor.path, range: { start: cursor.position, end: cursor.position } };
  return classesAt(view, cursor).flatMap((name) => itemsOf(name, view, here));
}

export function supertypesOf(workspace: Workspace, type: NamedClass): TypeItem[] {
  const view = viewFrom(workspace, type.path);
  return shownParentsOf(type.name, view).flatMap((name) => itemsOf(name, view, type));
}

export function subtypesOf(workspace: Workspace, type: NamedClass): TypeItem[] {
  const view = viewFrom(workspace, type.path);
  const items = view
    .childrenOf(type.name)
    .filter((child) => child !== UNKNOWN_CLASS && shownParentsOf(child, view).includes(type.name))
    .flatMap((child) => itemsOf(child, view, type, subclassPlaces(child, type.name, view)));
  return withoutRepeats(items, (item) => `${item.name} ${placeKey(item)}`);
}

/** Two programs that load one library may each have a class of this name, and only one of them inherit from it. */
export function subclassPlaces(name: string, ancestor: string, view: ClassView): FileRange[] {
  const family = new Set([ancestor, ...view.descendantsOf(ancestor)]);
  const heirs = view.partsOf(name).filter(({ parents }) => parents.some((parent) => family.has(parent.name)));
  const places = sourcePlaces(heirs.flatMap(({ declarations }) => declarations));
  return places.length > 0 ? places : view.declarationsOf(name);
}

function viewFrom(workspace: Workspace, path: string): ClassView {
  return new ClassSearch(workspace, workspace.rootOf(path)).wideView;
}

/** The model gives each class of P6object two more parents. One is really the protoobject's, and one may be inherited. */
function shownParentsOf(name: string, view: ClassView): string[] {
  const parents = view.parentsOf(name);
  if (!parents.includes('P6protoobject')) return parents;
  const written = parents.filter((parent) => parent !== 'P6object' && parent !== 'P6protoobject');
  const inheritsRoot = written.some((parent) => view.lineageOf(parent).includes('P6object'));
  return inheritsRoot || name === 'P6object' ? written : [...written, 'P6object'];
}

function itemsOf(
  name: string,
  view: ClassView,
  from: FileRange,
  places = view.declarationsOf(name),
): TypeItem[] {
  const parts = view.partsOf(name);
  const isRole = parts.some((part) => part.isRole);
  if (places.length > 0) return places.map((place) => ({ ...place, name, isRole, madeIn: 'source' }));
  const elsewhere = view.exists(name) ? 'bytecode' : 'unseen code';
  const madeIn = parts.some(({ isBuiltIn }) => isBuiltIn) ? 'Parrot' : elsewhere;
  return [{ path: from.path, range: from.range, name, isRole, madeIn }];
}
