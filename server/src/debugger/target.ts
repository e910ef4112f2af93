import { opNames } from '../opcodes/catalogue';
import { fileIdentity } from '../source/platform/paths';
import { Trace, traceText } from '../vm/exceptions/backtrace';
import { exceptionState } from '../vm/exceptions/throw';
import type { Frame } from '../vm/frame';
import { textOf } from '../vm/values/string';
import { entryAtLevel } from './inspection/call-chain';
import type { Controller, Stopped } from './controller';
import { Inspection, valueAt, type ValuePath } from './inspection/inspection';
import type * as protocol from './protocol';
import { Tape } from './replay/recording';
import { variablesInScope } from './inspection/scopes';
import { show, type TypedValue } from './inspection/values';

/** Answers the adapter's requests. */
export class DebugTarget implements protocol.Target {
  constructor(private readonly controller: Controller) {}

  setBreakpoints(path: string, breakpoints: readonly protocol.LineBreakpoint[]): protocol.BreakpointState[] {
    return this.controller.conditions.breakpoints.setLines(path, breakpoints);
  }

  setFunctionBreakpoints(breakpoints: readonly protocol.FunctionBreakpoint[]): protocol.BreakpointState[] {
    return this.controller.conditions.breakpoints.setFunctions(breakpoints);
  }

  setDataBreakpoints(breakpoints: readonly protocol.DataBreakpoint[]): protocol.BreakpointState[] {
    return this.controller.conditions.watches.set(breakpoints);
  }

  setExceptionFilters(filters: readonly protocol.ExceptionFilter[]): void {
    this.controller.conditions.exceptionFilters = filters;
  }

  dataIdOf(reference: number, name: string, frameId: number): string | null {
    const { inspection } = this.stopped();
    const variable =
      reference > 0
        ? inspection.childNamed(reference, name).child
        : variablesInScope(inspection.frameWithId(frameId).frame).find((each) => each.name === name);
    return variable?.home === undefined ? null : this.controller.conditions.watches.idFor(variable.home);
  }

  resume(motion: protocol.Motion, byInstruction: boolean): void {
    this.controller.resume(motion, byInstruction);
  }

  pause(): void {
    if (this.controller.stopped === undefined) this.controller.stopSoon('pause');
  }

  jumpTarget(path: string, wanted: number): { id: number; line: number } | null {
    const { frame, thrown } = this.stopped();
    if (thrown !== undefined) return null;
    const { entries, line } = this.controller.conditions.breakpoints.bindLine(fileIdentity(path), wanted);
    const entry = entries.find(({ sub }) => sub === frame.routine.compiled);
    return entry === undefined || line === undefined ? null : { id: entry.index, line };
  }

  jump(index: number): void {
    const { frame, moment, thrown } = this.stopped();
    if (thrown !== undefined || frame.routine.compiled.instructions[index] === undefined) {
      throw new Error("The program can't jump there.");
    }
    this.controller.edits.add({ moment, isJump: true, repeat: (top) => (top.pc = index) }, false);
    this.controller.stopSoon('goto');
    this.controller.resume('continue');
  }

  setSourceView(view: protocol.SourceView | null): protocol.SourceView {
    const { sourceMap, sources, stopped } = this.controller;
    sourceMap.view = view ?? (sourceMap.view === 'pir' ? 'annotated' : 'pir');
    if (stopped !== undefined) stopped.inspection = new Inspection(stopped, sourceMap, sources);
    return sourceMap.view;
  }

  stack(): protocol.FrameInfo[] {
    return this.stopped().inspection.stack();
  }

  scopes(frameId: number): protocol.ScopeInfo[] {
    return this.stopped().inspection.scopes(frameId);
  }

  variables(reference: number, page: protocol.Page): protocol.VariableInfo[] {
    return this.stopped().inspection.variables(reference, page);
  }

  setVariable(reference: number, name: string, expression: string): protocol.ValueInfo {
    const { inspection } = this.stopped();
    const { child, path } = inspection.childNamed(reference, name);
    if (child.set === undefined || path === undefined) throw new Error(`${name} can't be set here.`);
    const value = this.edit((top) => this.assign(top, path, expression));
    return inspection.describe(value, path);
  }

  evaluate(text: string, frameId: number, mayChangeState: boolean): protocol.ValueInfo | null {
    const { inspection } = this.stopped();
    const { evaluator } = this.controller;
    const { frame, level } = inspection.frameWithId(frameId);
    const tape = new Tape();
    const isEdit = mayChangeState && !variablesInScope(frame).some(({ name }) => name === text.trim());
    const value = isEdit
      ? this.edit((top) => evaluator.execute(text, entryAtLevel(top, level).frame, tape))
      : evaluator.valueOf(text, frame);
    return value === undefined ? null : inspection.describe(value);
  }

  completions(frameId: number): protocol.Completion[] {
    const { frame } = this.stopped().inspection.frameWithId(frameId);
    const { namespace, hll } = frame.routine;
    const globals = new Set([...namespace.globals.keys(), ...hll.namespace.globals.keys()]);
    return [
      ...variablesInScope(frame).map(({ name }) => ({ label: name, kind: 'variable' as const })),
      ...[...globals].map((label) => ({ label, kind: 'function' as const })),
      ...[...opNames()].map((label) => ({ label, kind: 'keyword' as const })),
    ];
  }

  exceptionInfo(): protocol.ExceptionInfo {
    const { frame, thrown } = this.stopped();
    if (thrown === undefined) throw new Error('The program is not stopped at an exception.');
    return {
      typeName: show({ type: 'P', value: thrown.exception }).type,
      message: textOf(exceptionState(thrown.exception).message),
      isHandled: thrown.isHandled,
      backtrace: traceText(new Trace(frame)),
    };
  }

  loadedSources(): protocol.SourceInfo[] {
    return this.controller.sources.all();
  }

  sourceText(name: string): string {
    return this.controller.sources.textOf(name);
  }

  disassemble(address: number, count: number): protocol.InstructionInfo[] {
    this.stopped();
    return this.controller.sources.disassemble(address, count);
  }

  private stopped(): Stopped {
    if (this.controller.stopped === undefined) throw new Error('The program is not stopped.');
    return this.controller.stopped;
  }

  /** Applies a change, and records it for replays. A failed change is recorded too, as it may have had side effects. */
  private edit<Result>(change: (top: Frame) => Result): Result {
    const { frame, moment } = this.stopped();
    const repeat = (top: Frame): void => {
      try {
        change(top);
      } catch {
        // The user saw this error when the edit was first made.
      }
    };
    this.controller.edits.add({ moment, isJump: false, repeat }, true);
    return change(frame);
  }

  private assign(top: Frame, path: ValuePath, expression: string): TypedValue {
    const variable = valueAt(top, path);
    if (variable?.set === undefined) throw new Error('That variable is gone.');
    const { type } = variable;
    const value = this.controller.evaluator.valueAs(type, expression, entryAtLevel(top, path[0]).frame);
    variable.set(value);
    return { type, value };
  }
}
