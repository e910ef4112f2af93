// Globs come from a project's own files, so none may take long to match. picomatch turns a glob into a regular
// expression, on which JavaScript's engine backtracks: `*a*a*a…*b` would take years. The expression is therefore matched
// here, by working out once, for each part and each start, all the places where that part can end.
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import picomatch from 'picomatch';

type Part = AST.Element | AST.Pattern;
type Offsets = ReadonlySet<number>;

/** Gives a test of names that have `/` between their parts. */
export function globMatcher(glob: string, options: { dot?: boolean } = {}): (name: string) => boolean {
  const { source } = picomatch.makeRe(glob, options);
  const pattern = new RegExpParser().parsePattern(source);
  return (name) => name === glob || new NameMatch(name).ends(pattern, 0).size > 0;
}

const stickyExpressions = new WeakMap<Part, RegExp>();

class NameMatch {
  private readonly known = new Map<Part, Offsets[]>();

  constructor(private readonly name: string) {}

  /** Where the part can end, if it starts at that offset. */
  ends(part: Part, start: number): Offsets {
    const byStart = this.known.get(part) ?? [];
    this.known.set(part, byStart);
    return (byStart[start] ??= new Set(this.findEnds(part, start)));
  }

  private findEnds(part: Part, start: number): Iterable<number> {
    if (part.type === 'Quantifier') return this.endsOfRepeat(part, start);
    if (!('alternatives' in part)) return this.endsOfLeaf(part, start);
    if (part.type !== 'Assertion') return this.endsOfChoice(part.alternatives, start);
    const isFound =
      part.kind === 'lookahead'
        ? this.endsOfChoice(part.alternatives, start).length > 0
        : this.canEndAt(part.alternatives, start);
    return isFound === part.negate ? [] : [start];
  }

  private endsOfChoice(alternatives: readonly AST.Alternative[], start: number): number[] {
    return alternatives.flatMap(({ elements }) =>
      elements.reduce((starts, element) => this.step(element, starts), [start]),
    );
  }

  private canEndAt(alternatives: readonly AST.Alternative[], end: number): boolean {
    for (let start = end; start >= 0; start--) {
      if (this.endsOfChoice(alternatives, start).includes(end)) return true;
    }
    return false;
  }

  private endsOfRepeat({ element, min, max }: AST.Quantifier, start: number): Offsets {
    let latest = [start];
    let count = 0;
    // More turns than the name has characters lead nowhere new.
    for (; count < Math.min(min, this.name.length + 1); count++) latest = this.step(element, latest);
    const ends = new Set(latest);
    for (; count < max && latest.length > 0; count++) {
      latest = this.step(element, latest).filter((end) => !ends.has(end));
      for (const end of latest) ends.add(end);
    }
    return ends;
  }

  /** A character, a class or an anchor, on which JavaScript's engine has nothing to backtrack. */
  private endsOfLeaf(part: Part, start: number): number[] {
    const expression = stickyExpressions.get(part) ?? new RegExp(part.raw, 'y');
    stickyExpressions.set(part, expression);
    expression.lastIndex = start;
    return expression.test(this.name) ? [expression.lastIndex] : [];
  }

  private step(part: Part, starts: readonly number[]): number[] {
    const ends = new Set<number>();
    for (const start of starts) for (const end of this.ends(part, start)) ends.add(end);
    return [...ends];
  }
}
