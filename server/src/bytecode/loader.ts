import { type LoaderOptions, SourceLoader, sourcesBeside } from '../compiler/loader';
import { isFile, readFileBytes } from '../source/platform/disk';
import { basename, dirname, extname, join, resolve } from '../source/platform/paths';
import { initializeParser } from '../syntax/parser';
import { type BytecodeFormat, CompileError, type UnitLoader } from '../unit/loader';
import type { SourceFile, Unit } from '../unit/unit';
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
    if (extname(name) !== EXTENSION) return super.loadFile(name);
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
    const extension = extname(path);
    if (extension === EXTENSION) return [path, ...sourcesBeside(path)];
    const stem = sourcesBeside(path).includes(path) ? path.slice(0, -extension.length) : path;
    return [...super.libraryCandidates(path), stem + EXTENSION];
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
  if (!isFile(path)) throw new CompileError(`Can't read the bytecode in ${name}: there is no such file.`);
  try {
    return readFileBytes(path);
  } catch (error) {
    throw new CompileError(`Can't read the bytecode in ${name}: ${(error as Error).message}.`, {
      cause: error,
    });
  }
}
