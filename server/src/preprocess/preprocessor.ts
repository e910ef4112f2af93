import { deepEqual } from 'fast-equals';
import { applyRules, errorAt } from '../source/diagnostic';
import { DiagnosticQuota } from '../source/diagnostic-quota';
import { type Language, languageOf } from '../source/files';
import type { Expansion, SourceFile } from '../source/origin';
import { Passage, Span } from '../source/span';
import type { Macro } from './definitions';
import { checkFinalNewline, checkSavedForm } from './file-checks';
import { includedLanguage, resolveInclude } from './includes';
import { LIMIT_EXCEEDED, noUsage } from './limits';
import { type FinishedOutput, Output } from './output';
import { type Environment, type PassageResult, replay } from './passage-result';
import { PassageRun } from './passage-run';
import { countLineBreaks, type PassageText, splitPassages } from './passages';
import { filesOf, type PreprocessorSettings, type Program } from './program';
import { excessIn, ProgramSize, TOO_LARGE } from './program-size';
import { excuseUnknownMacros, refineDiagnostics } from './reports';
import { SectionBuilder, type SectionCache } from './sections';
import { tailWarning } from './tail-warning';
import { codeOf, Tails } from './tails';

/** Wait for `initializeParser()` first. */
export function preprocess(file: SourceFile, settings: PreprocessorSettings): Program {
  return new Preprocessor(settings).run(file);
}

/** One inclusion of a file, or the root file, as it was last read. */
interface Reading {
  readonly expansion: Expansion | undefined;
  file: SourceFile | undefined;
  texts: PassageText[];
  entries: Entry[];
}

interface Entry {
  readonly passage: Passage;
  result?: PassageResult;
  /** For a passage that is an `.include`, so that an edit in that file redoes only a part of it. */
  included?: Reading[];
}

const LONE_INCLUDE = /^([ \t]*\.include[ \t]*)('[^'\n]*'|"[^"\\\n]*")[ \t\r]*(#[^\n]*)?\n?$/;

/**
 * An incremental preprocessor for one root file: each run parses only the passages that changed. It holds plain
 * data only, so there is nothing to dispose of. A run updates the origins in earlier runs' results.
 */
export class Preprocessor {
  private readonly root: Reading = { expansion: undefined, file: undefined, texts: [], entries: [] };
  private readonly sectionCache: SectionCache = new WeakMap();
  private readonly environment: Environment;

  constructor(private readonly settings: PreprocessorSettings) {
    const { options, files, guesses } = settings;
    this.environment = { options, files, guesses, tails: new Tails(), ...startOfRun() };
  }

  /** Included files are read anew on each run. */
  run(file: SourceFile): Program {
    Object.assign(this.environment, startOfRun(this.settings.sharedMacros));
    const language = this.settings.language ?? languageOf(file.path);
    const outputs: FinishedOutput[] = [];
    if (this.environment.size.admits([file.text])) this.read(this.root, file, language, outputs);
    else this.refuse(file, outputs);

    const builder = new SectionBuilder(this.sectionCache);
    for (const output of outputs) builder.add(output);
    builder.finish();

    const includes = gather(outputs, (output) => output.includes);
    const macros = gather(outputs, (output) => output.macros);
    const macroReferences = gather(outputs, (output) => output.macroReferences);
    const tails = gather(outputs, (output) => output.tails);
    const ownTail = this.environment.tails.of(file);
    if (ownTail) tails.push({ tail: ownTail, expansion: undefined });

    const { reported, excusedMacros } = excuseUnknownMacros(outputs);
    const { quota } = this.environment;
    const found = [
      ...checkSavedForm(file, undefined),
      ...reported,
      ...quota.admitted(builder.diagnostics),
      ...tails.map((reading) => tailWarning(reading, { macros, macroReferences })),
      ...checkFinalNewline(this.root.entries.at(-1)?.passage),
    ];
    const diagnostics = refineDiagnostics(found, this.environment.macros.keys());
    return {
      file,
      language,
      sections: builder.sections,
      diagnostics: applyRules([...diagnostics, ...quota.notices], this.settings.options),
      hasMissingInclude: outputs.some(({ gaps }) => gaps.length > 0),
      excusedMacros,
      includes,
      includedFiles: includes.flatMap(filesOf),
      macros,
      dataConstants: [...new Set(tails.flatMap(({ tail }) => tail.data ?? []))],
      macroReferences,
      macroCalls: gather(outputs, (output) => output.macroCalls),
      expandedText: () => gather(outputs, (output) => output.texts).join(''),
    };
  }

