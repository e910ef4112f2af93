import { countEdits } from '../spelling/closest-name';

export { countEdits };

/** The candidate that `word` is most likely a misspelling of, if any is close enough. */
export function closestSpelling(word: string, candidates: Iterable<string>): string | undefined {
  let closest: string | undefined;
  let limit = word.length < 3 ? 1 : 2;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const edits = countEdits(word.toLowerCase(), candidate.toLowerCase());
    if (edits > limit) continue;
    closest = candidate;
    limit = edits - 1;
  }
  return closest;
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
}
