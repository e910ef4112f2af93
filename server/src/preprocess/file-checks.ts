// Ordinary ways of saving a file that Parrot 8 trips on.
import { hasBareReturns } from '../source/decode';
import { type Diagnostic, errorAt, portabilityAt, replacement } from '../source/diagnostic';
import type { Expansion, SourceFile } from '../source/origin';
import { Passage, Span } from '../source/span';
import { linesIn } from '../syntax/lines';
import { codeOf } from './tails';

const NEEDS_NO_NEWLINE = /^\s*(\.end\s*|\.const\s[^#]*)?$/;

export function checkSavedForm(file: SourceFile, expansion: Expansion | undefined): Diagnostic[] {
  return [checkEncoding, checkLineEnds, checkPodEnd].flatMap((check) => check(file, expansion));
}

/** Such a file is one line, so an opening comment would hide the whole program. */
function checkLineEnds(file: SourceFile, expansion: Expansion | undefined): Diagnostic[] {
  if (!hasBareReturns(file.text)) return [];
  const origin = new Span(new Passage('', file, 0), 0, 0, expansion);
  return [errorAt(origin, 'line-ends', 'The lines of this file end in CR alone. Save it with LF or CRLF.')];
}

/** Parrot reads on to the next `=cut`, and so silently drops the code after this one. */
function checkPodEnd(file: SourceFile, expansion: Expansion | undefined): Diagnostic[] {
  // A search for a rare string is much quicker than the pattern.
  if (!file.text.includes('=cut')) return [];
  const found = /\n=cut[ \t]+(?=\r?\n\s*[.#])/.exec(codeOf(file));
  if (found === null) return [];
  const end = found.index + found[0].length;
  const origin = new Span(new Passage(file.text, file, 0), found.index + 1, end, expansion);
  const message = 'With a space after it, =cut does not end POD, so the code below is not compiled.';
  return [{ code: 'unended-pod', severity: 'warning', message, origin, fix: replacement(origin, '=cut') }];
}

function checkEncoding(file: SourceFile, expansion: Expansion | undefined): Diagnostic[] {
  const { encoding = 'utf8' } = file;
  if (encoding === 'utf8' || encoding === 'latin1') return [];
  const origin = new Span(new Passage('', file, 0), 0, 0, expansion);
  return [portabilityAt(origin, 'Parrot 8 wants this file saved as UTF-8 without a byte order mark.')];
}

/** `last` is the last passage of the root file; an included file's last line is ended by its includer. */
export function checkFinalNewline(last: Passage | undefined): Diagnostic[] {
  if (!last || last.text.endsWith('\n')) return [];
  const { text } = last;
  let lastStart = text.length;
  for (const { start } of linesIn(text)) lastStart = start;
  const lastLine = text.slice(lastStart);
  if (lastLine.includes('\n=') || NEEDS_NO_NEWLINE.test(lastLine)) return [];

  const origin = new Span(last, text.length, text.length, undefined);
  const newText = last.file.text.includes('\r\n') ? '\r\n' : '\n';
  const fix = { title: 'End the line', edits: [{ origin, newText }] };
  return [portabilityAt(origin, 'Parrot 8 wants a line break at the end of the file.', fix)];
}
