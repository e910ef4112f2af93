// Pairs `.sub` with `.end`, which may come from different passages, macros or files.
import { type Diagnostic, errorAt } from '../source/diagnostic';
import type { BodyStatement, EndStatement, SubStatement } from '../syntax/statement';
import type { FinishedOutput } from './output';
import type { Section } from './program';

/** The cached sections of each output that does not depend on its neighbours. */
export type SectionCache = WeakMap<FinishedOutput, readonly Section[]>;

export class SectionBuilder {
  readonly sections: Section[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private header: SubStatement | undefined;
  private statements: BodyStatement[] = [];
  private repairs = 0;

  constructor(private readonly cache: SectionCache) {}

  add(output: FinishedOutput): void {
    const startsOutside = this.header === undefined;
    const cached = startsOutside ? this.cache.get(output) : undefined;
    if (cached) {
      for (const section of cached) this.sections.push(section);
      return;
    }
    const { sections, repairs } = this;
    const firstSection = sections.length;
    for (const statement of output.statements) {
      if (statement.kind === 'sub') this.openSub(statement);
      else if (statement.kind === 'end') this.closeSub(statement);
      else this.statements.push(statement);
    }
    if (this.header) return;
    this.closeTopLevel();
    if (startsOutside && this.repairs === repairs) this.cache.set(output, sections.slice(firstSection));
  }

  finish(): void {
    this.closeUnfinishedSub();
  }

  private openSub(header: SubStatement): void {
    this.closeUnfinishedSub();
    this.closeTopLevel();
    this.header = header;
  }

  private closeSub(end: EndStatement | undefined): void {
    const header = this.header ?? this.inventHeader(end);
    if (header) this.sections.push({ kind: 'sub', header, statements: this.statements.splice(0), end });
    this.header = undefined;
  }

  private closeTopLevel(): void {
    if (this.statements.length > 0)
      this.sections.push({ kind: 'topLevel', statements: this.statements.splice(0) });
  }

  private closeUnfinishedSub(): void {
    if (!this.header) return;
    this.repairs++;
    // A broken line near the end is taken for the `.end`, and has its error already.
    const last = this.statements.findLastIndex((statement) => !isTopLevel(statement));
    const after = this.statements.splice(last + 1);
    if (this.statements[last]?.kind !== 'broken') {
      const parrotMessage = 'syntax error, unexpected $end';
      this.diagnostics.push(
        errorAt(this.header.origin, 'missing-end', 'This sub has no .end.', parrotMessage),
      );
    }
    this.closeSub(undefined);
    this.statements = after;
    this.closeTopLevel();
  }

  /** For an `.end` outside a sub: the code before it becomes a sub, so that it gets one error. */
  private inventHeader(end: EndStatement | undefined): SubStatement | undefined {
    this.repairs++;
    const first = this.statements.findIndex((statement) => !isTopLevel(statement));
    const body = first === -1 ? [] : this.statements.splice(first);
    this.closeTopLevel();
    this.statements = body;
    const origin = (body.at(0) ?? end)?.origin;
    if (origin && body.at(0)?.kind !== 'broken') {
      const message = body.length > 0 ? 'A .sub line is missing here.' : 'This .end has no .sub.';
      this.diagnostics.push(errorAt(origin, 'missing-sub', message, 'syntax error, unexpected ESUB'));
    }
    if (!origin || body.length === 0) return undefined;
    const name = { kind: 'string', value: '', encoding: 'ascii', origin } as const;
    return { kind: 'sub', name, flags: [], isBroken: true, origin };
  }
}

function isTopLevel({ kind }: BodyStatement): boolean {
  return ['namespace', 'hll', 'hllMap', 'loadlib', 'pragma', 'const', 'gap'].includes(kind);
}
