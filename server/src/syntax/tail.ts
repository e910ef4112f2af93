// The tail of a file: a line that holds only `__END__` or `__DATA__`, and all the text after it.
import { readLine } from './lines';
import type { TextRange } from './parser';
import { nextLineStart, skipPod } from './tokens';

export const END_MARKER = '__END__';
export const DATA_MARKER = '__DATA__';

/** The range is that of the word. */
export interface Marker extends TextRange {
  readonly text: string;
}

export interface TailPlace {
  /** The start of the marker's line, which is where the code ends. */
  readonly start: number;
  readonly marker: Marker;
  /** The start of the line after the marker's. */
  readonly textStart: number;
}

const BLANKS = String.raw`[ \t\f\r\x1a]*`;
const MARKER_LINE = new RegExp(String.raw`(${BLANKS})(${END_MARKER}|${DATA_MARKER})${BLANKS}(?:\n|$)`, 'y');

/** The marker that is alone on the line, if there is one. */
export function markerOn(text: string, lineStart: number): Marker | undefined {
  MARKER_LINE.lastIndex = lineStart;
  const found = MARKER_LINE.exec(text);
  if (found === null) return undefined;
  const [, indentation, word] = found;
  const start = lineStart + indentation.length;
  return { text: word, start, end: start + word.length };
}

/** In a heredoc, in POD and in a macro's body or arguments, Parrot 8 accepts such a line, so it is no marker. */
export function findTail(text: string): TailPlace | undefined {
  if (!text.includes(END_MARKER) && !text.includes(DATA_MARKER)) return undefined;
  for (let start = skipPod(text, 0); start < text.length; start = readLine(text, start).end) {
    const marker = markerOn(text, start);
    if (marker) return { start, marker, textStart: nextLineStart(text, start) };
  }
  return undefined;
}

export function withoutTail(text: string): string {
  return text.slice(0, findTail(text)?.start);
}
