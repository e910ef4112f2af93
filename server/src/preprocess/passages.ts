// Cuts a file into the passages that are preprocessed, and kept between edits, one by one.
import { splitLines } from '../syntax/lines';
import type { TextRange } from '../syntax/parser';

export interface PassageRange extends TextRange {
  readonly firstLine: number;
}

const BOUNDARY = /[ \t]*\.(sub|pcc_sub|end|macro|include)(?![\w@])/y;

/** A passage is a sub, a macro or an include between subs, or what stands between two of those. */
export function splitPassages(text: string): PassageRange[] {
  const ranges: PassageRange[] = [];
  let start = 0;
  let firstLine = 0;
  const cutAt = (end: number): void => {
    if (end === start) return;
    ranges.push({ start, end, firstLine });
    for (let at = text.indexOf('\n', start); at !== -1 && at < end; at = text.indexOf('\n', at + 1))
      firstLine++;
    start = end;
  };

  let isInSub = false;
  for (const line of splitLines(text)) {
    BOUNDARY.lastIndex = line.start;
    const directive = BOUNDARY.exec(text)?.[1];
    if (directive === 'sub' || directive === 'pcc_sub') {
      cutAt(line.start);
      isInSub = directive === 'sub';
    } else if (directive === 'end') {
      cutAt(line.end);
      isInSub = false;
    } else if (directive !== undefined && !isInSub) {
      cutAt(line.start);
      cutAt(line.end);
    }
  }
  cutAt(text.length);
  return ranges;
}
