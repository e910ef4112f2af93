// What a file, analysed alone, shows of the program that it may be a part of. Plain data, like a summary.
import type { Analysis } from '../../analysis/analysis';
import { UNKNOWN_OP } from '../../analysis/op-errors';
import { compareOrigins } from '../../analysis/source-order';
import type { Program } from '../../preprocess/program';
import type { Diagnostic } from '../../source/diagnostic';
import type { FileProvider } from '../../source/files';
import { isTestName, languageOf } from '../../source/files';
import { declarationOf } from '../../source/generated';
import type { ProjectOptions } from '../../source/options';
import type { Origin } from '../../source/origin';
import { isInFolder, pathKey, posix } from '../../source/platform/paths';
import { BUNDLED_FOLDER, rootOf } from '../../source/search-paths';
import { Span } from '../../source/span';
import { DIRECTIVES, PREPROCESSOR_DIRECTIVES } from '../../syntax/directives';
import { UNKNOWN_MACRO } from '../../syntax/lowering';
import type { FileSummary } from '../file-summary';
import { addTo } from '../grouping';
import { findLibrarySource } from '../names/libraries';

/** A macro goes by `.name`, and a constant or an op by its bare name. */
type DefinedName = string;

/** Needed for an op that resembles no known one, and provided by loading a library that is not known. */
const ANY_OP: DefinedName = '(any op)';

/** An include between subs whose file is missing, and is not declared in `pir.json`. */
export interface Gap {
  /** Where the file is expected. */
  readonly path: string;
  /** The folder that its name starts from. */
  readonly base: string;
  /** How many of the program's `provides` come before it. */
  readonly providedCount: number;
}

export interface Outline {
  readonly path: string;
  readonly projectRoot: string;
  /** Nothing marks it as a program of its own. */
  readonly mayBeFragment: boolean;
  readonly setsLanguage: boolean;
  /** The `pathKey` of each file that it includes, and of each source that it loads. */
  readonly includes: readonly string[];
  readonly libraries: readonly string[];
  /** The `pathKey` of each file that its `pir.json` declares as generated. */
  readonly generated: readonly string[];
  readonly gaps: readonly Gap[];
  /** What it uses and does not define. */
  readonly needs: readonly DefinedName[];
  /** What the project's own text defines for the text after it, in order. */
  readonly provides: readonly DefinedName[];
  /**
   * As `provides`, but from standard includes. This is weak evidence, as any file may have forgotten to include
   * those.
   */
  readonly passesOn: readonly DefinedName[];
  /** The names of its subs and globals, and those that it uses and does not define. */
  readonly globals: readonly string[];
  readonly foreignGlobals: readonly string[];
  /** By `pathKey`, the subs and macros that it and each of its includes define, in order. */
  readonly contents: ReadonlyMap<string, readonly string[]>;
}

/** The faults that a file has alone, and may not have inside a program. */
export function mayNeedIncluder({ code }: Pick<Diagnostic, 'code'>): boolean {
  return [UNKNOWN_MACRO, 'undefined-name', UNKNOWN_OP, 'outside-sub'].includes(code);
}

export function mayBeFragment({ program, subs }: Analysis): boolean {
  const startsAtMain = /^_?main$/.test(subs.at(0)?.body.header.name.value ?? '');
  const hasMain = startsAtMain || subs.some(({ body }) => body.header.flags.has('main'));
  return !hasMain && !isTestName(program.file.path);
}

export function outlineOf(
  analysis: Analysis,
  summary: FileSummary,
  options: ProjectOptions,
  files: FileProvider,
): Outline {
  const { program } = analysis;
  const { path } = program.file;
  const isFragment = mayBeFragment(analysis);
  // Most programs are complete, so they neither need nor provide definitions.
  const definitions = isFragment || program.hasMissingInclude ? definitionsIn(analysis) : [];
  const isStandard = ({ origin }: Definition): boolean =>
    isInFolder(origin.file.path, BUNDLED_FOLDER) || !isInFolder(origin.file.path, rootOf(options));
  const own = definitions.filter((definition) => !isStandard(definition));
  const entries = summary.globals.filter(({ kind }) => kind === 'entry');
  const globals = new Set(entries.filter(({ role }) => role !== 'read').map(({ name }) => name));
  const libraries = [...new Set(summary.libraries)].map((name) =>
    findLibrarySource(files, { path, options }, name),
  );

  const outline: Outline = {
    path,
    projectRoot: rootOf(options),
    mayBeFragment: isFragment,
    setsLanguage: topLevelStatements(program).some(({ kind }) => kind === 'hll'),
    includes: [...new Set(program.includedFiles.map((file) => pathKey(file.path)))],
    libraries: libraries.flatMap((library) => (library === undefined ? [] : pathKey(library))),
    generated: options.generated.map((file) => pathKey(file.path)),
    gaps: gapsIn(program, own, options),
    needs: needsOf(analysis),
    provides: own.map(({ name }) => name),
    passesOn: [...new Set(definitions.filter(isStandard).map(({ name }) => name))],
    globals: [...globals],
    foreignGlobals: [...new Set(entries.map(({ name }) => name))].filter((name) => !globals.has(name)),
    contents: contentsOf(summary),
  };
  // A copy, because V8 keeps a whole file's text in memory for any slice of it.
  return structuredClone(outline);
}

