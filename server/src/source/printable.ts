// A program's text and a file's name must not drive the terminal, forge a line of a report, or make XML invalid.

/** Controls but for tab and line feed, lone surrogates, noncharacters, and what breaks a line or turns text round. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Cs}\p{Noncharacter_Code_Point}\u2028-\u202e\u2066-\u2069]/gu;

const REPLACEMENT = '\ufffd';

/** For a report of several lines, whose own line breaks stay. */
export function withoutControls(text: string): string {
  return text.replace(UNPRINTABLE, REPLACEMENT);
}

/** For one line of a report. */
export function asOneLine(text: string): string {
  return withoutControls(text).replaceAll('\n', REPLACEMENT);
}

/** Writes each as PIR's escape, since it may be all that two values differ in. */
export function printable(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(UNPRINTABLE, escapeOf);
}

export function printableLine(text: string): string {
  return printable(text).replace(/[\t\n]/g, escapeOf);
}

function escapeOf(character: string): string {
  return `\\x{${character.codePointAt(0)?.toString(16)}}`;
}
