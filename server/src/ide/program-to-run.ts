import { isFile } from './place';
import type { Workspace } from './workspace';

/** The file to start when a user runs this one: for a fragment, the program that includes it. */
export function programToRun(workspace: Workspace, path: string): string {
  const root = workspace.rootOf(path);
  const hasOwnMain = root.program.sections.some(
    (section) =>
      section.kind === 'sub' &&
      section.header.flags.some((flag) => flag.name === 'main') &&
      isFile(section.header.origin.file, path),
  );
  // A program that is only guessed to include it lacks a file, and can't start.
  const mayStandAlone =
    root.includesByGuess(path) && workspace.placements.outlineAt(path)?.needs.length === 0;
  return hasOwnMain || mayStandAlone ? path : root.path;
}
