import { classesAt } from './classes/class-at';
import { ClassSearch } from './classes/class-search';
import { UNKNOWN_CLASS } from './classes/class-view';
import { methodOverrides } from './classes/method-targets';
import { withoutRepeats } from './grouping';
import { comparePlaces, type FilePosition, type FileRange, placeKey } from './place';
import { symbolsAt } from './symbol-at';
import { subclassPlaces } from './type-hierarchy';
import type { Workspace } from './workspace';

/** From a method or a call, its overrides. From a class, its subclasses at any depth. */
export function findImplementations(workspace: Workspace, cursor: FilePosition): FileRange[] {
  const search = new ClassSearch(workspace, workspace.rootOf(cursor.path));
  const methods = symbolsAt(search.root.analysis, cursor)
    .filter((mention) => mention.kind === 'global')
    .filter(({ use }) => use.kind === 'method');
  const places =
    methods.length > 0
      ? methods.flatMap((method) => methodOverrides(method, search))
      : subclassesAt(search, cursor);
  return withoutRepeats(places, placeKey).sort(comparePlaces);
}

function subclassesAt({ wideView: view }: ClassSearch, cursor: FilePosition): FileRange[] {
  return classesAt(view, cursor).flatMap((name) =>
    view
      .descendantsOf(name)
      .filter((descendant) => descendant !== UNKNOWN_CLASS)
      .flatMap((descendant) => subclassPlaces(descendant, name, view)),
  );
}
