// Ordinary ways of saving a file that Parrot 8 trips on.
import { type Diagnostic, portabilityAt } from '../source/diagnostic';
import type { Expansion, SourceFile } from '../source/origin';
import { Passage, Span } from '../source/span';
import { splitLines } from '../syntax/lines';

const NEEDS_NO_NEWLINE = /^\s*(\.end\s*|\.const\s[^#]*)?$/;

export function checkEncoding(file: SourceFile, expansion: Expansion | undefined): Diagnostic[] {
  const { encoding = 'utf8' } = file;
  if (encoding === 'utf8' || encoding === 'latin1') return [];
  const origin = new Span(new Passage('', file, 0), 0, 0, expansion);
  return [portabilityAt(origin, 'Parrot 8 wants this file saved as UTF-8 without a byte order mark.')];
}

/** `last` is the last passage of the root file; an included file's last line is ended by its includer. */
export function checkFinalNewline(last: Passage | undefined): Diagnostic[] {
  if (!last || last.text.endsWith('\n')) return [];
  const { text } = last;
  const line = splitLines(text).at(-1);
  const lastLine = text.slice(line?.start ?? text.length);
  if (lastLine.includes('\n=') || NEEDS_NO_NEWLINE.test(lastLine)) return [];

  const origin = new Span(last, text.length, text.length, undefined);
  const newText = last.file.text.includes('\r\n') ? '\r\n' : '\n';
  const fix = { title: 'End the line', edits: [{ origin, newText }] };
  return [portabilityAt(origin, 'Parrot 8 wants a line break at the end of the file.', fix)];
}
