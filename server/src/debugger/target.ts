import { fileIdentity } from '../source/platform/paths';
import { vm } from '../vm/current';
import { Trace, traceText } from '../vm/exceptions/backtrace';
import { exceptionState } from '../vm/exceptions/throw';
import { textOf } from '../vm/values/string';
import { Inspection } from './inspection/inspection';
import { taskWithId } from './inspection/threads';
import { show } from './inspection/values';
import type * as protocol from './protocol';
import { callsOnLine } from './stops/line-calls';
import { ValueRequests } from './value-requests';

/** Answers the adapter's requests. */
export class DebugTarget extends ValueRequests implements protocol.Target {
  setBreakpoints(
    path: string,
    text: string | null,
    wanted: readonly protocol.LineBreakpoint[],
  ): protocol.BreakpointState[] {
    const { conditions, editedFiles, sources } = this.controller;
    const { breakpoints } = conditions;
    // An editor sends a file's breakpoints when it saves it, which is the time to say that a restart is needed.
    if (text !== null)
      for (const loaded of breakpoints.lines.loadedTexts(path)) editedFiles.now()(path, loaded);
    return breakpoints.setLines(fileIdentity(path), sources.oldVersionNamed(path) ?? { path, text }, wanted);
  }

  setUnsavedText(path: string, text: string | null): void {
    this.controller.editedFiles.setUnsavedText(path, text);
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

  resume(motion: protocol.Motion, byInstruction: boolean, threadId: number | null): void {
    this.controller.resume({ motion, byInstruction, threadId });
  }

  callsOnLine(frameId: number): protocol.CallInfo[] {
    const stopped = this.stopped();
    return frameId === 0 && stopped.thrown === undefined
      ? callsOnLine(stopped, this.controller.sourceMap)
      : [];
  }

  stepIntoCall(callId: number): void {
    if (!this.callsOnLine(0).some(({ id }) => id === callId))
      throw new Error('This line makes no such call.');
    this.controller.resume({ motion: 'over', byInstruction: false, threadId: null, intoCall: callId });
  }

  restartFrame(frameId: number): void {
    const { functionAddress } = this.stopped().inspection.frameWithId(frameId);
    this.controller.resume({ motion: 'restart', address: functionAddress });
  }

  pause(): void {
    if (this.controller.stopped === undefined) this.controller.stopSoon('pause');
  }

  jumpTarget(path: string, text: string | null, wanted: number): { id: number; line: number } | null {
    const { frame, thrown } = this.stopped();
    if (thrown !== undefined) return null;
    const { conditions, sources } = this.controller;
    const { entries, line } = conditions.breakpoints.lines.bind(
      sources.oldVersionNamed(path) ?? { path, text },
      wanted,
    );
    const entry = entries.find(({ sub }) => sub === frame.routine.compiled);
    return entry === undefined || line === undefined ? null : { id: entry.index, line };
  }

  jump(index: number, threadId: number | null): void {
    const { frame, moment, thrown } = this.stopped();
    if (taskWithId(threadId) !== vm.task) throw new Error('Only the thread that has stopped can jump.');
    if (thrown !== undefined || frame.routine.compiled.instructions[index] === undefined) {
      throw new Error("The program can't jump there.");
    }
    this.controller.edits.add({ moment, isJump: true, repeat: (top) => (top.pc = index) }, false);
    this.controller.stopSoon('goto');
    this.resume('continue', false, null);
  }

  setSourceView(view: protocol.SourceView | null): protocol.SourceView {
    const { sourceMap, sources, stopped } = this.controller;
    sourceMap.view = view ?? (sourceMap.view === 'pir' ? 'annotated' : 'pir');
    if (stopped !== undefined) stopped.inspection = new Inspection(stopped, sourceMap, sources);
    return sourceMap.view;
  }

  stack(
    threadId: number | null,
    start: number,
    count: number,
  ): { frames: protocol.FrameInfo[]; total: number } {
    return this.stopped().inspection.stack(taskWithId(threadId), start, count);
  }

  scopes(frameId: number): protocol.ScopeInfo[] {
    return this.stopped().inspection.scopes(frameId);
  }

  exceptionInfo(): protocol.ExceptionInfo {
    const { frame, thrown, inspection } = this.stopped();
    if (thrown === undefined) throw new Error('The program is not stopped at an exception.');
    return {
      typeName: show({ type: 'P', value: thrown.exception }).type,
      message: textOf(exceptionState(thrown.exception).message),
      isHandled: thrown.isHandled,
      backtrace: inspection.backtraceInSource() ?? traceText(new Trace(frame)),
    };
  }

  loadedSources(): protocol.SourceInfo[] {
    return this.controller.sources.all();
  }

  sourceText(name: string): string {
    return this.controller.sources.textOf(name);
  }

  generatedCode(path: string): protocol.GeneratedCode[] {
    return this.controller.sources.generatedFrom(path);
  }

  disassemble(address: number, count: number): protocol.InstructionInfo[] {
    this.stopped();
    return this.controller.sources.disassemble(address, count);
  }
}
