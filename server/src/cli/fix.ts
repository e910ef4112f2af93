// `pir fix`
import { dirname } from 'node:path';
import { Moderniser, type ProgramToFix } from '../ide';
import { UnreadableFileError } from '../source/files';
import { diskFiles } from '../source/platform/disk';
import { pathKey, realPath } from '../source/platform/paths';
import { saveSource } from '../source/platform/save';
import { initializeParser } from '../syntax/parser';
import { printError, printLine } from './print';
import { findRootsToRewrite, optionsByFolder, type Root, withoutFragments } from './roots';
import { uninterrupted } from './uninterrupted';

export interface FixFlags {
  readonly include?: readonly string[];
}

const EXIT = { done: 0, filesLeftOut: 1 } as const;

/** Gives the exit status. */
export async function fix(paths: readonly string[], flags: FixFlags): Promise<number> {
  const optionsFor = optionsByFolder(flags);
  const roots = findRootsToRewrite(paths, optionsFor);
  await initializeParser();
  const problems = await fixRoots(
    roots.map((root) => ({ ...root, options: optionsFor(dirname(root.name)) })),
  );
  for (const problem of problems) printError(`pir fix: ${problem}`);
  return problems.length > 0 ? EXIT.filesLeftOut : EXIT.done;
}

/** Writes only the roots themselves, never a file that they include from elsewhere. Gives what went wrong. */
async function fixRoots(roots: readonly (Root & ProgramToFix)[]): Promise<string[]> {
  const moderniser = new Moderniser(diskFiles, realPath);
  const problems: string[] = [];
  const readable = roots.flatMap((root) => {
    try {
      const includes = new Set(moderniser.surveyOf(root).includedPaths.map(pathKey));
      return { name: root.name, isNamed: root.isNamed, includes, root };
    } catch (error) {
      if (!(error instanceof UnreadableFileError)) throw error;
      problems.push(error.message);
      return [];
    }
  });
  const programs = withoutFragments(readable).map(({ root }) => root);
  for (const program of programs) {
    const { missingInclude } = moderniser.surveyOf(program);
    if (missingInclude === undefined) continue;
    problems.push(`${program.name} is left as it is: its include '${missingInclude}' is not found. Use -I.`);
  }

  const names = new Map(readable.map(({ name }) => [realPath(name), name]));
  for (const file of names.keys()) moderniser.fixFile(file, programs);
  for (const [file, { asRead, text, editCount }] of moderniser.fixed) {
    try {
      await uninterrupted(() => saveSource(file, asRead, text));
      printLine(`${names.get(file)}: ${editCount} rewritten`);
    } catch (error) {
      problems.push(`Can't write ${names.get(file)}: ${(error as Error).message}`);
    }
  }
  const left = programs.reduce((count, program) => count + moderniser.surveyOf(program).oldFormCount, 0);
  if (left > 0) printLine(`Old forms left: ${left}. pir check lists them.`);
  return problems;
}
