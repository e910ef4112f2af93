import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { Analyser } from '../analysis/analyser';
import type { Analysis } from '../analysis/analysis';
import { OPS_EXTENSION, ProjectLibraries } from '../analysis/project-libraries';
import { Preprocessor } from '../preprocess/preprocessor';
import type { Program } from '../preprocess/program';
import { type FileProvider, type Language, pathKey, UnreadableFileError } from '../source/files';
import { defaultOptions, loadOptions, ProjectFileError, type ProjectOptions } from '../source/options';
import type { SourceFile } from '../source/origin';
import { type FileRange, isFile, isWithin, lineStart } from './place';

/** Something that keeps a file from being checked properly, and that is not in its text. */
export interface Obstacle extends FileRange {
  readonly code: string;
  readonly message: string;
}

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
}

/** A file taken as a program of its own, with all that it includes. Results are computed on demand. */
export class RootFile {
  private pipeline: Pipeline | undefined;
  private snapshot: Snapshot | undefined;
  /** Each place where a `pir.json` was looked for. */
  private projectFiles: string[] = [];
  private sourceFiles: string[] = [];

  constructor(
    readonly path: string,
    private readonly files: FileProvider,
    private readonly overrides: Partial<ProjectOptions>,
    private readonly language: Language | undefined,
    private readonly purpose: 'editing' | 'indexing' = 'editing',
  ) {}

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

  /** The `pathKey` of each file that was read or looked for. */
  get dependencies(): string[] {
    this.current();
    return [...this.sourceFiles, ...this.projectFiles];
  }

  /** Whether its analysis has searched the project for `.ops` files. */
  get usesProjectOps(): boolean {
    return this.pipeline?.projectLibraries.wasSearched ?? false;
  }

  /** At any depth. */
  includes(path: string): boolean {
    return this.program.includes.some(({ file }) => file !== undefined && isFile(file, path));
  }

  /** Forgets what depends on a file or folder that was created, changed or deleted. */
  noteChange(path: string): void {
    const changed = pathKey(path);
    const isAffected = (key: string): boolean => isWithin(key, changed);
    if (this.projectFiles.some(isAffected) || this.mayChangeOps(changed)) this.pipeline = undefined;
    if (this.pipeline === undefined || this.sourceFiles.some(isAffected)) this.snapshot = undefined;
  }

  /** Keeps the pipeline, and so the work done, unless the options turn out to differ. */
  readAgain(): void {
    this.snapshot = undefined;
    const fresh = this.createPipeline();
    const isSame =
      !this.pipeline?.projectLibraries.wasSearched &&
      isDeepStrictEqual(fresh.options, this.pipeline?.options) &&
      isDeepStrictEqual(fresh.obstacles, this.pipeline?.obstacles);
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
      const tried = this.snapshot.program.includes.flatMap((include) => include.triedPaths);
      this.sourceFiles = [...new Set([this.path, ...tried].map(pathKey))];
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

  /** One file that can't be handled must not cost the others their answers. */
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
    const preprocessor = new Preprocessor({ options, files: this.files, language: this.language });
    const projectLibraries = new ProjectLibraries(this.files);
    const analyser = new Analyser({ options, projectLibraries, skipsLints: this.purpose === 'indexing' });
    return { options, obstacles, preprocessor, analyser, projectLibraries };
  }

  private readOptions(): Pick<Pipeline, 'options' | 'obstacles'> {
    this.projectFiles = [];
    const noted: FileProvider = {
      read: (path) => {
        this.projectFiles.push(pathKey(path));
        return this.files.read(path);
      },
    };
    const folder = isAbsolute(this.path)
      ? dirname(this.path)
      : resolve(this.overrides.workingDirectory ?? '.');
    try {
      return { options: loadOptions(folder, this.overrides, noted), obstacles: [] };
    } catch (error) {
      return { options: defaultOptions(this.overrides), obstacles: [obstacleOf(error, this.path)] };
    }
  }
}

function obstacleOf(error: unknown, path: string): Obstacle {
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
