import { pathKey } from '../source/platform/paths';
import type { Origin, Position, Range, SourceFile } from '../source/origin';
import { Span } from '../source/span';

/** A cursor. `path` is as in `SourceFile`. */
export interface FilePosition {
  readonly path: string;
  readonly position: Position;
}

export interface FileRange {
  readonly path: string;
  readonly range: Range;
}

export function lineStart(path: string, line = 0): FileRange {
  const position = { line, character: 0 };
  return { path, range: { start: position, end: position } };
}

/** Copies the range, since an origin follows later edits and a result must not. */
export function placeOf({ file, range }: Origin): FileRange {
  const copy = ({ line, character }: Position): Position => ({ line, character });
  return { path: file.path, range: { start: copy(range.start), end: copy(range.end) } };
}

/** Equal for two places that are the same. */
export function placeKey({ path, range: { start, end } }: FileRange): string {
  return [pathKey(path), start.line, start.character, end.line, end.character].join(':');
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** By file, and then by start. */
export function comparePlaces(a: FileRange, b: FileRange): number {
  if (a.path !== b.path && pathKey(a.path) !== pathKey(b.path))
    return pathKey(a.path) < pathKey(b.path) ? -1 : 1;
  return comparePositions(a.range.start, b.range.start);
}

export function isFile(file: SourceFile, path: string): boolean {
  return file.path === path || pathKey(file.path) === pathKey(path);
}

/** A quick test that rules out most origins before their range is worked out. */
export function mayBeOnLine(origin: Origin, line: number): boolean {
  return !(origin instanceof Span) || origin.passage.hasLine(line);
}

export function inOnePassage(first: Origin, last: Origin): boolean {
  return first instanceof Span && last instanceof Span && first.passage === last.passage;
}

/** A cursor just after a word is still on it. */
export function touches(origin: Origin, { path, position }: FilePosition): boolean {
  if (!mayBeOnLine(origin, position.line)) return false;
  const { start, end } = origin.range;
  return (
    comparePositions(start, position) <= 0 &&
    comparePositions(position, end) <= 0 &&
    isFile(origin.file, path)
  );
}

/** The items at the cursor that have the innermost range. Text that is expanded twice gives two. */
export function innermostAt<T>(items: Iterable<T>, originOf: (item: T) => Origin, cursor: FilePosition): T[] {
  const innerFirst = (a: T, b: T): number => {
    const [first, second] = [originOf(a).range, originOf(b).range];
    return comparePositions(second.start, first.start) || comparePositions(first.end, second.end);
  };
  const touched: T[] = [];
  for (const item of items) {
    if (touches(originOf(item), cursor)) touched.push(item);
  }
  touched.sort(innerFirst);
  return touched.filter((item) => innerFirst(item, touched[0]) === 0);
}
