// What a tail call leaves of its caller. On Parrot, the caller stays in the call chain until the callee has bound its
// parameters. So for a callee with none it stays for good, with its handlers and its dynamic lexicals.
import type { Frame } from '../frame';

/** Parrot's recursion limit ends a longer run of such calls. Here it goes on, in constant memory. */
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
