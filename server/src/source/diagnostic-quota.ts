import type { Diagnostic } from './diagnostic';

/** A diagnostic takes more memory than the line that it is about, and nobody reads this many. */
export const MAX_DIAGNOSTICS = 100_000;

/** Of things to warn about, as many as could be shown, and one more so that the limit is seen to be passed. */
export function worthReporting<Item>(items: readonly Item[]): readonly Item[] {
  return items.slice(0, MAX_DIAGNOSTICS + 1);
}

/** Counts a program's diagnostics. Past the limit it lets through only the first of each code, so that no error is missed. */
export class DiagnosticQuota {
  /** Says that the limit is passed, at the first diagnostic beyond it. */
  private notice: Diagnostic | undefined;
  private readonly codesPastLimit = new Set<string>();

  /** `count` is that of the earlier stages. */
  constructor(public count = 0) {}

  get isExceeded(): boolean {
    return this.count > MAX_DIAGNOSTICS;
  }

  /** Empty if the limit is not passed, or was passed by an earlier stage. */
  get notices(): Diagnostic[] {
    return this.notice === undefined ? [] : [this.notice];
  }

  /** Whether a cached result with these diagnostics would be the same if it were made now. */
  hasRoomFor(diagnostics: readonly Diagnostic[]): boolean {
    return diagnostics.length === 0 || this.count + diagnostics.length <= MAX_DIAGNOSTICS;
  }

  /** If so, what was made since the count was `earlier` must not be cached. */
  mayHaveDroppedSince(earlier: number): boolean {
    return this.isExceeded && this.count > earlier;
  }

  /** Counts the diagnostics from an index on, and removes those that are not let through. */
  trim(diagnostics: Diagnostic[], from: number): void {
    if (from >= diagnostics.length) return;
    for (const diagnostic of this.admitted(diagnostics.splice(from))) diagnostics.push(diagnostic);
  }

  /** Counts the diagnostics, and gives those that are let through. */
  admitted(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.filter((diagnostic) => this.admits(diagnostic));
  }

  private admits({ code, origin }: Diagnostic): boolean {
    if (++this.count <= MAX_DIAGNOSTICS) return true;
    if (this.count === MAX_DIAGNOSTICS + 1) {
      const limit = MAX_DIAGNOSTICS.toLocaleString('en-US');
      const message = `The program is over the limit of ${limit} errors and warnings, so not all are shown.`;
      this.notice = { code: 'limit-exceeded', severity: 'warning', message, origin };
    }
    if (this.codesPastLimit.has(code)) return false;
    this.codesPastLimit.add(code);
    return true;
  }
}
