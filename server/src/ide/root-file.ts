import { deepEqual } from 'fast-equals';
import { Analyser } from '../analysis/analyser';
import type { Analysis } from '../analysis/analysis';
import { checkProjectFile } from '../analysis/project-file';
import { OPS_EXTENSION, ProjectLibraries } from '../analysis/project-libraries';
import { Preprocessor } from '../preprocess/preprocessor';
import { filesOf, type Program } from '../preprocess/program';
import type { Guesses } from '../preprocess/stand-ins';
import type { Diagnostic } from '../source/diagnostic';
import { type FileProvider, type Language, readingWith } from '../source/files';
import {
  basename,
  bothKeys,
  dirname,
  isAbsolute,
  isWithin,
  pathKey,
  resolve,
} from '../source/platform/paths';
import { defaultOptions, loadOptions, type ProjectOptions } from '../source/options';
import { guessAround, type SourceFile } from '../source/origin';
import { type Obstacle, obstacleOf } from './obstacle';
import { isFile } from './place';

/** Both stages remember their last run, and redo only what an edit has changed. */
interface Pipeline {
  readonly options: ProjectOptions;
  readonly preprocessor: Preprocessor;
  readonly analyser: Analyser;
  readonly projectLibraries: ProjectLibraries;
  readonly obstacles: readonly Obstacle[];
}

/** What is known of the file as it is now. */
interface Snapshot {
  readonly program: Program;
  readonly obstacles: Obstacle[];
  analysis?: Analysis;
  projectFileWarnings?: readonly Diagnostic[];
}

export interface RootSettings {
  /** Settings that override the file's `pir.json`. */
  readonly overrides: Partial<ProjectOptions>;
  readonly guesses: Guesses;
  /** By the file's extension, when left out. */
  readonly language?: Language;
  readonly skipsLints?: boolean;
}

/** A file taken as a program of its own, with all that it includes. Results are computed on demand. */
export class RootFile {
  private pipeline: Pipeline | undefined;
  private snapshot: Snapshot | undefined;
  /** Each place where a `pir.json` was looked for. */
  private projectFiles: string[] = [];
  private sourceFiles: string[] = [];
  private globbedFolders: string[] = [];

  constructor(
    readonly path: string,
    private readonly files: FileProvider,
    private readonly settings: RootSettings,
  ) {}

  /** The same program, read from another provider. */
  readFrom(files: FileProvider): RootFile {
    return new RootFile(this.path, files, this.settings);
  }

  get guesses(): Guesses {
    return this.settings.guesses;
  }

  get program(): Program {
    return this.current().program;
  }

  get analysis(): Analysis {
    const snapshot = this.current();
    try {
      snapshot.analysis ??= this.currentPipeline().analyser.run(snapshot.program);
    } catch (error) {
      snapshot.obstacles.push(this.giveUp(error));
      snapshot.analysis = this.currentPipeline().analyser.run(this.emptyProgram());
    }
    return snapshot.analysis;
  }

  get options(): ProjectOptions {
    return this.currentPipeline().options;
  }

  get obstacles(): readonly Obstacle[] {
    return this.current().obstacles;
  }

  /** The warnings about its `pir.json`. */
  get projectFileWarnings(): readonly Diagnostic[] {
    const snapshot = this.current();
    const isUsable = this.currentPipeline().obstacles.length === 0;
    return (snapshot.projectFileWarnings ??= isUsable ? checkProjectFile(this.options, this.files) : []);
  }

  /** By `bothKeys`: the files that were read or looked for, and the folders in which any file may matter. */
  get dependencies(): { sourceFiles: string[]; projectFiles: string[]; globbedFolders: string[] } {
    this.current();
    const { sourceFiles, projectFiles, globbedFolders } = this;
    return { sourceFiles, projectFiles, globbedFolders };
  }

  /** Whether its analysis has searched the project for `.ops` files. */
  get usesProjectOps(): boolean {
    return this.pipeline?.projectLibraries.wasSearched ?? false;
  }

  /** Whether it includes the file, directly or indirectly. */
  includes(path: string): boolean {
    return this.program.includedFiles.some((file) => isFile(file, path));
  }

