import { LineIndex } from '../../source/line-index';
import type { Region } from './regions';

/** The lines after `startLine`, through `endLine`, can be hidden. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'imports';
}

const FOLD_KINDS: Partial<Record<Region['kind'], Fold['kind']>> = {
  pod: 'comment',
  comments: 'comment',
  includes: 'imports',
};

/** In order. An end mark stays in view. Over the limit, the longest are kept. */
export function foldsOf(text: string, regions: readonly Region[], limit = Infinity): Fold[] {
  const lines = new LineIndex(text);
  const byStartLine = new Map<number, Fold>();
  // Editors take one fold for a line: the innermost, so that each block of a macro call has its own.
  for (const { kind, start, end, isClosed } of regions.toSorted((a, b) => a.start - b.start)) {
    const startLine = lines.positionAt(start).line - Number(kind === 'heredoc');
    const endLine = lines.positionAt(end).line - Number(isClosed);
    if (endLine <= startLine) continue;
    const foldKind = FOLD_KINDS[kind];
    byStartLine.set(startLine, foldKind ? { startLine, endLine, kind: foldKind } : { startLine, endLine });
  }
  const length = ({ startLine, endLine }: Fold): number => endLine - startLine;
  const longestFirst = [...byStartLine.values()].sort((a, b) => length(b) - length(a));
  return longestFirst.slice(0, limit).sort((a, b) => a.startLine - b.startLine);
}
