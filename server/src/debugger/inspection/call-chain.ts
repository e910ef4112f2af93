import { Trace, type TraceEntry } from '../../vm/exceptions/backtrace';
import { CallerWalk, type Frame } from '../../vm/frame';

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