  /** Whether only a guess brings the file in. */
  includesByGuess(path: string): boolean {
    const includes = this.program.includes.filter((include) =>
      filesOf(include).some((file) => isFile(file, path)),
    );
    return (
      includes.length > 0 &&
      includes.every(({ standIns, origin }) => standIns?.isGuess || guessAround(origin))
    );
  }

  /** Forgets what depends on a file or folder, given by its key, that was created, changed or deleted. */
  noteChange(changed: string): void {
    const isAffected = (key: string): boolean => isWithin(key, changed);
    if (this.projectFiles.some(isAffected) || this.mayChangeOps(changed)) this.pipeline = undefined;
    const isGlobbed = this.globbedFolders.some((folder) => isWithin(changed, folder));
    if (this.pipeline === undefined || isGlobbed || this.sourceFiles.some(isAffected))
      this.snapshot = undefined;
  }

  /**
   * Drops the results. The pipeline and its caches are kept unless the options, or an `.ops` file, may have
   * changed.
   */
  readAgain(): void {
    this.snapshot = undefined;
    const fresh = this.createPipeline();
    const isSame =
      !this.pipeline?.projectLibraries.wasSearched &&
      deepEqual(fresh.options, this.pipeline?.options) &&
      deepEqual(fresh.obstacles, this.pipeline?.obstacles);
    if (!isSame) this.pipeline = fresh;
  }

  private mayChangeOps(changed: string): boolean {
    const libraries = this.pipeline?.projectLibraries;
    if (!libraries?.wasSearched) return false;
    return (
      changed.endsWith(OPS_EXTENSION) || libraries.knownPaths.some((path) => isWithin(pathKey(path), changed))
    );
  }

  private current(): Snapshot {
    if (this.snapshot === undefined) {
      this.snapshot = this.preprocess();
      const { includes, includedFiles } = this.snapshot.program;
      const tried = includes.flatMap((include) => include.triedPaths);
      const searched = includes.flatMap(({ standIns }) => standIns?.searched ?? []);
      const paths = new Set([this.path, ...tried, ...searched, ...includedFiles.map(({ path }) => path)]);
      this.sourceFiles = [...paths].flatMap(bothKeys);
      this.globbedFolders = searched.flatMap(bothKeys);
    }
    return this.snapshot;
  }

  private preprocess(): Snapshot {
    const { preprocessor, obstacles } = this.currentPipeline();
    try {
      const file = { ...this.emptyFile(), ...this.files.read(this.path) };
      return { program: preprocessor.run(file), obstacles: [...obstacles] };
    } catch (error) {
      const obstacle = this.giveUp(error);
      return { program: this.emptyProgram(), obstacles: [...obstacles, obstacle] };
    }
  }

  /** Resets the pipeline after an exception, so that one bad file does not break requests for the others. */
  private giveUp(error: unknown): Obstacle {
    this.pipeline = undefined;
    return obstacleOf(error, this.path);
  }

  private emptyFile(): SourceFile {
    return { path: this.path, name: basename(this.path), text: '' };
  }

  private emptyProgram(): Program {
    return this.currentPipeline().preprocessor.run(this.emptyFile());
  }

  private currentPipeline(): Pipeline {
    return (this.pipeline ??= this.createPipeline());
  }

  private createPipeline(): Pipeline {
    const { options, obstacles } = this.readOptions();
    const { language, guesses, skipsLints } = this.settings;
    const preprocessor = new Preprocessor({ options, files: this.files, language, guesses });
    const projectLibraries = new ProjectLibraries(this.files);
    const analyser = new Analyser({ options, files: this.files, projectLibraries, skipsLints });
    return { options, obstacles, preprocessor, analyser, projectLibraries };
  }

  private readOptions(): Pick<Pipeline, 'options' | 'obstacles'> {
    this.projectFiles = [];
    const { overrides } = this.settings;
    const noted = readingWith(this.files, (path) => {
      this.projectFiles.push(...bothKeys(path));
      return this.files.read(path);
    });
    const folder = isAbsolute(this.path) ? dirname(this.path) : resolve(overrides.workingDirectory ?? '.');
    try {
      return { options: loadOptions(folder, overrides, noted), obstacles: [] };
    } catch (error) {
      return { options: defaultOptions(overrides), obstacles: [obstacleOf(error, this.path)] };
    }
  }
}
