import { UnreadableFileError } from '../source/files';
import { ProjectFileError } from '../source/options';
import { type FileRange, lineStart } from './place';

/** Something that keeps a file from being checked properly, and that is not in its text. */
export interface Obstacle extends FileRange {
  readonly code: string;
  readonly message: string;
}

export function obstacleOf(error: unknown, path: string): Obstacle {
  if (error instanceof ProjectFileError) {
    const message = `This file is passed over: ${error.reason}.`;
    return { ...lineStart(error.path, error.line), code: 'project-file', message };
  }
  if (error instanceof UnreadableFileError) {
    return { ...lineStart(path), code: 'unreadable-file', message: error.message };
  }
  const cause = error instanceof Error ? error.message : String(error);
  const message = `A fault in pir-tools keeps this file from being checked: ${cause}`;
  return { ...lineStart(path), code: 'internal-error', message };
}
