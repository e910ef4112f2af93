// Narrows a request to the part of a program that the cursor is in.
import type { AnalysedSub, Analysis } from '../analysis/analysis';
import type { Program, Section } from '../preprocess/program';
import { pathKey } from '../source/files';
import type { Origin } from '../source/origin';
import { type FilePosition, inOnePassage, isFile, mayBeOnLine, touches } from './place';

/** Whole lines of one file. */
interface Extent<T> {
  readonly item: T;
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

type EndsOf<T> = (item: T) => Ends | undefined;

/** Several when the cursor's text is used several times: in a macro's body or an included file. */
export function sectionsAt(program: Program, cursor: FilePosition): Section[] {
  return itemsAt(program.sections, endsOfSection, linesThatUse(program, cursor));
}

/** Like `sectionsAt`, and also for PASM. A blank line of a sub counts. */
export function subsAt(analysis: Analysis, cursor: FilePosition): AnalysedSub[] {
  return itemsAt(analysis.subs, endsOfSub, linesThatUse(analysis.program, cursor));
}

/** The origin, then each macro call and `.include` that brought it in. */
export function withSites(origin: Origin): Origin[] {
  const chain = [origin];
  for (let at = origin.expansion; at; at = at.site.expansion) chain.push(at.site);
  return chain;
}

function endsOfSection(section: Section): Ends | undefined {
  const last = section.statements.at(-1)?.origin;
  if (section.kind === 'topLevel')
    return last && { first: section.statements[0].origin, last, isOpen: false };
  const first = section.header.origin;
  return { first, last: section.end?.origin ?? last ?? first, isOpen: section.end === undefined };
}

function endsOfSub({ section, body }: AnalysedSub): Ends | undefined {
  if (section) return endsOfSection(section);
  const first = body.header.origin;
  return { first, last: body.steps.at(-1)?.origin ?? first, isOpen: true };
}

/** Most subs lie whole in one passage, which tells at once whether it has a line. */
function isFarFrom({ first, last, isOpen }: Ends, lines: readonly number[]): boolean {
  if (isOpen || first.expansion !== undefined || !inOnePassage(first, last)) return false;
  return !lines.some((line) => mayBeOnLine(first, line));
}

/** At least those that have one of the lines. */
function extentsOf<T>(items: readonly T[], endsOf: EndsOf<T>, lines: readonly number[]): Extent<T>[] {
  const extents: Extent<T>[] = [];
  const fileKeys = new Map<string, string>();
  const stillOpen = new Map<string, Extent<T>>();
  for (const item of items) {
    const ends = endsOf(item);
    if (ends === undefined || (stillOpen.size === 0 && isFarFrom(ends, lines))) continue;
    const lasts = withSites(ends.last);
    const first = withSites(ends.first).find((site) => lasts.some((end) => end.expansion === site.expansion));
    const last = lasts.find((end) => end.expansion === first?.expansion);
    if (first === undefined || last === undefined) continue;

    const fileKey = fileKeys.get(first.file.path) ?? pathKey(first.file.path);
    fileKeys.set(first.file.path, fileKey);
    const extent = { item, fileKey, firstLine: first.range.start.line, lastLine: last.range.end.line };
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

function itemsAt<T>(items: readonly T[], endsOf: EndsOf<T>, lines: ReadonlyMap<string, number[]>): T[] {
  const extents = extentsOf(items, endsOf, [...new Set([...lines.values()].flat())]);
  const covers = ({ fileKey, firstLine, lastLine }: Extent<T>): boolean =>
    lines.get(fileKey)?.some((line) => firstLine <= line && line <= lastLine) ?? false;
  return extents.filter(covers).map(({ item }) => item);
}

/** By file: the cursor's line, and those of the calls and includes that bring its text in. */
function linesThatUse(program: Program, cursor: FilePosition): Map<string, number[]> {
  const enclosing = new Set(
    program.macros.filter(({ kind, origin }) => kind === 'macro' && touches(origin, cursor)),
  );
  const calls = program.macroCalls.filter(({ definition }) => enclosing.has(definition));
  const includes = program.includes.filter(({ file }) => file !== undefined && isFile(file, cursor.path));
  const sites = [...calls.map(({ expansion }) => expansion.site), ...includes.map(({ origin }) => origin)];

  const lines = new Map([[pathKey(cursor.path), [cursor.position.line]]]);
  for (const { file, range } of sites.flatMap(withSites)) {
    const inFile = lines.get(pathKey(file.path)) ?? [];
    inFile.push(range.start.line);
    lines.set(pathKey(file.path), inFile);
  }
  return lines;
}
