import { distance } from 'fastest-levenshtein';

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

/** The edit distance, where swapping two letters counts as one edit. */
export function countEdits(word: string, candidate: string): number {
  const edits = distance(word, candidate);
  const sorted = (text: string): string => [...text].sort().join('');
  return edits === 2 && sorted(word) === sorted(candidate) ? 1 : edits;
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
}
