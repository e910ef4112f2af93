import { ImageError } from '../../unit/image/format';
import type { FrozenPmc } from '../../unit/image/graph';
import { type BytecodeFormat, CompileError } from '../../unit/loader';
import type { FrozenConstant } from '../../unit/operand';
import type { Packfile, UnitPackfile } from '../../unit/packfile';
import { vm } from '../current';
import { ExceptionType, notSupported, ParrotError } from '../errors';
import { freezeConstant } from '../freeze/constants';
import { Buffer } from '../host/platform';
import { ioError, succeeds, tryHost } from '../io/system-errors';
import type { Sub } from '../pmc/control/sub';
import type { Pmc } from '../pmc/pmc';
import { LoadedUnit } from './loaded-unit';

const READ_SIZE = 0x100000;

export function bytecodeFormat(): BytecodeFormat {
  if (vm.loader.bytecode === undefined) throw notSupported('Bytecode');
  return vm.loader.bytecode;
}

/** The unit must be installed, so that its `:immediate` subs have given their values. */
export function bytecodeOf(unit: LoadedUnit): Uint8Array {
  // The uses of one PMC must still share it when the file is loaded.
  const frozen = new Map<Pmc, FrozenConstant>();
  const freezeOnce = (pmc: Pmc): FrozenConstant => {
    const constant = frozen.get(pmc) ?? freezeConstant(pmc, unit);
    frozen.set(pmc, constant);
    return constant;
  };
  return bytecodeFormat().write(unit.unit, {
    ofSub: ({ index }) => {
      const [sub, constant] = [unit.subs[index], unit.subConstant(index)];
      // Bytecode holds the sub itself, without the wrapper that an HLL map gave it.
      return freezeOnce(constant.asBuiltIn(sub.type) === sub ? sub : constant);
    },
    ofPmc: (constant) => freezeOnce(unit.pmcConstant(constant)),
  });
}

/** A unit's file, and the way from a frozen sub in it to the one that runs. */
export interface LoadedPackfile {
  readonly packfile: Packfile;
  readonly findSub: (frozen: FrozenPmc) => Sub | undefined;
}

/** For a unit that was compiled, the file that it would be written as. */
export function packfileOf(unit: LoadedUnit): LoadedPackfile {
  const { readFrom, file } = unit.unit;
  const { packfile, subIndexes } =
    readFrom ?? (bytecodeFormat().read(bytecodeOf(unit), file.name).readFrom as UnitPackfile);
  const findSub = (frozen: FrozenPmc): Sub | undefined => {
    const index = subIndexes.get(frozen);
    return index === undefined ? undefined : unit.subs[index];
  };
  return { packfile, findSub };
}

/** Reports a fault in bytecode as the exception that programs expect. `failure` leads a message that has only a cause. */
export function checkingPackfile<Result>(failure: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ImageError || error instanceof CompileError)) throw error;
    const message = error instanceof ImageError ? `${failure}: ${error.message}.` : error.message;
    throw new ParrotError(ExceptionType.MalformedPackfile, message);
  }
}

/** Leaves the `:load` subs for the program to run. */
export function installBytecode(bytes: Uint8Array, name: string): LoadedUnit {
  const unit = new LoadedUnit(bytecodeFormat().read(bytes, name));
  unit.install();
  return unit;
}

function usingFile(path: string, write: boolean, use: (descriptor: number) => void): void {
  const descriptor = vm.host.open(path, { read: !write, write, append: false, truncate: write });
  try {
    use(descriptor);
  } finally {
    vm.host.close(descriptor);
  }
}

export function readBytecodeFile(path: string): Uint8Array {
  const chunks: Uint8Array[] = [];
  const readAll = (descriptor: number): void => {
    do chunks.push(Uint8Array.from(vm.host.read(descriptor, READ_SIZE)));
    while (chunks[chunks.length - 1].length > 0);
  };
  tryHost(
    () => usingFile(path, false, readAll),
    (cause) => {
      throw ioError(`Can't read the bytecode in ${path}: ${cause}.`);
    },
  );
  return Buffer.concat(chunks);
}

/** Replaces the file in one step. */
export function writeBytecodeFile(path: string, bytes: Uint8Array): void {
  const temporary = `${path}.${vm.host.processId()}.tmp`;
  const write = (): void => {
    usingFile(temporary, true, (descriptor) => vm.host.write(descriptor, bytes));
    vm.host.rename(temporary, path);
  };
  tryHost(write, (cause) => {
    succeeds(() => vm.host.removeFile(temporary));
    throw ioError(`Cannot open output file ${path}: ${cause}`);
  });
}
