const RUNS_PARROT = /\b(parrot(\.exe)?|pir run)(\s|$)/;
/** With `#!parrot perl6.pbc`, the file is that program's input. */
const NAMES_PROGRAM = /\.(pbc|pir|pasm)(\s|$)/;

/** Whether the text of a `.t` file is PIR: a `#!` line must name Parrot, and the code must start with a directive. */
export function isPirTest(text: string): boolean {
  const lines = text.replace(/^\uFEFF/, '').split(/\r?\n/);
  const hasShebang = lines[0].startsWith('#!');
  if (hasShebang && (!RUNS_PARROT.test(lines[0]) || NAMES_PROGRAM.test(lines[0]))) return false;
  let isInPod = false;
  for (const line of lines) {
    if (/^=[a-z]/i.test(line)) isInPod = !line.startsWith('=cut');
    else if (!isInPod && /^\s*[^\s#]/.test(line)) return /^\s*\.[a-z]/i.test(line);
  }
  return hasShebang;
}
