import { fileIdentity } from '../source/platform/paths';
import { Trace, traceText } from '../vm/exceptions/backtrace';
import { exceptionState } from '../vm/exceptions/throw';
import { textOf } from '../vm/values/string';
import { Inspection } from './inspection/inspection';
import { show } from './inspection/values';
import type * as protocol from './protocol';
import { ValueRequests } from './value-requests';

/** Answers the adapter's requests. */
export class DebugTarget extends ValueRequests implements protocol.Target {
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
}
