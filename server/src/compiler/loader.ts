import { analyse } from '../analysis/analyser';
import type { Macro } from '../preprocess/definitions';
import { preprocess } from '../preprocess/preprocessor';
import type { Program } from '../preprocess/program';
import {
  type FileProvider,
  isSourceName,
  languageOf,
  readSource,
  SOURCE_EXTENSIONS,
  UnreadableFileError,
} from '../source/files';
import { diskFiles, isFile, pathExists } from '../source/platform/disk';
import { dirname, extname, isAbsolute, join, pathKey, resolve } from '../source/platform/paths';
import { loadRunOptions, type ProjectOptions } from '../source/options';
import type { SourceFile } from '../source/origin';
import { adviceOnLibrary } from '../source/parrot-libraries';
import type { Environment } from '../source/platform/process';
import { asOneLine } from '../source/printable';
import { includeFolders, libraryFolders, nearbyFolders, runtimePrefix } from '../source/search-paths';
import { unescape } from '../syntax/escapes';
import { CompileError, type Language, type Toolchain, type UnitLoader } from '../unit/loader';
import type { Unit } from '../unit/unit';
import { compile } from './compile';
import type { CompileMemory, CompileRequest, CompileSteps } from './memory';
import { describeDiagnostic, describeErrors, findObstacles } from './obstacles';
import { toolchainOf } from './toolchain';

export interface LoaderOptions {
  /** Defaults to that of the process. */
  readonly cwd?: string;
  /** For the variables that name search paths and a Parrot. The process's, when left out. */
  readonly env?: Environment;
  readonly includePaths?: readonly string[];
  readonly libraryPaths?: readonly string[];
  /** The file that is run. Its nearest `pir.json` applies to everything that it loads. */
  readonly programPath?: string;
  /** Gives the text of that file, which then need not exist. */
  readonly programText?: () => string;
  /** Reads that file as PASM, whatever its name. */
  readonly forcePasm?: boolean;
  /** Reads that file as bytecode, which may lie inside a launcher or an executable. */
  readonly forceBytecode?: boolean;
  /** Gets each warning as finished text, without a final line break. */
  readonly onWarning?: (report: string) => void;
  /** The compilation cache. A cache hit reports no warnings. */
  readonly memory?: CompileMemory;
}

export class SourceLoader implements UnitLoader, CompileSteps {
  readonly includePaths: string[];
  readonly libraryPaths: string[];
  readonly runtimePrefix: string;
  protected readonly project: ProjectOptions;
  protected readonly programPath: string | undefined;
  /** As on Parrot, a macro stays defined for whatever the same compiler is given later. */
  private readonly macros: Record<Language, Map<string, Macro>> = { pir: new Map(), pasm: new Map() };

  constructor(protected readonly options: LoaderOptions) {
    const { includePaths, libraryPaths, programPath, env } = options;
    const workingDirectory = resolve(options.cwd ?? '.');
    this.programPath = programPath === undefined ? undefined : resolve(workingDirectory, programPath);
    const folder = this.programPath === undefined ? workingDirectory : dirname(this.programPath);
    this.project = loadRunOptions(folder, { workingDirectory, includePaths, libraryPaths }, diskFiles, env);
    this.includePaths = includeFolders(this.project);
    this.libraryPaths = libraryFolders(this.project);
    this.runtimePrefix = runtimePrefix(this.project);
  }

  compileText(text: string, name: string, language: Language, hll?: string): Unit {
    return this.compileSource({ path: name, name, text }, language, true, hll);
  }

  loadFile(path: string): Unit {
    const file = this.read(path);
    const isProgram = this.isProgram(file.path);
    const language = isProgram && this.options.forcePasm ? 'pasm' : languageOf(path);
    return this.compileSource(file, language, !isProgram);
  }

  unescape(text: string): { value: string; fault?: string } {
    const { value, badEscape } = unescape(text);
    return { value, fault: badEscape?.parrotMessage };
  }

  findLibrary(name: string, folders: readonly string[] = this.libraryPaths): string | undefined {
    const nearby = this.programPath === undefined ? [] : nearbyFolders(this.programPath, this.project);
    const places = isAbsolute(name) ? [name] : [...folders, ...nearby].map((folder) => join(folder, name));
    return places
      .flatMap((place) => this.libraryCandidates(place))
      .find((path) => isFile(resolve(this.project.workingDirectory, path)));
  }

  adviceOnLibrary(name: string): string | undefined {
    return adviceOnLibrary(name, this.project.parrotHome);
  }

  toolchain(): Toolchain {
    return toolchainOf(this.project);
  }

  preprocess({ file, options, language }: CompileRequest, files: FileProvider): Program {
    return preprocess(file, { options, files, language, sharedMacros: this.macros[language] });
  }

  compile({ options, isLoadedAtRunTime, hll }: CompileRequest, program: Program): Unit {
    const isForCompiling = this.options.onWarning === undefined;
    const analysis = analyse(program, { options, files: diskFiles, isForCompiling, isLoadedAtRunTime, hll });
    const obstacles = findObstacles(analysis);
    if (obstacles.length > 0) throw new CompileError(describeErrors(obstacles));
    for (const diagnostic of analysis.diagnostics) {
      if (diagnostic.severity === 'warning') this.options.onWarning?.(describeDiagnostic(diagnostic));
    }
    return compile(analysis);
  }

  protected isProgram(path: string): boolean {
    return this.programPath !== undefined && pathKey(path) === pathKey(this.programPath);
  }

  protected libraryCandidates(path: string): string[] {
    if (isSourceName(path)) return [path];
    return [path, ...SOURCE_EXTENSIONS.map((extension) => path + extension)];
  }

  private read(path: string): SourceFile {
    const absolute = resolve(this.project.workingDirectory, path);
    const { programText } = this.options;
    if (programText && this.isProgram(absolute)) return { path: absolute, name: path, text: programText() };
    try {
      const file = readSource(path, diskFiles, this.project.workingDirectory);
      if (file !== undefined) return file;
    } catch (error) {
      if (error instanceof UnreadableFileError)
        throw new CompileError(asOneLine(error.message), { cause: error });
      throw error;
    }
    const cause = pathExists(absolute) ? 'it is a folder' : 'there is no such file';
    throw new CompileError(`Error reading source file ${asOneLine(path)}: ${cause}.`);
  }

  private compileSource(
    file: SourceFile,
    language: Language,
    isLoadedAtRunTime: boolean,
    hll?: string,
  ): Unit {
    // A warning that `pir.json` raises to an error fails a check, but does not stop a program.
    const rules = new Map([...this.project.rules].filter(([, setting]) => setting !== 'error'));
    const options = { ...this.project, includePaths: [...this.includePaths], rules };
    const request = { file, language, options, isLoadedAtRunTime, hll };
    const { memory } = this.options;
    if (memory !== undefined) return memory.unitFor(request, this);
    return this.compile(request, this.preprocess(request, diskFiles));
  }
}

/** The same path with each extension that a source file has. */
export function sourcesBeside(path: string): string[] {
  const stem = path.slice(0, path.length - extname(path).length);
  return SOURCE_EXTENSIONS.map((extension) => stem + extension);
}
