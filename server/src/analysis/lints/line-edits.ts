// Fixes that add or remove a whole line.
import type { Fix } from '../../source/diagnostic';
import type { Origin } from '../../source/origin';
import { Span } from '../../source/span';

export function removal(title: string, origin: Origin | undefined): Fix | undefined {
  return origin && { title, edits: [{ origin, newText: '' }] };
}

/** A statement, with its whole line if nothing else stands there. */
export function withLine(statement: Origin): Origin | undefined {
  if (!(statement instanceof Span)) return undefined;
  const { passage, start, end, expansion } = statement;
  const lineStart = start === 0 ? 0 : passage.text.lastIndexOf('\n', start - 1) + 1;
  const lineEnd = passage.text.indexOf('\n', end) + 1 || passage.text.length;
  const isAlone = (passage.text.slice(lineStart, start) + passage.text.slice(end, lineEnd)).trim() === '';
  return isAlone ? new Span(passage, lineStart, lineEnd, expansion) : statement;
}

/** Puts a line above a statement that starts its own line, indented like the line of `model`. */
export function insertionAbove(
  title: string,
  statement: Origin,
  text: string,
  model = statement,
): Fix | undefined {
  if (!(statement instanceof Span && model instanceof Span)) return undefined;
  const before = textBefore(statement);
  if (before.trim() !== '') return undefined;
  const { passage, start, expansion } = statement;
  const lineStart = start - before.length;
  const indentation = textBefore(model).replace(/\S.*/, '');
  const lineEnd = passage.text.includes('\r\n') ? '\r\n' : '\n';
  const origin = new Span(passage, lineStart, lineStart, expansion);
  return { title, edits: [{ origin, newText: indentation + text + lineEnd }] };
}

function textBefore({ passage, start }: Span): string {
  return passage.text.slice(passage.text.slice(0, start).lastIndexOf('\n') + 1, start);
}
