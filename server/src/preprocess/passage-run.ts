// Preprocesses one passage, and notes what the result depends on.
import { compactMap } from '../source/compact';
import { errorAt } from '../source/diagnostic';
import type { Language } from '../source/files';
import type { Expansion, Origin, SourceFile } from '../source/origin';
import { Passage, Span } from '../source/span';
import { type LogicalLine, linesIn, needsExpansion, tokensOf } from '../syntax/lines';
import { lowerLines, salvageLine } from '../syntax/lower';
import type { LoweringInput } from '../syntax/lowering';
import type { Macro } from './definitions';
import type { ExpandedText } from './expanded-text';
import { type ExpanderHost, LineExpander } from './expander';
import { includedLanguage, resolveInclude } from './includes';
import { LIMIT_EXCEEDED, LimitError, MAX_PROGRAM_EXPANSION, type Usage } from './limits';
import { Output } from './output';
import type { Environment, PassageResult } from './passage-result';
import { codeOf } from './tails';

/** Generated code includes the same constants in sub after sub. */
const linesByFile = new WeakMap<SourceFile, readonly LogicalLine[]>();

/** In characters. Keeping the lines of a longer file would cost more than finding them again. */
const LONGEST_KEPT = 100_000;

/** Lines are lowered this many at a time, so that those of a huge sub are never all in memory. */
const MAX_WAITING_LINES = 1024;

function includedLines(file: SourceFile): Iterable<LogicalLine> {
  if (file.text.length > LONGEST_KEPT) return linesIn(codeOf(file));
  const lines = linesByFile.get(file) ?? [...linesIn(codeOf(file))];
  linesByFile.set(file, lines);
  return lines;
}

export class PassageRun implements ExpanderHost {
  readonly output = new Output();
  private readonly lookups = new Map<string, Macro | undefined>();
  private readonly dataLookups = new Map<Passage, Macro | undefined>();
  private readonly definedHere = new Set<string>();
  private callsNumbered = 0;
  /** How many of the output's diagnostics the quota has seen. */
  private counted = 0;

  constructor(
    private language: Language,
    private readonly environment: Environment,
  ) {}

  /** Call it once. */
  read(passage: Passage, expansion: Expansion | undefined): PassageResult {
    const firstCallNumber = this.environment.callsNumbered;
    const before = { ...this.usage };
    this.readPassage(passage, linesIn(passage.text), expansion);
    this.trimDiagnostics();
    const cost = {
      includes: this.usage.includes - before.includes,
      includedCharacters: this.usage.includedCharacters - before.includedCharacters,
      expandedTokens: this.usage.expandedTokens - before.expandedTokens,
    };
    const { lookups, dataLookups, callsNumbered } = this;
    const output = this.output.finish();
    const uses =
      lookups.size + dataLookups.size + output.includes.length + output.macros.length + callsNumbered;
    const standsAlone = uses === 0 && cost.expandedTokens === 0;
    if (standsAlone) return { output, context: undefined };
    const context = {
      lookups: compactMap(lookups),
      dataLookups: compactMap(dataLookups),
      firstCallNumber,
      callsNumbered,
      cost,
    };
    return { output, context };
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
      this.readPassage(new Passage(file.text, file, 0), includedLines(file), expansion);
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
    this.lowerExcept(input, linesIn(text), hasFailed, (line) => salvageLine(input, line, this.output));
  }

  private readPassage(
    passage: Passage,
    lines: Iterable<LogicalLine>,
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

  private trimDiagnostics(): void {
    const { diagnostics } = this.output;
    this.environment.quota.trim(diagnostics, this.counted);
    this.counted = diagnostics.length;
  }

  /** Lowers the lines of a text in order, except for those that `handle` must deal with. */
  private lowerExcept(
    input: LoweringInput,
    lines: Iterable<LogicalLine>,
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
        if (waiting.length < MAX_WAITING_LINES) continue;
        lowerWaiting();
        this.trimDiagnostics();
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
      this.counted = Math.min(this.counted, output.diagnostics.length);
      const { start, end } = tokens.find(({ kind }) => kind === 'dotWord') ?? line;
      output.diagnostics.push(errorAt(input.locate(start, end), LIMIT_EXCEEDED, error.message));
      salvageLine(input, line, output);
    }
    this.trimDiagnostics();
  }
}
