import { CompileError } from '../unit/loader';
import type { Unit } from '../unit/unit';
import { Signature } from './calls/signature';
import { bytecodeOf } from './code/bytecode';
import { LoadedUnit } from './code/loaded-unit';
import { vm, withInterpreter } from './current';
import { Abandonment, Termination } from './errors';
import type { Frame } from './frame';
import { Interpreter, type InterpreterOptions } from './interpreter';
import { closeAll, writeError } from './io/standard-streams';
import { finishPendingWrites } from './pmc/async/operation-queue';
import { programArguments } from './pmc/introspection/interpreter-globals';
import type { TaskState } from './tasks/task';
import { type ResultLog, startResultLog } from './testing/result-log';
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
  const run = new ProgramRun(options);
  while (run.advance() !== 'done');
  return run.exitCode;
}

/** A program with an interpreter of its own. Several can take turns, and one can run inside another. */
export class ProgramRun {
  /** Once it is done. */
  exitCode = 0;
  readonly vm: Interpreter;
  private unit: Unit | undefined;
  private resultLog: ResultLog | undefined;
  private isDone = false;

  constructor(private readonly options: ProgramOptions) {
    // Installing the unit happens inside the task, so that its faults are reported like any other.
    this.vm = new Interpreter(options, (end) => {
      const unit = this.unit as Unit;
      this.resultLog = startResultLog(unit);
      return start(unit, options, end);
    });
  }

  /** Runs until the program ends, blocks or yields. If it had blocked, this first waits for it. */
  advance(): TaskState {
    if (this.isDone) return 'done';
    return withInterpreter(this.vm, () => {
      try {
        const state = this.runTask();
        if (state === 'done') this.finish();
        return state;
      } catch (error) {
        if (!(error instanceof Abandonment)) this.finish();
        throw error;
      }
    });
  }

  private runTask(): TaskState {
    try {
      this.unit ??= this.options.load();
      return this.vm.scheduler.runNext();
    } catch (error) {
      if (!(error instanceof Termination || error instanceof CompileError)) throw error;
      if (error instanceof CompileError) writeError(`${error.message.trimEnd()}\n`);
      this.exitCode = error instanceof Termination ? error.exitCode : 1;
      return 'done';
    }
  }

  private finish(): void {
    this.isDone = true;
    finishPendingWrites();
    const closingFailure = closeAll();
    this.resultLog?.close();
    this.vm.sampler?.collect(this.vm.frame);
    if (this.exitCode === 0) this.exitCode = closingFailure ?? 0;
  }
}

function start(unit: Unit, { argv, onCompiled, showsWarnings }: ProgramOptions, boundary: Frame): Frame {
  if (showsWarnings) for (const frame of [vm.frame, boundary]) frame.errorFlags |= warningBits(Warning.All);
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
