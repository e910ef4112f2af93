// Checks the files and folders of one project. A file in a folder is checked through the program that it belongs to,
// as in the editor.
import { resolve } from 'node:path';
import { mayNeedIncluder, Placements } from '../ide';
import { IgnoredFiles } from '../source/ignored-files';
import { diskFiles } from '../source/platform/disk';
import { isInFolder, isWithin, pathKey, spelledKey } from '../source/platform/paths';
import { rootOf } from '../source/search-paths';
import type { Finding } from './check-output';
import { type CheckedRoot, nameOf, RootChecker } from './check-root';
import { findRoots, type ProjectFlags, type Root, sourcesIn, withoutFragments } from './roots';
import { kindOfPath } from './wrong-call';

export interface ProjectReport {
  readonly findings: readonly Finding[];
  readonly fileCount: number;
}

export class ProjectCheck {
  private readonly checker: RootChecker;
  private readonly placements = new Placements(diskFiles);
  private readonly ignoredInProject: IgnoredFiles;
  private readonly folders: readonly string[];

  /** `workspaceFolder` is the folder that an editor would have open. */
  constructor(
    private readonly paths: readonly string[],
    private readonly workspaceFolder: string,
    flags: ProjectFlags,
  ) {
    this.checker = new RootChecker(flags, workspaceFolder);
    this.ignoredInProject = new IgnoredFiles(workspaceFolder, diskFiles);
    this.folders = paths.filter((path) => kindOfPath(path) === 'folder');
  }

  run(): ProjectReport {
    const given = findRoots(this.paths, (folder) => this.sourcesIn(folder)).map((root) =>
      this.checkAlone(root),
    );
    const possibleIncluders = this.possibleIncluders(given).map((root) => this.checkAlone(root));
    const programs = withoutFragments(this.withGuesses([...given, ...possibleIncluders]));

    const givenKeys = new Set(given.map(({ name }) => pathKey(name)));
    const isOfInterest = ({ severity, path }: Finding): boolean =>
      severity === 'error' || givenKeys.has(pathKey(path)) || !this.ignoredInProject.has(path);
    const findings = programs.flatMap(({ name, findings: found }) =>
      givenKeys.has(pathKey(name)) ? found : found.filter(({ path }) => givenKeys.has(pathKey(path))),
    );
    return {
      findings: [...this.checker.projectFindings, ...findings.filter(isOfInterest)],
      fileCount: given.length,
    };
  }

  /** A folder that is named is checked even if it is ignored. */
  private sourcesIn(folder: string): string[] {
    // This refuses a pir.json that can't be used, also in a folder with no sources.
    this.checker.optionsFor(folder);
    const isInProject = isWithin(spelledKey(folder), spelledKey(this.workspaceFolder));
    const followsProject = isInProject && !this.ignoredInProject.has(resolve(folder), true);
    return sourcesIn(folder, followsProject ? this.ignoredInProject : undefined);
  }

  private checkAlone(root: Root): CheckedRoot {
    const checked = this.checker.check(root);
    if (checked.outline) this.placements.update(checked.outline);
    return checked;
  }

  /** The rest of the project is read only if a file seems to need it. */
  private possibleIncluders(given: readonly CheckedRoot[]): Root[] {
    const lacksIncluder = withoutFragments(given).some(
      ({ outline, findings }) => outline?.mayBeFragment && findings.some(mayNeedIncluder),
    );
    if (!lacksIncluder) return [];
    const projectRoots = new Set(this.folders.map((folder) => rootOf(this.checker.optionsFor(folder))));
    const seen = new Set(given.map(({ name }) => pathKey(name)));
    return [...projectRoots]
      .filter((projectRoot) => !this.folders.some((folder) => isInFolder(projectRoot, folder)))
      .flatMap((projectRoot) => this.sourcesIn(projectRoot))
      .filter((path) => !seen.has(pathKey(path)))
      .map((path) => ({ name: nameOf(path), isNamed: false }));
  }

  private withGuesses(roots: readonly CheckedRoot[]): CheckedRoot[] {
    const hosts = new Set(this.placements.reconsider());
    return roots.map((root) => {
      if (!hosts.has(pathKey(root.name))) return root;
      const placed = this.checker.check(root, this.placements.guessesFor(root.name));
      // A joined file gives way to its sources, and is no program either.
      return { ...placed, includes: new Set([...root.includes, ...placed.includes]) };
    });
  }
}
