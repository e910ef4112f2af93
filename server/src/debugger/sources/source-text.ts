import { diskFiles } from '../../source/platform/disk';
import { readText } from '../../source/files';

/** Empty if the file is gone or can't be read. */
export function textOnDisk(path: string): string {
  return readText(diskFiles, path);
}

export function linesOf(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** Whether the name stands in the text, other than as part of a longer one. */
export function hasWord(text: string, name: string): boolean {
  const isWordCharacter = (offset: number): boolean => /\w/.test(text.charAt(offset));
  for (let at = text.indexOf(name); at >= 0 && at < text.length; at = text.indexOf(name, at + 1)) {
    if (!isWordCharacter(at - 1) && !isWordCharacter(at + name.length)) return true;
  }
  return false;
}

const splitTexts = new WeakMap<object, string[]>();

/** As `linesOf`, done once for each file. */
export function linesOfFile(file: { readonly text: string }): string[] {
  const lines = splitTexts.get(file) ?? linesOf(file.text);
  splitTexts.set(file, lines);
  return lines;
}
