import { type FileProvider, UnreadableFileError } from '../source/files';

/** Undefined when the file is missing or can't be read, which is reported where it is included. */
export function readableText(files: FileProvider, path: string): string | undefined {
  try {
    return files.read(path)?.text;
  } catch (error) {
    if (error instanceof UnreadableFileError) return undefined;
    throw error;
  }
}
