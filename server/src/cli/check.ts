// `pir check`
import { dirname, resolve } from 'node:path';
import { analyse } from '../analysis/analyser';
import { ProjectLibraries } from '../analysis/project-libraries';
import { preprocess } from '../preprocess/preprocessor';
import { type Diagnostic, errorAt } from '../source/diagnostic';
import { pathKey, readKnownSource, UnreadableFileError } from '../source/files';
import type { ProjectOptions } from '../source/options';
import { initializeParser } from '../syntax/parser';
import { type Finding, findingOf, formatJson, formatText } from './check-output';
import { formatSarif } from './check-sarif';
import {
  findRoots,
  optionsByFolder,
  type ProjectFlags,
  type ReadRoot,
  type Root,
  withoutFragments,
} from './roots';

export interface CheckFlags extends ProjectFlags {
  readonly format: 'text' | 'json' | 'sarif';
}

const FORMATTERS = { text: formatText, json: formatJson, sarif: formatSarif };

const EXIT = { clean: 0, errors: 1 } as const;

interface CheckedRoot extends ReadRoot {
  readonly findings: readonly Finding[];
}

/** Gives the exit status. */
export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  const optionsFor = optionsByFolder(flags);
  const [roots] = await Promise.all([findRoots(paths, optionsFor), initializeParser()]);
  const libraries = new ProjectLibraries();
  const checked = roots.map((root) => checkRoot(root, optionsFor(dirname(root.name)), libraries));
  const findings = withoutFragments(checked).flatMap((root) => root.findings);
  process.stdout.write(FORMATTERS[flags.format](findings, roots.length));
  return findings.some(({ severity }) => severity === 'error') ? EXIT.errors : EXIT.clean;
}

function checkRoot(root: Root, options: ProjectOptions, projectLibraries: ProjectLibraries): CheckedRoot {
  const result = (diagnostics: readonly Diagnostic[], includedPaths: readonly string[]): CheckedRoot => ({
    ...root,
    findings: diagnostics.map((diagnostic) => findingOf(root.name, diagnostic)),
    includes: new Set(includedPaths.map(pathKey)),
  });
  try {
    const file = readKnownSource(root.name);
    const program = preprocess(file, { options });
    const { diagnostics } = analyse(program, { options, projectLibraries });
    const includedPaths = program.includes.flatMap((include) => include.file?.path ?? []);
    return result(diagnostics, includedPaths);
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error;
    const start = { line: 0, character: 0 };
    const file = { path: resolve(root.name), name: root.name, text: '' };
    const origin = { file, range: { start, end: start }, expansion: undefined };
    return result([errorAt(origin, 'unreadable-file', error.message)], []);
  }
}
