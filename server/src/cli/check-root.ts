import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { analyse } from '../analysis/analyser';
import type { Analysis } from '../analysis/analysis';
import { checkProjectFile } from '../analysis/project-file';
import { ProjectLibraries } from '../analysis/project-libraries';
import { compareOrigins } from '../analysis/source-order';
import {
  checkProgram,
  Libraries,
  NO_GUESSES,
  type Outline,
  outlineOf,
  ProgramModel,
  summarize,
} from '../ide';
import { preprocess } from '../preprocess/preprocessor';
import { type Diagnostic, errorAt } from '../source/diagnostic';
import { UnreadableFileError } from '../source/files';
import type { ProjectOptions } from '../source/options';
import { diskFiles, readKnownSource } from '../source/platform/disk';
import { isWithin, pathKey, spelledKey } from '../source/platform/paths';
import { rootOf } from '../source/search-paths';
import { type Finding, findingOf } from './check-output';
import { optionsByFolder, type ProjectFlags, type ReadRoot, type Root } from './roots';

export interface CheckedRoot extends ReadRoot {
  readonly findings: readonly Finding[];
  /** Only for a file that was found in a folder. */
  readonly outline?: Outline;
}

/** What a report calls a file that the user did not name. */
export function nameOf(path: string): string {
  return isWithin(spelledKey(path), spelledKey(process.cwd())) ? relative(process.cwd(), path) : path;
}

/** Those of the analysis and of the model, in the order of the text. */
export function diagnosticsOf(
  analysis: Analysis,
  options: ProjectOptions,
  libraries: Libraries,
): Diagnostic[] {
  const ofModel = checkProgram(
    new ProgramModel(analysis, { path: analysis.program.file.path, options }, libraries),
  );
  const diagnostics = [...analysis.diagnostics, ...[...ofModel.values()].flat()];
  return diagnostics.sort((left, right) => compareOrigins(left.origin, right.origin));
}

/** Checks files as programs, searching for their includes from one folder. */
export class RootChecker {
  readonly optionsFor: (folder: string) => ProjectOptions;
  private readonly projectLibraries = new ProjectLibraries(diskFiles);
  private readonly libraries = new Libraries(diskFiles);
  private readonly checkedProjects = new Set<string>();
  private readonly projectWarnings: Finding[] = [];

  constructor(
    flags: ProjectFlags,
    private readonly workingDirectory: string,
  ) {
    this.optionsFor = optionsByFolder(flags, workingDirectory);
  }

  /** About the `pir.json` of the files that were checked. */
  get projectFindings(): readonly Finding[] {
    return this.projectWarnings;
  }

  check(root: Root, guesses = NO_GUESSES): CheckedRoot {
    const { name, isNamed } = root;
    const options = this.optionsFor(dirname(name));
    const findingsOf = (diagnostics: readonly Diagnostic[]): Finding[] =>
      diagnostics.map((diagnostic) => this.renamed(findingOf(name, diagnostic), root));
    this.checkProjectOnce(name, options);
    try {
      const file = readKnownSource(name);
      const program = preprocess(file, { options, files: diskFiles, guesses });
      const analysis = analyse(program, {
        options,
        files: diskFiles,
        projectLibraries: this.projectLibraries,
      });
      const needsOutline = !isNamed && guesses.size === 0;
      return {
        name,
        isNamed,
        findings: findingsOf(diagnosticsOf(analysis, options, this.libraries)),
        includes: new Set(program.includedFiles.map(({ path }) => pathKey(path))),
        outline: needsOutline
          ? outlineOf(analysis, summarize({ path: file.path, analysis, options }), options, diskFiles)
          : undefined,
      };
    } catch (error) {
      if (!(error instanceof UnreadableFileError)) throw error;
      const start = { line: 0, character: 0 };
      const origin = {
        file: { path: resolve(name), name, text: '' },
        range: { start, end: start },
        expansion: undefined,
      };
      return {
        name,
        isNamed,
        findings: findingsOf([errorAt(origin, 'unreadable-file', error.message)]),
        includes: new Set(),
      };
    }
  }

  private checkProjectOnce(name: string, options: ProjectOptions): void {
    if (this.checkedProjects.has(rootOf(options))) return;
    this.checkedProjects.add(rootOf(options));
    for (const warning of checkProjectFile(options, diskFiles)) {
      this.projectWarnings.push({ ...findingOf(name, warning), file: nameOf(warning.origin.file.path) });
    }
  }

  /** An included file's name starts where the search did, and a report's must start where the user is. */
  private renamed(finding: Finding, root: Root): Finding {
    if (this.workingDirectory === process.cwd()) return finding;
    const fileOf = ({ file, path }: Pick<Finding, 'file' | 'path'>): string =>
      file === root.name || !isAbsolute(path) ? file : nameOf(path);
    const related = finding.related.map((note) => ({ ...note, file: fileOf(note) }));
    return { ...finding, file: fileOf(finding), related };
  }
}
