import { type LoaderOptions, SourceLoader, sourcesBeside } from '../compiler/loader';
import { isBytecodeName, isSourceName } from '../source/files';
import { isFile, readFileBytes } from '../source/platform/disk';
import { HOW_TO_NAME_PARROT } from '../source/parrot-libraries';
import { findParrotCompiler, isParrotCompiler } from '../source/platform/parrot-compilers';
import { basename, dirname, extname, join, resolve } from '../source/platform/paths';
import { asOneLine } from '../source/printable';
import { parrotInUse } from '../source/search-paths';
import { initializeParser } from '../syntax/parser';
import { type BytecodeFormat, CompileError, type UnitLoader } from '../unit/loader';
import type { SourceFile, Unit } from '../unit/unit';
import { embeddedBytecode } from './embedded';
import { opsOfStoredLibrary } from './op-numbers';
import { readPackfile } from './packfile';
import { writePackfile } from './packfile-writer';
import { readBytecode } from './read';
import { writeBytecode } from './write';

const EXTENSION = '.pbc';

/** Loads PIR, PASM and bytecode. Throws `ProjectFileError` for a `pir.json` that can't be used. */
export async function createProgramLoader(options: LoaderOptions = {}): Promise<UnitLoader> {
  await initializeParser();
  return new ProgramLoader(options);
}

export class ProgramLoader extends SourceLoader {
  readonly bytecode: BytecodeFormat = {
    read: (bytes, name) => {
      const path = this.absolute(name);
      return readBytecode(bytes, { path, name, text: '' }, (source) => this.sourceOf(source, path));
    },
    write: writeBytecode,
    unpack: readPackfile,
    pack: writePackfile,
    opsOfLibrary: opsOfStoredLibrary,
  };

  override loadFile(name: string): Unit {
    if (this.isProgram(this.absolute(name))) {
      const compiler = this.compilerNamed(name);
      if (compiler !== undefined) return this.loadEmbedded(compiler);
      if (this.options.forceBytecode) return this.loadEmbedded(name);
    }
    if (!isBytecodeName(name)) return super.loadFile(name);
    try {
      return this.bytecode.read(readBytes(this.absolute(name), name), name);
    } catch (error) {
      const source = sourcesBeside(name).find((each) => isFile(this.absolute(each)));
      if (source === undefined || !(error instanceof CompileError)) throw error;
      this.options.onWarning?.(`${error.message} Using ${source} instead.`);
      return super.loadFile(source);
    }
  }

  /** The file that is asked for comes first; source and bytecode then stand in for each other. */
  protected override libraryCandidates(path: string): string[] {
    if (isBytecodeName(path)) return [path, ...sourcesBeside(path)];
    const stem = isSourceName(path) ? path.slice(0, -extname(path).length) : path;
    return [...super.libraryCandidates(path), stem + EXTENSION];
  }

  /** The bare name of one of Parrot's compilers stands for that of the user's Parrot. */
  private compilerNamed(name: string): string | undefined {
    const [path, fileName] = [this.absolute(name), basename(name)];
    if (!isParrotCompiler(fileName) || path !== this.absolute(fileName)) return undefined;
    if ([path, ...sourcesBeside(path)].some(isFile)) return undefined;
    const home = parrotInUse(this.project);
    const found = findParrotCompiler(fileName, home);
    if (found === undefined) {
      const lack = home === undefined ? '' : `, and ${home} does not have`;
      throw new CompileError(
        `${fileName} is one of Parrot's compilers, which pir-tools does not ship${lack}. ${HOW_TO_NAME_PARROT}`,
      );
    }
    // Squaak's own libraries lie beside it.
    if (dirname(found).endsWith(basename(fileName, EXTENSION))) this.libraryPaths.push(dirname(found));
    return found;
  }

  private loadEmbedded(name: string): Unit {
    return this.bytecode.read(embeddedBytecode(readBytes(this.absolute(name), name)), name);
  }

  /** Bytecode names its source as the compiler saw it, perhaps from another folder. */
  private sourceOf(name: string, bytecodePath: string): SourceFile {
    const places = [this.absolute(name), join(dirname(bytecodePath), basename(name))];
    return { path: places.find(isFile) ?? places[0], name, text: '' };
  }

  private absolute(name: string): string {
    return resolve(this.project.workingDirectory, name);
  }
}

/** Throws `CompileError`. */
export function readBytes(path: string, name: string): Uint8Array {
  if (!isFile(path))
    throw new CompileError(`Can't read the bytecode in ${asOneLine(name)}: there is no such file.`);
  try {
    return readFileBytes(path);
  } catch (error) {
    throw new CompileError(`Can't read the bytecode in ${asOneLine(name)}: ${(error as Error).message}.`, {
      cause: error,
    });
  }
}
