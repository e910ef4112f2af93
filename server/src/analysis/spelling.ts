export { closestName } from '../spelling/closest-name';
export { SearchBudget } from '../spelling/search-budget';

/** The names that may be compared for suggestions. They are enough for hundreds of errors in a large sub. */
export const MAX_COMPARISONS = 250_000;

/** A sentence to append to a message, or nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : ` Did you mean '${suggestion}'?`;
}