interface Definition {
  readonly name: DefinedName;
  readonly origin: Origin;
}

function topLevelStatements({ sections }: Program): Program['sections'][number]['statements'] {
  return sections.flatMap((section) => (section.kind === 'topLevel' ? section.statements : []));
}

function definitionsIn({ program, subs, constants, projectOps, unknownOpLibraries }: Analysis): Definition[] {
  const allConstants = [...constants, ...subs.flatMap(({ body }) => body.globalConstants)];
  const ops = topLevelStatements(program).flatMap((statement) => {
    if (statement.kind !== 'loadlib') return [];
    const { value, origin } = statement.name;
    const loaded = projectOps.filter(({ form }) => form.library === posix.parse(value).name);
    const names = unknownOpLibraries.includes(value) ? [ANY_OP] : loaded.map(({ form }) => form.name);
    return names.map((name) => ({ name, origin }));
  });
  const definitions = [
    ...program.macros.map(({ name, origin }) => ({ name: `.${name.text}`, origin })),
    ...allConstants.map(({ name, definition }) => ({ name, origin: definition })),
    ...ops,
  ];
  return program.hasMissingInclude
    ? definitions.sort((left, right) => compareOrigins(left.origin, right.origin))
    : definitions;
}

function gapsIn(program: Program, definitions: readonly Definition[], options: ProjectOptions): Gap[] {
  if (!program.hasMissingInclude || program.language === 'pasm') return [];
  const betweenSubs = new Set(topLevelStatements(program).map(({ origin }) => origin));
  return program.includes.flatMap(({ origin, missing }) => {
    if (missing === undefined || !betweenSubs.has(origin) || declarationOf(missing.path, options)) return [];
    // Such a file holds constants that the build takes from C, and no subs.
    if (languageOf(missing.path) === 'pasm') return [];
    const providedCount = definitions.filter((each) => compareOrigins(each.origin, origin) < 0).length;
    return { path: missing.path, base: missing.base, providedCount };
  });
}

function needsOf({ program, subs, diagnostics }: Analysis): DefinedName[] {
  const textOf = (origin: Origin): string[] => (origin instanceof Span ? [origin.text] : []);
  const reported = diagnostics
    .filter((diagnostic) => mayNeedIncluder(diagnostic) && diagnostic.code !== 'outside-sub')
    .flatMap(({ code, origin, meant }) =>
      code === UNKNOWN_OP && meant === undefined ? [...textOf(origin), ANY_OP] : textOf(origin),
    );
  const excused = [
    ...program.excusedMacros.flatMap(textOf),
    ...subs.flatMap(({ body }) => body.excusedNames),
  ];
  return [...new Set([...reported, ...excused, ...namesInMacroBodies(program)])];
}

/** The body of a macro that is not called gives no diagnostics. */
function namesInMacroBodies({ macros }: Program): DefinedName[] {
  const defined = new Set(macros.map(({ name }) => `.${name.text}`));
  return macros.flatMap(({ body, parameters }) => {
    const isKnown = (word: string): boolean =>
      defined.has(word) ||
      DIRECTIVES.has(word) ||
      PREPROCESSOR_DIRECTIVES.has(word) ||
      parameters.some(({ text }) => word === `.${text}`);
    return (body.match(/(?<![\w$'")\]])\.[a-zA-Z_]\w*/g) ?? []).filter((word) => !isKnown(word));
  });
}

function contentsOf({ subs, declarations }: FileSummary): Map<string, string[]> {
  const contents = new Map<string, string[]>();
  for (const { path, name } of declarations) {
    if (!isInFolder(path, BUNDLED_FOLDER)) addTo(contents, pathKey(path), `.${name}`);
  }
  for (const { path, name } of subs) {
    if (name !== '') addTo(contents, pathKey(path), name);
  }
  return contents;
}
