// Splits a file into passages: the units that are preprocessed, and cached between edits.
import { readLine } from '../syntax/lines';
import { nextLineStart, skipPod } from '../syntax/tokens';

export interface PassageText {
  readonly text: string;
  readonly lineCount: number;
  /** It is a complete sub, so later text, other than POD, can't move its end. */
  readonly isSettled: boolean;
}

const BOUNDARY = /[ \t]*\.(sub|pcc_sub|end|macro|include)(?![\w@])/y;

/**
 * A passage is a sub, a macro or an include between subs, or what stands between two of those.
 * The subs among `previous` that are still there are skipped without being read again.
 */
export function splitPassages(text: string, previous: readonly PassageText[]): PassageText[] {
  const settled = new Map<string, PassageText>();
  for (const passage of previous) {
    if (passage.isSettled) settled.set(lineAt(passage.text, 0), passage);
  }
  const passages: PassageText[] = [];
  let start = 0;
  const cutAt = (end: number, isSettled = false): void => {
    if (end > start) passages.push(describe(text.slice(start, end), isSettled));
    start = end;
  };

  let isInSub = false;
  let hasUnclosedLine = false;
  let offset = skipPod(text, 0);
  while (offset < text.length) {
    BOUNDARY.lastIndex = offset;
    const directive = BOUNDARY.exec(text)?.[1];
    if (directive === 'sub' || directive === 'pcc_sub') {
      cutAt(offset);
      const known = settled.get(lineAt(text, offset));
      if (known && standsAt(text, offset, known.text)) {
        passages.push(known);
        start = offset += known.text.length;
        isInSub = false;
        continue;
      }
      isInSub = directive === 'sub';
      hasUnclosedLine = false;
    }
    const line = readLine(text, offset);
    hasUnclosedLine ||= line.isUnclosed === true;
    if (directive === 'end') {
      cutAt(line.end, isInSub && !hasUnclosedLine && line.end < text.length);
      isInSub = false;
    } else if ((directive === 'macro' || directive === 'include') && !isInSub) {
      cutAt(line.start);
      cutAt(line.end);
    }
    offset = line.end;
  }
  cutAt(text.length);
  return passages;
}

function lineAt(text: string, offset: number): string {
  return text.slice(offset, nextLineStart(text, offset));
}

function standsAt(text: string, offset: number, passage: string): boolean {
  const end = offset + passage.length;
  return text.slice(offset, end) === passage && text[end] !== '=';
}

function describe(slice: string, isSettled: boolean): PassageText {
  const text = ownCopy(slice);
  return { text, lineCount: countLineBreaks(text), isSettled };
}

/** V8 keeps a whole string alive for any slice of it: here, every version of the file. */
export function ownCopy(slice: string): string {
  return ` ${slice}`.slice(1);
}

export function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at !== -1; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
