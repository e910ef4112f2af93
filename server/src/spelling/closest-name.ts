// What counts as a misspelling. The checker and the VM both go by this, so it imports no other layer.
import { distance } from 'fastest-levenshtein';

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

/** The edit distance, where swapping two letters counts as one edit. */
export function countEdits(word: string, candidate: string): number {
  const edits = distance(word, candidate);
  const maySwap = edits === 2 && word.length === candidate.length;
  return maySwap && sortedLetters(word) === sortedLetters(candidate) ? 1 : edits;
}

function sortedLetters(text: string): string {
  return [...text].sort().join('');
}
