import { compactList } from '../source/compact';
import type { Diagnostic } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type { Statement } from '../syntax/statement';
import type { Macro } from './definitions';
import type { Include, MacroCall, MacroReference } from './program';
import type { TailReading } from './tail-warning';

/** What one passage gives, once it is read. */
export type FinishedOutput = {
  readonly [List in Exclude<keyof Output, 'addGap' | 'finish'>]: Readonly<Output[List]>;
};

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

  /** There is one for each sub, and most of its lists are empty. */
  finish(): FinishedOutput {
    return {
      statements: compactList(this.statements),
      diagnostics: compactList(this.diagnostics),
      includes: compactList(this.includes),
      macros: compactList(this.macros),
      macroReferences: compactList(this.macroReferences),
      macroCalls: compactList(this.macroCalls),
      tails: compactList(this.tails),
      texts: compactList(this.texts),
      gaps: compactList(this.gaps),
    };
  }
}