  private read(reading: Reading, file: SourceFile, language: Language, outputs: FinishedOutput[]): void {
    const { environment } = this;
    updateEntries(reading, file);
    environment.openFiles.push(file);
    for (const entry of reading.entries) {
      const include = LONE_INCLUDE.exec(entry.passage.text);
      if (include) {
        const [, keyword, quoted] = include;
        const site = new Span(
          entry.passage,
          keyword.length,
          keyword.length + quoted.length,
          reading.expansion,
        );
        this.readInclude(entry, site, language, outputs);
        continue;
      }
      // Labels are local to a sub. Restarting the numbering keeps an edit from renaming labels in other subs.
      if (/^[ \t]*\.sub\s/.test(entry.passage.text)) environment.callsNumbered = 0;
      outputs.push(this.outputOf(entry, reading.expansion, language));
    }
    environment.openFiles.pop();
  }

  private outputOf(entry: Entry, expansion: Expansion | undefined, language: Language): FinishedOutput {
    const { environment } = this;
    const { quota } = environment;
    const known = entry.result;
    if (known && quota.hasRoomFor(known.output.diagnostics) && replay(known, environment)) {
      quota.count += known.output.diagnostics.length;
      return known.output;
    }
    const countBefore = quota.count;
    const result = new PassageRun(language, environment).read(entry.passage, expansion);
    entry.result = quota.mayHaveDroppedSince(countBefore) ? undefined : result;
    return result.output;
  }

  /** Nothing of a file that is too large is parsed, as a part of it would give false errors. */
  private refuse(file: SourceFile, outputs: FinishedOutput[]): void {
    Object.assign(this.root, { file: undefined, texts: [], entries: [] });
    const output = new Output();
    const origin = originOfLine(file, excessIn(file.text) ?? 0);
    output.diagnostics.push(errorAt(origin, LIMIT_EXCEEDED, TOO_LARGE));
    outputs.push(output);
  }

  private readInclude(entry: Entry, site: Span, language: Language, outputs: FinishedOutput[]): void {
    const name = site.text.slice(1, -1);
    const output = new Output();
    outputs.push(output);
    const earlier = entry.included ?? [];
    const inclusions = resolveInclude(name, site, this.environment, output);
    this.environment.quota.trim(output.diagnostics, 0);
    entry.included = inclusions.map(({ file, expansion }, index) => {
      const known = earlier.at(index);
      const isReusable =
        known?.expansion?.name === expansion.name && deepEqual(known.expansion.standIn, expansion.standIn);
      const reading = isReusable ? known : { expansion, file: undefined, texts: [], entries: [] };
      this.read(reading, file, includedLanguage(file, language), outputs);
      return reading;
    });
  }
}

function startOfRun(
  macros = new Map<string, Macro>(),
): Omit<Environment, 'options' | 'files' | 'guesses' | 'tails'> {
  return {
    usage: noUsage(),
    size: new ProgramSize(),
    quota: new DiagnosticQuota(),
    openFiles: [],
    searches: new Map(),
    macros,
    callsNumbered: 0,
  };
}

/** The start of the line that has the offset. */
function originOfLine(file: SourceFile, offset: number): Span {
  return new Span(new Passage('', file, countLineBreaks(file.text.slice(0, offset))), 0, 0, undefined);
}

/** Keeps the entry of each passage whose text is still in the file, and moves it to its new line. */
function updateEntries(reading: Reading, file: SourceFile): void {
  const isSameFile = reading.file?.path === file.path && reading.file.encoding === file.encoding;
  const isSameText = isSameFile && reading.file?.text === file.text;
  reading.file = file;
  if (isSameText) {
    for (const { passage } of reading.entries) passage.file = file;
    return;
  }

  const reusable = new Map<string, Entry[]>();
  for (const entry of isSameFile ? reading.entries.toReversed() : []) {
    const twins = reusable.get(entry.passage.text);
    if (twins) twins.push(entry);
    else reusable.set(entry.passage.text, [entry]);
  }
  reading.texts = splitPassages(codeOf(file), reading.texts);
  let line = 0;
  reading.entries = reading.texts.map(({ text, lineCount }) => {
    const entry = reusable.get(text)?.pop() ?? { passage: new Passage(text, file, line), result: undefined };
    entry.passage.file = file;
    entry.passage.firstLine = line;
    line += lineCount;
    return entry;
  });
}

/** `flatMap`, which is several times slower than this on long lists. */
function gather<T>(
  outputs: readonly FinishedOutput[],
  listOf: (output: FinishedOutput) => readonly T[],
): T[] {
  const all: T[] = [];
  for (const output of outputs) {
    for (const item of listOf(output)) all.push(item);
  }
  return all;
}
