import { closestName } from './closest-name';

/**
 * Bounds the names that are compared in search of misspellings. Each unknown name is compared with every known one,
 * so without a bound a file full of errors would take quadratic time.
 */
export class SearchBudget {
  /** In names compared. */
  spent = 0;

  constructor(private readonly limit: number) {}

  get isSpent(): boolean {
    return this.spent >= this.limit;
  }

  /** All the candidates, or none once the budget is spent. Listing them takes time too, so it is put off. */
  take(listCandidates: () => Iterable<string>): string[] {
    if (this.isSpent) return [];
    const candidates = [...listCandidates()];
    this.spent += candidates.length;
    return candidates;
  }

  closestName(name: string, listCandidates: () => Iterable<string>): string | undefined {
    return closestName(name, this.take(listCandidates));
  }
}
