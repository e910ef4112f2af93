// Decides whether a name that nothing is seen to define deserves a warning.
import { closestName, didYouMean, SearchBudget } from '../../analysis/spelling';
import type { Diagnostic } from '../../source/diagnostic';
import { countEdits } from '../../syntax/spelling';
import type { Text } from '../model/constants';
import type { Module, Point } from '../model/code-module';
import { ExpectedFailures, type Guard } from './expected-failures';
import { type Spellings, spellingsOf } from './spelled-words';

export interface UndefinedName {
  readonly at: Point;
  readonly name: Text;
  readonly code: string;
  readonly message: string;
  /** The names that could stand in its place. */
  readonly candidates: () => Iterable<string>;
  /** It may be defined by code that can't be seen. */
  readonly mayBeDefined: boolean;
  /** The candidates are so many, and so loosely related, that one may be close by chance. */
  readonly hasManyCandidates?: boolean;
}

/** More than analysis has, since a correct program searches too: for each name that unseen code may define. */
const MAX_COMPARISONS = 2_000_000;

/** Shorter names, such as `is` and `isa`, are one letter apart by chance. */
const SHORTEST_SLIP = 4;

/** One letter is added, lost, changed or swapped. Names that differ in a digit, a sign or their case are meant to. */
function isSlipOf(name: string, known: string): boolean {
  if (Math.abs(name.length - known.length) > 1 || name.length < SHORTEST_SLIP) return false;
  if (countEdits(name, known) !== 1) return false;
  const withoutLetters = (text: string): string => text.replace(/\p{L}/gu, '');
  // Another first letter mostly makes another name, as in `getter` and `setter`.
  if (name.slice(1) === known.slice(1)) return false;
  const isOtherCase = name.toLowerCase() === known.toLowerCase();
  return !isOtherCase && withoutLetters(name) === withoutLetters(known);
}

/** `fall` and `fill`, or `file` and `files`, are both words. */
function mayBeOtherWord(name: string, known: string): boolean {
  const isReplaced = name.length === known.length && [...name].sort().join() !== [...known].sort().join();
  return (isReplaced && name.length < 6) || name === `${known}s` || known === `${name}s`;
}

export class Judge {
  private readonly failures: ExpectedFailures;
  private readonly budget = new SearchBudget(MAX_COMPARISONS);
  private spellings: Spellings | undefined;

  constructor(private readonly module: Module) {
    this.failures = new ExpectedFailures(module);
  }

  guardAt(at: Point): Guard {
    return this.failures.guardAt(at);
  }

  /** For names that are looked through in order to list the candidates. */
  countSearch(names: number): void {
    this.budget.spent += names;
  }

  isSpelledAsData(name: string): boolean {
    return this.currentSpellings().asData.has(name);
  }

  /** Where there is any doubt, only a slip from a known name is reported, and only if it is made once. */
  report({
    at,
    name,
    code,
    message,
    candidates,
    mayBeDefined,
    hasManyCandidates,
  }: UndefinedName): Diagnostic | undefined {
    if (mayBeDefined && this.isSpelledElsewhere(name.value)) return undefined;
    const known = this.budget.take(candidates);
    const slip = known.find(
      (candidate) =>
        isSlipOf(name.value, candidate) && !(hasManyCandidates && mayBeOtherWord(name.value, candidate)),
    );
    if (mayBeDefined && slip === undefined) return undefined;
    const guard = this.guardAt(at);
    if (guard === 'near' || (guard === 'distant' && slip === undefined)) return undefined;
    const meant = slip ?? closestName(name.value, known);
    return { code, severity: 'warning', message: message + didYouMean(meant), origin: name.origin, meant };
  }

  private isSpelledElsewhere(name: string): boolean {
    return this.isSpelledAsData(name) || (this.currentSpellings().lookUps.get(name) ?? 0) > 1;
  }

  private currentSpellings(): Spellings {
    return (this.spellings ??= spellingsOf(this.module));
  }
}
