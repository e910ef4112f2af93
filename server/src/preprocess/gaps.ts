import { guessAround, type Expansion, type Origin } from '../source/origin';

/**
 * Tracks the missing includes seen so far. Missing text may define any name, so it suppresses errors about unknown
 * names after it. A file that is only guessed to belong to the program does not inherit the program's gaps: a guess
 * clears an error only by finding the definition.
 */
export class Gaps {
  /** Undefined stands for the program's own text. */
  private readonly affected = new Set<Expansion | undefined>();

  add(origin: Origin): void {
    this.affected.add(undefined).add(guessAround(origin));
  }

  mayDefineNamesFor(origin: Origin): boolean {
    return this.affected.size > 0 && this.affected.has(guessAround(origin));
  }
}
