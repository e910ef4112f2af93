// The files that a rename, an action or a move must leave alone.
import { type FileProvider, readText } from '../../source/files';
import { basename, isInFolder } from '../../source/platform/paths';
import { BUNDLED_FOLDER } from '../../source/search-paths';
import { LineIndex } from '../../source/line-index';

/** Parrot and some editors read this as a space, and the protocol as a line end, so an edit could miss its line. */
const LONE_CARRIAGE_RETURN = /\r(?!\n)/;

/** Why no edit may be made to the file, in words for the user. Undefined for nearly every file. */
export function whyNotEditable(files: FileProvider, path: string): string | undefined {
  if (isInFolder(path, BUNDLED_FOLDER)) {
    return `This would change ${basename(path)}, which ships with pir-tools.`;
  }
  return whyLinesAreUncertain(path, readText(files, path));
}

/** Why an editor may count this text's lines otherwise than we do, in words for the user. */
export function whyLinesAreUncertain(path: string, text: string): string | undefined {
  const offset = text.search(LONE_CARRIAGE_RETURN);
  if (offset === -1) return undefined;
  const { line } = new LineIndex(text).positionAt(offset);
  return `${basename(path)}:${line + 1} has a carriage return with no line feed. Remove it first.`;
}
