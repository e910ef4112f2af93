// Narrows a request to the part of a program that the cursor is in.
import type { AnalysedSub, Analysis } from '../analysis/analysis';
import { filesOf, type MacroDefinition, type Program } from '../preprocess/program';
import { pathKey } from '../source/platform/paths';
import type { Origin } from '../source/origin';
import { type FilePosition, inOnePassage, isFile, mayBeOnLine, touches } from './place';

/** Whole lines of one file. */
interface Extent {
  readonly sub: AnalysedSub;
  readonly fileKey: string;
  readonly firstLine: number;
  lastLine: number;
}

interface Ends {
  readonly first: Origin;
  readonly last: Origin;
  /** It has no `.end`, and so reaches to whatever comes next. */
  readonly isOpen: boolean;
}

/** Several when the cursor's text is used several times: in a macro's body or an included file. Blank lines count. */
export function subsAt({ program, subs }: Analysis, cursor: FilePosition): AnalysedSub[] {
  const lines = linesThatUse(program, cursor);
  const extents = extentsOf(subs, [...new Set([...lines.values()].flat())]);
  const covers = ({ fileKey, firstLine, lastLine }: Extent): boolean =>
    lines.get(fileKey)?.some((line) => firstLine <= line && line <= lastLine) ?? false;
  return extents.filter(covers).map(({ sub }) => sub);
}

/** The macro whose definition the cursor is in. */
export function macroAround({ macros }: Program, cursor: FilePosition): MacroDefinition | undefined {
  return macros.find(({ kind, origin }) => kind === 'macro' && touches(origin, cursor));
}

/** The origin, then each macro call and `.include` that brought it in. */
export function withSites(origin: Origin): Origin[] {
  const chain = [origin];
  for (let at = origin.expansion; at; at = at.site.expansion) chain.push(at.site);
  return chain;
}

/** A sub in PASM has no section. */
function endsOf({ section, body }: AnalysedSub): Ends {
  const first = (section ?? body).header.origin;
  const last = section ? (section.end ?? section.statements.at(-1)) : body.steps.at(-1);
  return { first, last: last?.origin ?? first, isOpen: section?.end === undefined };
}

/** A fast rejection: most subs lie within one passage, whose line range is known. */
function isFarFrom({ first, last, isOpen }: Ends, lines: readonly number[]): boolean {
  if (isOpen || first.expansion !== undefined || !inOnePassage(first, last)) return false;
  return !lines.some((line) => mayBeOnLine(first, line));
}

/** The extents of the subs that contain one of the lines, and possibly of others. */
function extentsOf(subs: readonly AnalysedSub[], lines: readonly number[]): Extent[] {
  const extents: Extent[] = [];
  const fileKeys = new Map<string, string>();
  const stillOpen = new Map<string, Extent>();
  for (const sub of subs) {
    const ends = endsOf(sub);
    if (stillOpen.size === 0 && isFarFrom(ends, lines)) continue;
    const lasts = withSites(ends.last);
    const first = withSites(ends.first).find((site) => lasts.some((end) => end.expansion === site.expansion));
    const last = lasts.find((end) => end.expansion === first?.expansion);
    if (first === undefined || last === undefined) continue;

    const fileKey = fileKeys.get(first.file.path) ?? pathKey(first.file.path);
    fileKeys.set(first.file.path, fileKey);
    const extent = { sub, fileKey, firstLine: first.range.start.line, lastLine: last.range.end.line };
    const previous = stillOpen.get(fileKey);
    if (previous && previous.firstLine < extent.firstLine) previous.lastLine = extent.firstLine - 1;
    stillOpen.delete(fileKey);
    if (ends.isOpen) {
      extent.lastLine = Infinity;
      stillOpen.set(fileKey, extent);
    }
    extents.push(extent);
  }
  return extents;
}

/** By file: the cursor's line, and those of the calls and includes that bring its text in. */
function linesThatUse(program: Program, cursor: FilePosition): Map<string, number[]> {
  const enclosing = new Set(
    program.macros.filter(({ kind, origin }) => kind === 'macro' && touches(origin, cursor)),
  );
  const calls = program.macroCalls.filter(({ definition }) => enclosing.has(definition));
  const includes = program.includes.filter((include) =>
    filesOf(include).some((file) => isFile(file, cursor.path)),
  );
  const sites = [...calls.map(({ expansion }) => expansion.site), ...includes.map(({ origin }) => origin)];

  const lines = new Map([[pathKey(cursor.path), [cursor.position.line]]]);
  for (const { file, range } of sites.flatMap(withSites)) {
    const inFile = lines.get(pathKey(file.path)) ?? [];
    inFile.push(range.start.line);
    lines.set(pathKey(file.path), inFile);
  }
  return lines;
}
