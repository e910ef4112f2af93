import type { OpVariant } from '../opcodes/op';
import { withoutControls } from '../source/printable';
import type { FrozenConstant, PmcConstant, SubConstant } from './operand';
import type { Packfile } from './packfile';
import type { Unit } from './unit';

/** A program that did not compile. The message is the whole report, with files and lines. */
export class CompileError extends Error {
  constructor(report: string, options?: ErrorOptions) {
    super(withoutControls(report), options);
  }
}

export type Language = 'pir' | 'pasm';

/** What a unit's constants stand for, which only the VM that has loaded it knows. */
export interface ConstantValues {
  ofSub(constant: SubConstant): FrozenConstant;
  ofPmc(constant: PmcConstant): FrozenConstant;
}

export interface BytecodeFormat {
  /** This and `write` may throw `CompileError`. `name` is what reports call the bytes. */
  read(bytes: Uint8Array, name: string): Unit;
  write(unit: Unit, values: ConstantValues): Uint8Array;
  /** This and `pack` may throw `ImageError`. The segments need not make a program. */
  unpack(bytes: Uint8Array): Packfile;
  pack(packfile: Packfile): Uint8Array;
  /** The ops of a library such as `core_ops`, by number. Undefined if it is not a standard one. */
  opsOfLibrary(name: string): readonly OpVariant[] | undefined;
}

/** What the configuration hash tells build scripts. */
export interface Toolchain {
  /** It holds our stand-ins for Parrot's executables. */
  readonly toolFolder: string;
  readonly toolExtension: string;
  /** It holds `library`, `include` and `languages`. */
  readonly runtimeFolder: string;
  /** The tool folder also has the folders of Parrot's build tree. */
  readonly isBuildTree: boolean;
}

/** What the VM is handed so that it can get more code while it runs. Each may throw `CompileError`. */
export interface UnitLoader {
  /** For `compreg 'PIR'`. `name` is what reports call the text, and `hll` the language it starts in. */
  compileText(text: string, name: string, language: Language, hll?: string): Unit;
  /** Compiles or reads the file at a path, as its extension says. */
  loadFile(path: string): Unit;
  /** Searches the library paths as `load_bytecode` does: a missing `x.pbc` falls back to `x.pir`. */
  findLibrary(name: string, folders?: readonly string[]): string | undefined;
  /** How to get a library that is not found, if it is one of Parrot's. */
  adviceOnLibrary(name: string): string | undefined;
  toolchain(): Toolchain;
  /** Decodes the escapes of a double-quoted string. `fault` is Parrot's message for the first bad one. */
  unescape(text: string): { value: string; fault?: string };
  /** Left out by a loader that knows only source. */
  readonly bytecode?: BytecodeFormat;
  /** The root of the Parrot tree or installation whose libraries are in use, or else of our own runtime. */
  readonly runtimePrefix: string;
  /** The folders searched, in order. A program may change them, through the interpreter's globals. */
  readonly includePaths: string[];
  readonly libraryPaths: string[];
}
