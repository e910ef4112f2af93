import type { Frame } from '../frame';

/** Where a lexical is looked for: in one frame, from that frame outwards, or in its callers. */
export type Search = 'frame' | 'outer' | 'dynamic';

/** The names that the search can find, nearest first. */
export function lexicalNames(start: Frame | null, search: Search): string[] {
  const next = (frame: Frame): Frame | null => {
    if (search === 'frame') return null;
    return search === 'outer' ? frame.outer : frame.previous;
  };
  // A chain of frames may be a circle.
  const scopes = new Set<Frame>();
  let frame = search === 'dynamic' && start !== null ? start.previous : start;
  for (; frame !== null && !scopes.has(frame); frame = next(frame)) scopes.add(frame);
  return [...scopes].flatMap((scope) => (scope.isNative ? [] : [...scope.routine.lexicals.keys()]));
}
