// Keeps a tail call's caller in the call chain where Parrot does: until the callee has bound its parameters. If the
// callee has no parameters, the caller stays, along with its handlers and dynamic lexicals.
import type { Frame } from '../frame';

/** The most tail callers kept in a row. Parrot hits its recursion limit here; this VM goes on in constant memory. */
const MOST_KEPT = 1000;

/** `next` is what invoking the callee gave, which is a new frame only if the callee is a sub. */
export function completeTailCall(from: Frame, next: Frame): Frame {
  if (next.pc !== 0 || next.caller !== from.caller || next.isNative) return next;
  next.errorFlags = from.errorFlags;
  if (from.extras !== null || !next.routine.takesParameters) keepInChain(from, next);
  return next;
}

function keepInChain(from: Frame, next: Frame): void {
  const own = from.ensureExtras();
  const earlier = own.tailCaller;
  const count = (earlier?.count ?? 0) + 1;
  const isKept = !next.routine.takesParameters && count <= MOST_KEPT;
  const extras = next.ensureExtras();
  extras.tailCaller = isKept ? { frame: from, pc: from.pc, count } : earlier;
  extras.bindingCaller = next.routine.takesParameters ? from : null;
  own.bindingCaller = null;
}
