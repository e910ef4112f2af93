// `pir fmt`
import { formatText } from '../ide';
import { readKnownSource } from '../source/platform/disk';
import type { Style } from '../source/style';
import { UnreadableFileError } from '../source/files';
import { checkEditable, saveSource } from '../source/platform/save';
import { initializeParser } from '../syntax/parser';
import { findRootsToRewrite, optionsByFolder } from './roots';

export interface FmtFlags {
  readonly check?: boolean;
  readonly indent: number;
  readonly tabs?: boolean;
}

const EXIT = { done: 0, unformatted: 1 } as const;

/** Gives the exit status. */
export async function fmt(paths: readonly string[], flags: FmtFlags): Promise<number> {
  const roots = findRootsToRewrite(paths, optionsByFolder({}));
  await initializeParser();
  const results = roots.map(({ name }) => formatFile(name, flags));
  return results.every(Boolean) ? EXIT.done : EXIT.unformatted;
}

/** Tells whether the file is now formatted. */
function formatFile(name: string, { check, indent, tabs }: FmtFlags): boolean {
  const style: Style = { tabSize: indent, insertSpaces: !tabs, insertFinalNewline: true };
  try {
    const file = readKnownSource(name);
    checkEditable(file);
    const text = formatText(file.text, style);
    if (text === file.text) return true;
    if (!check) saveSource(file.path, file, text);
    process.stdout.write(`${name}: ${check ? 'not formatted' : 'formatted'}\n`);
    return !check;
  } catch (error) {
    const { message } = error as Error;
    const problem = error instanceof UnreadableFileError ? message : `${name} is left as it is: ${message}`;
    process.stderr.write(`pir fmt: ${problem}\n`);
    return false;
  }
}
