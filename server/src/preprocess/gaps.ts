import { guessAround, type Expansion, type Origin } from '../source/origin';

/**
 * The missing text that has been met so far, reading a program from its start. It may define a name that later
 * text uses. A file that is only guessed to belong to the program gets no such benefit from the program's gaps, so
 * a guess clears an error only by finding the definition.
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
