const RUNS_PARROT = /\b(parrot(\.exe)?|pir run)(\s|$)/;
/** With `#!parrot perl6.pbc`, the file is that program's input. */
const NAMES_PROGRAM = /\.(pbc|pir|pasm)(\s|$)/;

/** Whether the text of a `.t` file is PIR. Without a `#!` line, its first line of code tells. */
export function isPirTest(text: string): boolean {
  const lines = text.replace(/^\uFEFF/, '').split(/\r?\n/);
  if (lines[0].startsWith('#!')) return RUNS_PARROT.test(lines[0]) && !NAMES_PROGRAM.test(lines[0]);
  let isInPod = false;
  for (const line of lines) {
    if (/^=[a-z]/i.test(line)) isInPod = !line.startsWith('=cut');
    else if (!isInPod && /^\s*[^\s#]/.test(line)) return /^\s*\.[a-z]/i.test(line);
  }
  return false;
}
