// `pir fmt`
import { formatText } from '../ide';
import { readKnownSource } from '../source/platform/disk';
import type { Style } from '../source/style';
import { UnreadableFileError } from '../source/files';
import { checkEditable, saveSource } from '../source/platform/save';
import { initializeParser } from '../syntax/parser';
import { printError, printLine } from './print';
import { findRootsToRewrite, optionsByFolder } from './roots';
import { uninterrupted } from './uninterrupted';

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
  let status: number = EXIT.done;
  for (const { name } of roots) if (!(await formatFile(name, flags))) status = EXIT.unformatted;
  return status;
}

/** Tells whether the file is now formatted. */
async function formatFile(name: string, { check, indent, tabs }: FmtFlags): Promise<boolean> {
  const style: Style = { tabSize: indent, insertSpaces: !tabs, insertFinalNewline: true };
  try {
    const file = readKnownSource(name);
    checkEditable(file);
    const text = formatText(file.text, style);
    if (text === file.text) return true;
    if (!check) await uninterrupted(() => saveSource(file.path, file, text));
    printLine(`${name}: ${check ? 'not formatted' : 'formatted'}`);
    return !check;
  } catch (error) {
    const { message } = error as Error;
    const problem = error instanceof UnreadableFileError ? message : `${name} is left as it is: ${message}`;
    printError(`pir fmt: ${problem}`);
    return false;
  }
}
