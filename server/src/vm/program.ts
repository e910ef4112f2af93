import { CompileError } from '../unit/loader';
import type { Unit } from '../unit/unit';
import { Signature } from './calls/signature';
import { bytecodeOf } from './code/bytecode';
import { LoadedUnit } from './code/loaded-unit';
import { tuneForRunning } from './engine-flags';
import { Abandonment, Termination } from './errors';
import { Frame } from './frame';
import { Interpreter, type InterpreterOptions } from './interpreter';
import { closeAll, writeError } from './io/standard-streams';
import { programArguments } from './pmc/introspection/interpreter-globals';
import { Pmc } from './pmc/pmc';
import { fromText } from './values/string';
import { Warning, warningBits } from './warnings';

export interface ProgramOptions extends InterpreterOptions {
  /** Compiles the program. It may throw `CompileError`. */
  readonly load: () => Unit;
  /** What `:main` receives: the program's name, then its arguments. */
  readonly argv: readonly string[];
  /** Starts with every category of `warningson` on. */
  readonly showsWarnings?: boolean;
  /** If given, only `:immediate` and `:postcomp` subs run, and then this gets the program as bytecode. */
  readonly onCompiled?: (bytecode: Uint8Array) => void;
}

/** Runs a program to its end, reports what went wrong on the host's standard error, and gives its exit code. */
export function runProgram(options: ProgramOptions): number {
  tuneForRunning();
  const vm = new Interpreter(options);
  if (options.showsWarnings) vm.frame.errorFlags |= warningBits(Warning.All);
  let exitCode: number;
  try {
    exitCode = runToEnd(vm, options);
  } catch (error) {
    if (!(error instanceof Abandonment)) closeAll();
    throw error;
  }
  const closingFailure = closeAll();
  return exitCode === 0 ? (closingFailure ?? 0) : exitCode;
}

function runToEnd(vm: Interpreter, options: ProgramOptions): number {
  try {
    const unit = options.load();
    // Loading happens inside a run loop, so that its faults are reported like any other.
    vm.call(new Starter(unit, options), Signature.empty, []);
    return 0;
  } catch (error) {
    if (error instanceof Termination) return error.exitCode;
    if (!(error instanceof CompileError)) throw error;
    writeError(`${error.message.trimEnd()}\n`);
    return 1;
  }
}

/** Calling it loads and starts the program. */
class Starter extends Pmc {
  constructor(
    private readonly unit: Unit,
    private readonly options: ProgramOptions,
  ) {
    super();
  }

  override invoke(boundary: Frame): Frame {
    return Frame.native(boundary, () => start(this.unit, this.options, boundary));
  }
}

function start(unit: Unit, { argv, onCompiled }: ProgramOptions, boundary: Frame): Frame {
  for (const argument of argv) programArguments().pushString(fromText(argument));
  const loaded = new LoadedUnit(unit);
  loaded.install();
  if (onCompiled !== undefined) {
    onCompiled(bytecodeOf(loaded));
    return boundary;
  }
  loaded.runSubsTagged('init');
  return loaded.mainSub()?.invoke(boundary, Signature.of('P'), [programArguments()]) ?? boundary;
}
