import { vm } from '../../vm/current';
import { subNameOf, Trace, type TraceEntry } from '../../vm/exceptions/backtrace';
import { CallerWalk, type Frame } from '../../vm/frame';
import type { Task } from '../../vm/tasks/task';
import { isMadeUpName } from '../sources/inline-blocks';
import type { SourceMap } from '../sources/source-map';
import { isBetweenInstructions, taskWithId } from './threads';

/** The frame and its callers, each once. */
function entriesFrom(top: Frame): TraceEntry[] {
  return [...new Trace(top).entries()];
}

/** Finds a frame again in a replay, where every frame and task is a new object. */
export interface FrameAddress {
  readonly taskId: number;
  /** How many calls below the task's top it is. */
  readonly level: number;
}

/** `top` is the frame that is stopped. A task that has not started has no frames. */
export function entriesOf(task: Task, top: Frame): TraceEntry[] {
  if (task === vm.task) return entriesFrom(top);
  const entries = entriesFrom(task.place);
  if (isBetweenInstructions(task)) entries[0] = { frame: task.place, pc: task.place.pc };
  return entries;
}

export function entryAt(top: Frame, { taskId, level }: FrameAddress): TraceEntry {
  return entriesOf(taskWithId(taskId), top)[level];
}

export function hasCaller(frame: Frame, wanted: Frame | null): boolean {
  const walk = new CallerWalk();
  for (let caller = walk.after(frame); caller !== null; caller = walk.after(caller)) {
    if (caller === wanted) return true;
  }
  return false;
}

/** In the annotated view, a name that the compiler made up is not shown. */
export function functionNameOf(frame: Frame, sourceMap: SourceMap): string {
  const { compiled } = frame.routine;
  const name = subNameOf(frame);
  if (!isMadeUpName(name)) return name;
  if (sourceMap.view === 'pir' || sourceMap.annotatedSub(compiled) === undefined)
    return name || '(anonymous)';
  return name !== '' && compiled.outer === undefined ? '(top level)' : '(anonymous)';
}
