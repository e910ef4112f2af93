// What one entry of the REPL is, and whether it needs more lines.

export type EntryKind =
  /** Compiled as a file is: subs, macros and includes. */
  | 'definitions'
  /** `.HLL`, `.namespace` or `.loadlib`, which holds for the entries after it. */
  | 'setting'
  /** Run inside a sub. It may be an expression, whose value is shown. */
  | 'code';

const HEREDOC_START = /<<(?:'([^']*)'|"([^"]*)")/g;
const CLOSERS: Readonly<Record<string, string | undefined>> = { '.sub': '.end', '.macro': '.endm' };
const LABEL = /^\s*\w+:(?!['"])/;

function firstWord(line: string): string {
  return /^\s*([.=]?\w*)/.exec(line)?.[1] ?? '';
}

export function kindOf(text: string): EntryKind {
  const word = firstWord(text);
  if (['.HLL', '.namespace', '.loadlib'].includes(word)) return 'setting';
  return ['.sub', '.macro', '.macro_const', '.include'].includes(word) || word.startsWith('=')
    ? 'definitions'
    : 'code';
}

/** A sub, a macro, a heredoc and POD go on to their ends. Code that starts with a label goes on to an empty line. */
export function isComplete(lines: readonly string[]): boolean {
  const heredocEnds: string[] = [];
  const closers: string[] = [];
  for (const line of lines) {
    const word = firstWord(line);
    if (heredocEnds.length > 0) {
      if (line === heredocEnds[0]) heredocEnds.shift();
    } else if (word === closers.at(-1)) {
      closers.pop();
    } else if (closers.at(-1) !== '=cut') {
      const closer = /^=\w/.test(line) ? '=cut' : CLOSERS[word];
      if (closer !== undefined) closers.push(closer);
      for (const [, single, double] of line.replace(/^\s*#.*/, '').matchAll(HEREDOC_START))
        heredocEnds.push(single ?? double);
    }
  }
  const isOpenBlock = LABEL.test(lines[0]) && lines.at(-1)?.trim() !== '';
  return heredocEnds.length === 0 && closers.length === 0 && !isOpenBlock;
}
