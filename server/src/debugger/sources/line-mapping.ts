import { diffArrays } from 'diff';
import { linesOf } from './source-text';

/** In lines. Comparing texts that differ by more would take seconds. */
const LARGEST_EDIT = 4000;

/** How much two lines have in common at their starts and ends, from 0 to 1. */
function likeness(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let start = 0;
  while (start < shorter && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return (2 * (start + end)) / (a.length + b.length || 1);
}

/** Follows the lines of a text through an edit. They count from 1, and indentation counts for nothing. */
export class LineMapping {
  readonly isChanged: boolean;
  private readonly kept = new Map<number, number>();
  private readonly newLines = new Map<number, number>();
  private readonly oldLines = new Map<number, number>();
  private readonly before: readonly string[];
  private readonly after: readonly string[];

  constructor(oldText: string, newText: string) {
    const [before, after] = [oldText, newText].map((text) => linesOf(text).map((line) => line.trim()));
    this.before = before;
    this.after = after;
    const changes = diffArrays(before, after, { maxEditLength: LARGEST_EDIT }) ?? [];
    let [oldLine, newLine] = [1, 1];
    let removedFrom = 1;
    for (const { added, removed, count } of changes) {
      if (added) this.pairEdited(removedFrom, oldLine, newLine, newLine + count);
      for (let offset = 0; !added && !removed && offset < count; offset++) {
        this.kept.set(oldLine + offset, newLine + offset);
        this.pair(oldLine + offset, newLine + offset);
      }
      if (!added) oldLine += count;
      if (!removed) newLine += count;
      if (!removed) removedFrom = oldLine;
    }
    this.isChanged = this.kept.size !== before.length || before.length !== after.length;
  }

  /** Where an old line is now, if it is the same as it was. */
  unchangedLine(oldLine: number): number | undefined {
    return this.kept.get(oldLine);
  }

  /** Where an old line is now, even if it was edited. */
  newLine(oldLine: number): number | undefined {
    return this.newLines.get(oldLine);
  }

  oldLine(newLine: number): number | undefined {
    return this.oldLines.get(newLine);
  }

  private pair(oldLine: number, newLine: number): void {
    this.newLines.set(oldLine, newLine);
    this.oldLines.set(newLine, oldLine);
  }

  /** Of the lines that replaced others, finds those that are edits of them. The ends are exclusive. */
  private pairEdited(oldStart: number, oldEnd: number, newStart: number, newEnd: number): void {
    let next = newStart;
    for (let oldLine = oldStart; oldLine < oldEnd; oldLine++) {
      let best = { line: 0, likeness: 0.5 };
      for (let line = next; line < newEnd; line++) {
        const found = likeness(this.before[oldLine - 1], this.after[line - 1]);
        if (found > best.likeness) best = { line, likeness: found };
      }
      if (best.line === 0) continue;
      this.pair(oldLine, best.line);
      next = best.line + 1;
    }
  }
}
