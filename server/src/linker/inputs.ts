// Reads one input of the linker.
import { ProgramLoader, readBytes } from '../bytecode/loader';
import { readBytecode } from '../bytecode/read';
import { sourceCandidates } from '../bytecode/source-paths';
import type { LoaderOptions } from '../compiler/loader';
import { isBytecodeName } from '../source/files';
import { isFile } from '../source/platform/disk';
import { nameFrom, resolve } from '../source/platform/paths';
import { asOneLine } from '../source/printable';
import { CompileError } from '../unit/loader';
import type { SourceFile, Unit } from '../unit/unit';
import type { Host } from '../vm/host/host';
import { runProgram } from '../vm/program';

export interface InputOptions extends Pick<LoaderOptions, 'includePaths' | 'libraryPaths'> {
  /** For a source's `:immediate` and `:postcomp` subs. Its compile errors go to that host's standard error. */
  createHost(): Host;
}

export interface Input {
  /** Read from bytecode, so its `:immediate` subs have given their values. */
  readonly compiled: Unit;
  /** For messages: a source's own unit knows its `.sub` lines, which bytecode does not. */
  readonly declared: Unit;
}

/** Throws `CompileError`. */
export function readInput(name: string, options: InputOptions): Input {
  return isBytecodeName(name) ? readBytecodeInput(name) : compileInput(name, options);
}

/** Each source has a loader and an interpreter of its own, so it sees no macro or sub of another. */
function compileInput(name: string, { includePaths, libraryPaths, createHost }: InputOptions): Input {
  const loader = new ProgramLoader({ programPath: name, includePaths, libraryPaths });
  let declared: Unit | undefined;
  let bytecode: Uint8Array | undefined;
  const exitCode = runProgram({
    host: createHost(),
    loader,
    argv: [name],
    load: () => (declared = loader.loadFile(name)),
    onCompiled: (bytes) => (bytecode = bytes),
  });
  if (exitCode !== 0) throw new CompileError(`${asOneLine(name)} could not be compiled.`);
  if (declared === undefined || bytecode === undefined)
    throw new CompileError(
      `${asOneLine(name)} could not be compiled: one of its :immediate or :postcomp subs exited.`,
    );
  return { compiled: loader.bytecode.read(bytecode, name), declared };
}

/** Unlike in a run, no source stands in for a damaged file, and damage can't wait until it is reached. */
function readBytecodeInput(name: string): Input {
  const path = resolve(name);
  const unit = readBytecode(readBytes(path, name), { path, name, text: '' }, (source) =>
    sourceOf(source, path),
  );
  for (const { damage } of unit.subs.flatMap(({ instructions }) => instructions)) {
    if (damage !== undefined) throw new CompileError(damage);
  }
  return { compiled: unit, declared: unit };
}

/** The output may lie far from the input, so a source that is found is named from the working directory. */
function sourceOf(name: string, bytecodePath: string): SourceFile {
  const workingDirectory = resolve('.');
  const path = sourceCandidates(name, bytecodePath, workingDirectory).find(isFile) ?? resolve(name);
  if (path === resolve(name)) return { path, name, text: '' };
  return { path, name: nameFrom(workingDirectory, path), text: '' };
}
