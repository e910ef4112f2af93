// A coroutine that is resumed by a sub which it once called makes the chain of callers a circle.
import { Trace, type TraceEntry } from '../vm/exceptions/backtrace';
import type { Frame } from '../vm/frame';

/** The frame and its callers, each once. */
export function entriesFrom(top: Frame): TraceEntry[] {
  return [...new Trace(top).entries()];
}

export function entryAtLevel(top: Frame, level: number): TraceEntry {
  return entriesFrom(top)[level];
}

/** A step asks at each call and return, so this allocates nothing: a walk at half speed meets it in a circle. */
export function hasCaller(frame: Frame, wanted: Frame | null): boolean {
  let slow = frame;
  for (let caller = frame.caller, count = 1; caller !== null; caller = caller.caller, count++) {
    if (caller === wanted) return true;
    if (caller === slow) return false;
    if (count % 2 === 0) slow = slow.caller as Frame;
  }
  return false;
}
