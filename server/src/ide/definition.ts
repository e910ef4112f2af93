import type { AnalysedSub, Analysis } from '../analysis/analysis';
import { filesOf } from '../preprocess/program';
import { withoutRepeats } from './grouping';
import { annotatedSourceAt } from './names/annotations';
import { globalKey, type GlobalUse, namespacePath } from './names/global-name';
import { findLibrarySource } from './names/libraries';
import { type Namesake, Namesakes } from './names/namesakes';
import { Programs } from './names/programs';
import { declaredNames } from './names/sub-mentions';
import { type FilePosition, type FileRange, innermostAt, lineStart, placeKey, placeOf } from './place';
import type { RootFile } from './root-file';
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
  if (mentions.length === 0) return annotatedSourceAt(workspace, root, cursor);
  let programs: Programs | undefined;
  const search = { workspace, root, programs: () => (programs ??= new Programs(workspace, root)) };
  return withoutRepeats(
    mentions.flatMap((mention) => definitionsOf(mention, search)),
    placeKey,
  );
}

interface Search {
  readonly workspace: Workspace;
  readonly root: RootFile;
  /** Most names need no look at other programs. */
  programs(): Programs;
}

function definitionsOf(mention: Mention, search: Search): FileRange[] {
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

function globalDefinitions(mention: GlobalMention, search: Search): FileRange[] {
  const { use, origin, target } = mention;
  if (target && use.role === 'declaration') return [placeOf(origin)];
  const isDispatched = use.isCall && target?.body.header.multi !== undefined;
  if (target && !isDispatched) return [placeOf(target.body.header.name.origin)];

  const ownMethods = use.kind === 'method' ? methodsNamed(use.name, search.root.analysis) : [];
  if (ownMethods.length > 0) return preferOwnClass(mention, ownMethods).map(({ origin }) => placeOf(origin));

  const programs = search.programs();
  const namesakes = new Namesakes(programs, use.name);
  const found =
    use.kind === 'namespace'
      ? classOrNamespace(use, namesakes, programs)
      : namesakes.definitionsOf(use, programs.own);
  return found.map(({ use: { path, range } }) => ({ path, range }));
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

function methodsNamed(name: string, { subs }: Analysis): GlobalMention[] {
  return subs
    .filter(({ body }) => body.header.methodName === name)
    .flatMap(declaredNames)
    .filter(({ use }) => use.kind === 'method');
}

/** A method that is called on `self` is most likely that of the caller's class. */
function preferOwnClass({ sub, origin }: GlobalMention, found: GlobalMention[]): GlobalMention[] {
  const isOnSelf = sub?.body.steps.some(
    (step) =>
      step.kind === 'call' &&
      step.callee.kind === 'string' &&
      step.callee.origin === origin &&
      step.invocant?.kind === 'variable' &&
      step.invocant.name === 'self',
  );
  if (!sub || !isOnSelf) return found;
  const classOf = ({ hll, namespace }: AnalysedSub): string => JSON.stringify(namespacePath(hll, namespace));
  const own = found.filter(({ target }) => target && classOf(target) === classOf(sub));
  return own.length > 0 ? own : found;
}
