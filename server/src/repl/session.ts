// One interpreter, to which entries are given in turn. Each is a new main task, so that an error ends only that.
import { RESULT } from '../debugger/expressions/pir-form';
import { preview } from '../debugger/inspection/preview';
import type { TypedValue } from '../debugger/inspection/values';
import { CompileError, type UnitLoader } from '../unit/loader';
import type { Unit } from '../unit/unit';
import { Signature } from '../vm/calls/signature';
import { LoadedUnit } from '../vm/code/loaded-unit';
import { vm, withInterpreter } from '../vm/current';
import { Failure, Termination } from '../vm/errors';
import type { Frame } from '../vm/frame';
import type { Host } from '../vm/host/host';
import { Interpreter } from '../vm/interpreter';
import { closeAll, writeError } from '../vm/io/standard-streams';
import { finishPendingWrites } from '../vm/pmc/async/operation-queue';
import { PMCNULL } from '../vm/pmc/null';
import { type Completions, completionsFor } from './completion';
import { kindOf } from './entry';
import { EntryCompiler } from './entry-compiler';

/** An entry's value as text, or the exit code that it has ended the session with. */
export interface Outcome {
  readonly shown?: string;
  readonly exitCode?: number;
}

/** Runs the work, and gives false if the user has interrupted it. */
export type Interruptible = (work: () => void) => boolean;

export class ReplSession {
  private readonly interpreter: Interpreter;
  private readonly compiler: EntryCompiler;
  private readonly variables = new Map<string, TypedValue>();
  /** That of the latest code, which tells its namespace. */
  private frame: Frame;

  constructor(
    host: Host,
    loader: UnitLoader,
    private readonly interruptible: Interruptible,
  ) {
    // In this tier every register lives in the frame, where it can be set before the code and read after an error.
    this.interpreter = new Interpreter({ host, loader, tier: 'debug' }, (end) => end);
    this.compiler = new EntryCompiler(loader);
    this.frame = this.interpreter.frame;
  }

  /** Errors go to the host's standard error. */
  enter(text: string): Outcome {
    return withInterpreter(this.interpreter, () => {
      try {
        return { shown: this.evaluate(text) };
      } catch (error) {
        if (error instanceof CompileError) writeError(`${error.message.trimEnd()}\n`);
        else if (!(error instanceof Termination)) throw error;
        else if (!(error instanceof Failure)) return { exitCode: error.exitCode };
        return {};
      }
    });
  }

  complete(line: string): Completions {
    return withInterpreter(this.interpreter, () => completionsFor(line, this.variables, this.frame));
  }

  /** Closes what is open. If that fails, it gives the exit code to end with. */
  close(): number | undefined {
    return withInterpreter(this.interpreter, () => {
      finishPendingWrites();
      return closeAll();
    });
  }

  private evaluate(text: string): string | undefined {
    const kind = kindOf(text);
    if (kind === 'code') return this.runCode(text);
    const unit = kind === 'setting' ? this.compiler.addSetting(text) : this.compiler.compileDefinitions(text);
    this.run((end) => {
      const loaded = installed(unit);
      for (const sub of new Set([...loaded.subsTagged('init'), ...loaded.subsTagged('load')]))
        vm.call(sub, Signature.empty, []);
      return end;
    });
    return undefined;
  }

  private runCode(text: string): string | undefined {
    const types = new Map([...this.variables].map(([name, { type }]) => [name, type]));
    const unit = this.compiler.compileCode(text, types);
    const { variables } = unit.subs[0];
    let frame: Frame | undefined;
    try {
      const hasFinished = this.run((end) => {
        this.frame = frame = installed(unit).subs[0].invoke(end, Signature.empty, []);
        for (const { name, register } of variables) {
          const known = this.variables.get(name);
          if (known?.type === register.type) frame.routine.write(frame, register, known.value);
        }
        return frame;
      });
      const result = variables.find(({ name }) => name === RESULT)?.register;
      if (!hasFinished || result === undefined || frame === undefined) return undefined;
      const value = frame.routine.read(frame, result);
      const isCallWithNoResult = value === PMCNULL && text.trimEnd().endsWith(')');
      return isCallWithNoResult ? undefined : preview({ type: result.type, value });
    } finally {
      for (const { name, register } of variables) {
        if (frame !== undefined && name !== RESULT)
          this.variables.set(name, { type: register.type, value: frame.routine.read(frame, register) });
      }
    }
  }

  /** Other tasks run only while an entry does. Gives false if it was interrupted. */
  private run(start: (end: Frame) => Frame): boolean {
    const { scheduler } = vm;
    const task = scheduler.restartMain(start);
    const hasFinished = this.interruptible(() => {
      while (!task.hasEnded) scheduler.runNext();
    });
    if (!hasFinished) writeError('Interrupted.\n');
    return hasFinished;
  }
}

function installed(unit: Unit): LoadedUnit {
  const loaded = new LoadedUnit(unit);
  loaded.install();
  return loaded;
}
