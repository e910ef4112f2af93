import { filesOf } from '../preprocess/program';
import { attributeAt } from './classes/attribute-at';
import { AttributeLinks } from './classes/attribute-links';
import { classNamedBy, classNamesInStringAt } from './classes/class-at';
import { ClassSearch } from './classes/class-search';
import { buildsClass } from './classes/class-steps';
import type { ClassView } from './classes/class-view';
import { methodDefinitions } from './classes/method-targets';
import type { Word } from './classes/step-strings';
import { withoutRepeats } from './grouping';
import { annotatedSourceAt } from './names/annotations';
import { globalKey, type GlobalUse } from './names/global-name';
import { findLibrarySource } from './names/libraries';
import { type Namesake, Namesakes } from './names/namesakes';
import type { Programs } from './names/programs';
import { type FilePosition, type FileRange, innermostAt, lineStart, placeKey, placeOf } from './place';
import { type GlobalMention, type Mention, symbolsAt } from './symbol-at';
import type { Workspace } from './workspace';

/** A name in a macro's body may have one definition for each call. A definition leads to itself. */
export function findDefinitions(workspace: Workspace, cursor: FilePosition): FileRange[] {
  const root = workspace.rootOf(cursor.path);
  const includes = innermostAt(root.program.includes, (include) => include.origin, cursor);
  if (includes.length > 0) {
    const starts = includes
      .flatMap((include) => (include.file ? [include.file] : filesOf(include)))
      .map(({ path }) => lineStart(path));
    return withoutRepeats(starts, placeKey);
  }

  const mentions = symbolsAt(root.analysis, cursor);
  const search = new ClassSearch(workspace, root);
  const places =
    mentions.length > 0
      ? mentions.flatMap((mention) => definitionsOf(mention, search))
      : [...annotatedSourceAt(workspace, root, cursor), ...definitionsOfString(search, cursor)];
  return withoutRepeats(places, placeKey);
}

function definitionsOf(mention: Mention, search: ClassSearch): FileRange[] {
  switch (mention.kind) {
    case 'symbol':
      return [placeOf(mention.symbol.definition)];
    case 'macro':
      return [placeOf(mention.target.origin)];
    case 'library': {
      const path = findLibrarySource(search.workspace.files, search.root, mention.name);
      return path === undefined ? [] : [lineStart(path)];
    }
    case 'global':
      return globalDefinitions(mention, search);
  }
}

function globalDefinitions(mention: GlobalMention, search: ClassSearch): FileRange[] {
  const { use, origin, target } = mention;
  if (target && use.role === 'declaration') return [placeOf(origin)];
  const isDispatched = use.isCall && target?.body.header.multi !== undefined;
  if (target && !isDispatched) return [placeOf(target.body.header.name.origin)];
  if (use.kind === 'method')
    return use.role === 'declaration' ? [placeOf(origin)] : methodDefinitions(mention, search);

  const { programs } = search;
  const namesakes = new Namesakes(programs, use.name);
  const found =
    use.kind === 'namespace'
      ? classOrNamespace(use, namesakes, programs)
      : namesakes.definitionsOf(use, programs.own);
  const isOnlyNamespace = found.every(({ use: { kind, isClass } }) => kind === 'namespace' && !isClass);
  const made = isOnlyNamespace ? classDeclarations((view) => classNamedBy(mention, view), search) : [];
  return made.length > 0 ? made : found.map(({ use: { path, range } }) => ({ path, range }));
}

/** Where the class is made, and otherwise where the namespace is opened. */
function classOrNamespace(use: GlobalUse, namesakes: Namesakes, programs: Programs): Namesake[] {
  const nearest = namesakes.definitionsOf(use, programs.own);
  const isMaking = (other: Namesake): boolean =>
    other.use.role === 'declaration' && other.use.isClass === true && globalKey(other.use) === globalKey(use);
  const companions = programs.runningWith(programs.own);
  const nearby = namesakes.all.filter(({ program }) => companions.has(program));
  return [nearest.filter(isMaking), nearby.filter(isMaking)].find((found) => found.length > 0) ?? nearest;
}

/** For a class that no `newclass` or `subclass` names outright, such as one of P6object's. */
function classDeclarations(
  nameIn: (view: ClassView) => string | undefined,
  search: ClassSearch,
): FileRange[] {
  const placesIn = (view: ClassView): FileRange[] => {
    const name = nameIn(view);
    return name ? view.declarationsOf(name) : [];
  };
  const own = placesIn(search.ownView);
  return own.length > 0 ? own : placesIn(search.wideView);
}

/** The names that only the model of a program's classes can follow. */
function definitionsOfString(search: ClassSearch, cursor: FilePosition): FileRange[] {
  const { analysis } = search.root;
  const attribute = attributeAt(analysis, cursor);
  if (attribute !== undefined) return attributeDefinitions(attribute, search);
  const names = classNamesInStringAt(analysis, cursor, buildsClass);
  return names.flatMap((name) => classDeclarations(() => name, search));
}

function attributeDefinitions(word: Word, search: ClassSearch): FileRange[] {
  const links = new AttributeLinks(search, word.value, 'workspace');
  return links
    .usesOf(word)
    .flatMap((use) => (use.role === 'declaration' ? [use] : links.declarationsFor(use)))
    .flatMap((declaration) => (declaration.isInBytecode ? [] : declaration.word.place));
}
