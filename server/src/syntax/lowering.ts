import {
  type Diagnostic,
  errorAt,
  type Fix,
  NOT_SUPPORTED,
  portabilityAt,
  replacement,
} from '../source/diagnostic';
import type { Language } from '../source/files';
import type { Span } from '../source/span';
import type { TextRange } from './parser';
import type { Statement } from './statement';
import type { HeredocBody } from './tokens';

/** Text to lower: part of a file, or what macros expanded to. */
export interface LoweringInput {
  readonly text: string;
  readonly language: Language;
  locate(start: number, end: number): Span;
}

export interface LoweringOutput {
  readonly statements: Statement[];
  readonly diagnostics: Diagnostic[];
}

export const SYNTAX_ERROR = 'syntax-error';
export const UNKNOWN_MACRO = 'unknown-macro';

/** Abandons the statement being lowered, which becomes a broken one. */
export class BrokenLine extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** What the lowering functions share: the text, and where their results go. */
export class Lowering {
  /** By the offset of the `<<`. */
  readonly heredocs = new Map<number, HeredocBody>();

  constructor(
    readonly input: LoweringInput,
    readonly output: LoweringOutput,
  ) {}

  textOf({ start, end }: TextRange): string {
    return this.input.text.slice(start, end);
  }

  originOf({ start, end }: TextRange): Span {
    return this.input.locate(start, end);
  }

  add(statement: Statement): void {
    this.output.statements.push(statement);
  }

  report(diagnostic: Diagnostic): void {
    this.output.diagnostics.push(diagnostic);
  }

  /** Reports a form that Parrot 8 refuses. `modern` is the text to put in its place, if that is safe. */
  reportOldForm(range: TextRange, message: string, modern?: string, parrotMessage = 'syntax error'): void {
    const diagnostic = portabilityAt(this.originOf(range), message, this.rewrite(range, modern));
    this.report({ ...diagnostic, parrotMessage });
  }

  /** Text that a macro pieced together is written in no one place, so it gets no fix. */
  rewrite(range: TextRange, newText: string | undefined): Fix | undefined {
    const origin = this.originOf(range);
    if (newText === undefined || origin.text !== this.textOf(range)) return undefined;
    return replacement(origin, newText);
  }

  syntaxError(range: TextRange, message: string, parrotMessage = 'syntax error'): Diagnostic {
    return errorAt(this.originOf(range), SYNTAX_ERROR, message, parrotMessage);
  }

  notSupported(range: TextRange, message: string): Diagnostic {
    return errorAt(this.originOf(range), NOT_SUPPORTED, message, 'syntax error');
  }

  fail(range: TextRange, message: string, parrotMessage?: string): never {
    throw new BrokenLine(this.syntaxError(range, message, parrotMessage));
  }
}
