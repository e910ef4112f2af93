import { UnreadableFileError } from '../../source/files';
import type { Workspace } from '../workspace';

/** The buffer, or else the file; undefined when it is missing or can't be read. */
export function textOf(workspace: Workspace, path: string): string | undefined {
  try {
    return workspace.files.read(path)?.text;
  } catch (error) {
    if (error instanceof UnreadableFileError) return undefined;
    throw error;
  }
}
