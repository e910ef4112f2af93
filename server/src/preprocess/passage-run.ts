// Preprocesses one passage, and notes what the result depends on.
import { errorAt } from '../source/diagnostic';
import type { Language } from '../source/files';
import type { Expansion, Origin, SourceFile } from '../source/origin';
import { Passage, Span } from '../source/span';
import { type LogicalLine, needsExpansion, splitLines, tokensOf } from '../syntax/lines';
import { lowerLines, salvageLine } from '../syntax/lower';
import type { LoweringInput } from '../syntax/lowering';
import type { Macro } from './definitions';
import type { ExpandedText } from './expanded-text';
import { type ExpanderHost, LineExpander } from './expander';
import { type IncludeEnvironment, includedLanguage, isUnchanged, resolveInclude } from './includes';
import { LIMIT_EXCEEDED, LimitError, MAX_PROGRAM_EXPANSION, type Usage } from './limits';
import { Output } from './output';
import { codeOf } from './tails';

/** The preprocessor's state, carried from one passage to the next. */
export interface Environment extends IncludeEnvironment {
  readonly macros: Map<string, Macro>;
  callsNumbered: number;
}

/** A result with one of these diagnostics depends on more than its text, macros and includes, and is not reused. */
const UNREPEATABLE = new Set([LIMIT_EXCEEDED, 'include-cycle', 'unreadable-include']);

/** Generated code includes the same constants in sub after sub. */
const linesByFile = new WeakMap<SourceFile, readonly LogicalLine[]>();

export class PassageRun implements ExpanderHost {
  readonly output = new Output();
  /** The macros that it looked up before it defined them itself, and what it found. */
  private readonly lookups = new Map<string, Macro | undefined>();
  /** The passages that asked for their file's `.DATA`, and what they got. */
  private readonly dataLookups = new Map<Passage, Macro | undefined>();
  private readonly definedHere = new Set<string>();
  private readonly firstCallNumber: number;
  private callsNumbered = 0;
  private readonly cost: Usage;
  private readonly isRepeatable: boolean;
  /** Most subs have no macro and no include. */
  private readonly standsAlone: boolean;

  constructor(
    passage: Passage,
    expansion: Expansion | undefined,
    private language: Language,
    private readonly environment: Environment,
  ) {
    this.firstCallNumber = environment.callsNumbered;
    const before = { ...this.usage };
    this.readPassage(passage, splitLines(passage.text), expansion);
    this.cost = {
      includes: this.usage.includes - before.includes,
      includedCharacters: this.usage.includedCharacters - before.includedCharacters,
      expandedTokens: this.usage.expandedTokens - before.expandedTokens,
    };
    const { diagnostics, includes, macros } = this.output;
    this.isRepeatable = !diagnostics.some(({ code }) => UNREPEATABLE.has(code));
    const uses =
      this.lookups.size + this.dataLookups.size + includes.length + macros.length + this.callsNumbered;
    this.standsAlone = uses === 0 && this.cost.expandedTokens === 0;
  }

  /** Reuses the cached result if it is still valid, applying its effects to the environment. */
  replay(): boolean {
    if (!this.isRepeatable) return false;
    if (this.standsAlone) return true;
    const { environment, output, usage, cost } = this;
    if (this.callsNumbered > 0 && environment.callsNumbered !== this.firstCallNumber) return false;
    for (const [name, macro] of this.lookups) {
      if (environment.macros.get(name) !== macro) return false;
    }
    if (!output.includes.every((include) => isUnchanged(include, environment))) return false;
    for (const [passage, data] of this.dataLookups) {
      if (environment.tails.of(passage.file)?.data !== data) return false;
    }

    for (const macro of output.macros) environment.macros.set(macro.name.text, macro);
    environment.callsNumbered += this.callsNumbered;
    usage.includes += cost.includes;
    usage.includedCharacters += cost.includedCharacters;
    usage.expandedTokens += cost.expandedTokens;
    return true;
  }

