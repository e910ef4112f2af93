const RUNS_PIR = /\b(parrot(\.exe)?|pir run)(\s|$)/;

/** Whether the text of a `.t` file is PIR. Without a `#!` line, its first line of code tells. */
export function isPirTest(text: string): boolean {
  const lines = text.replace(/^\uFEFF/, '').split(/\r?\n/);
  if (lines[0].startsWith('#!')) return RUNS_PIR.test(lines[0]);
  let isInPod = false;
  for (const line of lines) {
    if (/^=[a-z]/i.test(line)) isInPod = !line.startsWith('=cut');
    else if (!isInPod && /^\s*[^\s#]/.test(line)) return /^\s*\.[a-z]/i.test(line);
  }
  return false;
}

/** The one line that holds an assertion's name as a string, counted from 0. */
export function lineNaming(lines: readonly string[], name: string): number | undefined {
  const names = (line: string): boolean => line.includes(`'${name}'`) || line.includes(`"${name}"`);
  const first = lines.findIndex(names);
  return name !== '' && first >= 0 && first === lines.findLastIndex(names) ? first : undefined;
}
