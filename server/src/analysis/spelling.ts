import { countEdits } from '../syntax/spelling';

/** The candidate that `name` is most likely a misspelling of, if any is close enough. */
export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  const lowerCase = name.toLowerCase();
  let limit = Math.min(Math.floor(name.length / 3), 3);
  let closest: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > limit) continue;
    const edits = countEdits(lowerCase, candidate.toLowerCase());
    if (edits > limit) continue;
    closest = candidate;
    limit = edits - 1;
  }
  return closest;
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean '${suggestion}'?`;
}
