import type { Diagnostic } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type { Statement } from '../syntax/statement';
import type { Macro } from './definitions';
import type { Include, MacroCall, MacroReference } from './program';
import type { TailReading } from './tail-warning';

/** What one passage gives. */
export class Output {
  readonly statements: Statement[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly includes: Include[] = [];
  /** In the order of their definition. */
  readonly macros: Macro[] = [];
  readonly macroReferences: MacroReference[] = [];
  readonly macroCalls: MacroCall[] = [];
  /** Those of the files that it includes. */
  readonly tails: TailReading[] = [];
  /** Its expanded text, in pieces. */
  readonly texts: string[] = [];
  /** The includes whose text is not known, or not all of it. */
  readonly gaps: Origin[] = [];

  addGap(origin: Origin): void {
    this.gaps.push(origin);
    this.statements.push({ kind: 'gap', origin });
  }
}
