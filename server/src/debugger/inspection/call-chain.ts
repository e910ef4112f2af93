import { subNameOf, Trace, type TraceEntry } from '../../vm/exceptions/backtrace';
import { CallerWalk, type Frame } from '../../vm/frame';
import { isMadeUpName } from '../sources/inline-blocks';
import type { SourceMap } from '../sources/source-map';

/** The frame and its callers, each once. */
export function entriesFrom(top: Frame): TraceEntry[] {
  return [...new Trace(top).entries()];
}

export function entryAtLevel(top: Frame, level: number): TraceEntry {
  return entriesFrom(top)[level];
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
