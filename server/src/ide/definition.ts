import type { AnalysedSub, Analysis } from '../analysis/analysis';
import type { SubReference } from '../analysis/symbols';
import type { Program } from '../preprocess/program';
import type { Origin } from '../source/origin';
import {
  type FilePosition,
  type FileRange,
  innermostAt,
  lineStart,
  placeKey,
  placeOf,
  withoutRepeats,
} from './place';
import type { Workspace } from './workspace';

/** A name, and what it stands for. A definition is a link to itself. */
interface Link {
  readonly from: Origin;
  readonly to: Origin;
}

/** A name in a macro's body may have one definition for each call. */
export function findDefinitions(workspace: Workspace, cursor: FilePosition): FileRange[] {
  const root = workspace.rootOf(cursor.path);
  const { program } = root;

  const includes = innermostAt(program.includes, (include) => include.origin, cursor);
  if (includes.length > 0) {
    const starts = includes.flatMap(({ file }) => (file ? [lineStart(file.path)] : []));
    return withoutRepeats(starts, placeKey);
  }

  // What the preprocessor replaces comes first: analysis sees only the replacement.
  const macroTargets = targetsAt(macroLinks(program), cursor);
  return macroTargets.length > 0 ? macroTargets : targetsAt(symbolLinks(root.analysis), cursor);
}

function targetsAt(links: Iterable<Link>, cursor: FilePosition): FileRange[] {
  const targets = innermostAt(links, (link) => link.from, cursor).map((link) => placeOf(link.to));
  return withoutRepeats(targets, placeKey);
}

function* macroLinks({ macros, macroReferences, macroCalls }: Program): Iterable<Link> {
  for (const { name, parameters } of macros) {
    for (const { origin } of [name, ...parameters]) yield { from: origin, to: origin };
  }
  for (const { origin, target } of macroReferences) yield { from: origin, to: target.origin };
  for (const { expansion, definition } of macroCalls) {
    yield { from: dotOf(expansion.site), to: definition.name.origin };
  }
}

/** The place before a call's dot, which a reference's range leaves out. */
function dotOf({ file, range, expansion }: Origin): Origin {
  return { file, range: { start: range.start, end: range.start }, expansion };
}

function* symbolLinks(analysis: Analysis): Iterable<Link> {
  for (const { definition } of analysis.constants) yield { from: definition, to: definition };
  for (const sub of analysis.subs) {
    const { header, occurrences, subReferences } = sub.body;
    yield { from: header.name.origin, to: header.name.origin };
    for (const { origin, symbol } of occurrences) yield { from: origin, to: symbol.definition };
    for (const reference of new Set(header.outer ? [header.outer, ...subReferences] : subReferences)) {
      const target = subNamedBy(reference, sub, analysis);
      if (target) yield { from: reference.name.origin, to: target.body.header.name.origin };
    }
  }
}

/** A call that finds nothing in its own namespace looks in its language's root namespace. */
function subNamedBy(
  reference: SubReference,
  from: AnalysedSub,
  { subIndex }: Analysis,
): AnalysedSub | undefined {
  const found = subIndex.resolve(reference, from);
  if (found !== undefined || reference.usedAs !== 'call') return found;
  return subIndex
    .named(reference.name.value)
    .find((sub) => sub.hll === from.hll && sub.namespace.length === 0);
}