  get usage(): Usage {
    return this.environment.usage;
  }

  lookUp(name: string): Macro | undefined {
    const macro = this.environment.macros.get(name);
    if (!this.definedHere.has(name)) this.lookups.set(name, macro);
    return macro;
  }

  lookUpData(passage: Passage): Macro | undefined {
    const data = this.environment.tails.of(passage.file)?.data;
    this.dataLookups.set(passage, data);
    return data;
  }

  define(macro: Macro): void {
    this.definedHere.add(macro.name.text);
    this.environment.macros.set(macro.name.text, macro);
    this.output.macros.push(macro);
  }

  nextCallNumber(): number {
    this.callsNumbered++;
    return ++this.environment.callsNumbered;
  }

  include(name: string, origin: Origin): void {
    const includerLanguage = this.language;
    for (const { file, expansion } of resolveInclude(name, origin, this.environment, this.output)) {
      this.language = includedLanguage(file, includerLanguage);
      this.environment.openFiles.push(file);
      const lines = linesByFile.get(file) ?? splitLines(codeOf(file));
      linesByFile.set(file, lines);
      this.readPassage(new Passage(file.text, file, 0), lines, expansion);
      this.environment.openFiles.pop();
    }
    this.language = includerLanguage;
  }

  lower(expanded: ExpandedText, from: number, failures: readonly number[]): void {
    const text = expanded.text.slice(from);
    const input: LoweringInput = {
      text,
      language: this.language,
      locate: (start, end) => expanded.locate(from + start, from + end),
    };
    const hasFailed = ({ start, end }: LogicalLine): boolean =>
      failures.some((offset) => offset >= from + start && offset < from + end);
    this.lowerExcept(input, splitLines(text), hasFailed, (line) => salvageLine(input, line, this.output));
  }

  private readPassage(
    passage: Passage,
    lines: readonly LogicalLine[],
    expansion: Expansion | undefined,
  ): void {
    const input: LoweringInput = {
      text: passage.text,
      language: this.language,
      locate: (start, end) => new Span(passage, start, end, expansion),
    };
    this.lowerExcept(input, lines, needsExpansion, (line) =>
      this.expandLine(input, line, passage, expansion),
    );
  }

  /** Lowers the lines of a text in order, except for those that `handle` must deal with. */
  private lowerExcept(
    input: LoweringInput,
    lines: readonly LogicalLine[],
    isException: (line: LogicalLine) => boolean,
    handle: (line: LogicalLine) => void,
  ): void {
    const waiting: LogicalLine[] = [];
    const lowerWaiting = (): void => {
      if (waiting.length === 0) return;
      const text = input.text.slice(waiting[0].start, waiting[waiting.length - 1].end);
      this.output.texts.push(text.endsWith('\n') ? text : `${text}\n`);
      lowerLines(input, waiting.splice(0), this.output);
    };
    for (const line of lines) {
      if (isException(line)) {
        lowerWaiting();
        handle(line);
      } else {
        waiting.push(line);
      }
    }
    lowerWaiting();
  }

  private expandLine(
    input: LoweringInput,
    line: LogicalLine,
    passage: Passage,
    expansion: Expansion | undefined,
  ): void {
    const { output } = this;
    const lists = [output.diagnostics, output.macroCalls, output.macroReferences];
    const lengths = lists.map(({ length }) => length);
    const tokens = tokensOf(input.text, line);
    try {
      new LineExpander(this).expandLine(tokens, { passage, expansion, use: undefined, depth: 0 });
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      // One runaway macro is enough: later calls are refused at their first token.
      this.usage.expandedTokens += MAX_PROGRAM_EXPANSION;
      lists.forEach((list, index) => list.splice(lengths[index]));
      const { start, end } = tokens.find(({ kind }) => kind === 'dotWord') ?? line;
      output.diagnostics.push(errorAt(input.locate(start, end), LIMIT_EXCEEDED, error.message));
      salvageLine(input, line, output);
    }
  }
}
