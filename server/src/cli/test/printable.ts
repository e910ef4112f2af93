// A test's text must not drive the terminal, or make XML invalid.

/** Controls but for tab and line feed, lone surrogates, noncharacters, and what overrides the direction of text. */
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\p{Cs}\p{Noncharacter_Code_Point}\u202a-\u202e\u2066-\u2069]/gu;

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
