// Finds the files for an `.include`, or says why there are none.
import { isSameContent } from '../source/decode';
import { type Diagnostic, errorAt, portabilityAt } from '../source/diagnostic';
import {
  type FileProvider,
  isSourceName,
  type Language,
  languageOf,
  readSource,
  UnreadableFileError,
} from '../source/files';
import { findOuterReading, locateMissing, outerReadings } from '../source/missing-files';
import type { ProjectOptions } from '../source/options';
import type { Expansion, Origin, SourceFile } from '../source/origin';
import { pathKey, relative } from '../source/platform/paths';
import { findInclude, type IncludeSearch } from '../source/search-paths';
import { checkSavedForm } from './file-checks';
import { missingInclude, outerInclude } from './include-messages';
import { LIMIT_EXCEEDED, MAX_INCLUDE_DEPTH, MAX_INCLUDED_CHARACTERS, MAX_INCLUDES } from './limits';
import { overLimit, type Usage } from './limits';
import type { Output } from './output';
import type { Include } from './program';
import { type ProgramSize, TOO_LARGE } from './program-size';
import { declaredStandIns, guessedStandIns, type Guesses, NO_STAND_INS, type StandIns } from './stand-ins';
import type { Tails } from './tails';

export interface IncludeEnvironment {
  readonly options: ProjectOptions;
  readonly files: FileProvider;
  /** As in `PreprocessorSettings`. */
  readonly guesses: Guesses | undefined;
  readonly usage: Usage;
  readonly size: ProgramSize;
  readonly tails: Tails;
  /** The files being read, outermost first. */
  readonly openFiles: SourceFile[];
  /** The searches made in this run, cached by includer and name. */
  readonly searches: Map<string, IncludeSearch>;
}

/** A file to read at an `.include`. */
export interface Inclusion {
  readonly file: SourceFile;
  readonly expansion: Expansion;
}

/** One `.include`, and where its results go. */
interface Request {
  readonly name: string;
  readonly origin: Origin;
  readonly environment: IncludeEnvironment;
  readonly output: Output;
}

/** Records the include and its faults in `output`, and gives what is to be read in its place. */
export function resolveInclude(
  name: string,
  origin: Origin,
  environment: IncludeEnvironment,
  output: Output,
): Inclusion[] {
  const request = { name, origin, environment, output };
  const excess = exceededLimit(environment);
  if (excess !== undefined) return refuse(request, errorAt(origin, LIMIT_EXCEEDED, excess));
  try {
    const search = searchFor(name, origin, environment);
    if (search.file === undefined) return includeMissing(request, search);
    if (search.isNearby) {
      const message = `Parrot 8 does not look beside the including file for ${name}: add its folder with -I.`;
      output.diagnostics.push(portabilityAt(origin, message));
    }
    return includeFile(
      request,
      { name, origin, file: search.file, triedPaths: search.triedPaths },
      search.file,
    );
  } catch (error) {
    if (!(error instanceof UnreadableFileError)) throw error;
    return refuse(request, errorAt(origin, 'unreadable-include', error.message), {
      name,
      origin,
      file: undefined,
      triedPaths: [error.path],
    });
  }
}

function refuse({ name, origin, output }: Request, diagnostic: Diagnostic, include?: Include): Inclusion[] {
  output.includes.push(include ?? { name, origin, file: undefined, triedPaths: [] });
  output.diagnostics.push(diagnostic);
  output.addGap(origin);
  return [];
}

function includeFile(request: Request, include: Include, file: SourceFile): Inclusion[] {
  const { name, origin, environment, output } = request;
  const { openFiles, guesses } = environment;
  const cycleStart = openFiles.findIndex(({ path }) => pathKey(path) === pathKey(file.path));
  if (cycleStart !== -1) {
    const cycle = [...openFiles.slice(cycleStart), file].map((step) => step.name).join(' -> ');
    return refuse(request, errorAt(origin, 'include-cycle', `${name} includes itself: ${cycle}`), include);
  }
  // The build concatenated these sources into the file. The user edits them, so they are read instead.
  const sources = guesses && guessedStandIns(file.path, guesses, environment);
  if (sources) return includeStandIns(request, include, sources);
  const excess = admit([file], environment);
  if (excess !== undefined) return refuse(request, errorAt(origin, LIMIT_EXCEEDED, excess), unread(include));
  output.includes.push(include);
  return [take(request, file, { kind: 'include', name, site: origin })];
}

function includeMissing(request: Request, search: IncludeSearch): Inclusion[] {
  const { name, origin, environment, output } = request;
  const { options, files, guesses } = environment;
  const readings = outerReadings(name, origin.file.path, options);
  const triedPaths = [...search.triedPaths, ...readings.map(({ path }) => path)];
  const outer = findOuterReading(readings, files);
  const { workingDirectory } = options;
  const file = outer && readSource(relative(workingDirectory, outer.path), files, workingDirectory);
  if (outer && file) {
    const include = { name, origin, file, triedPaths, outerFolders: outer.outerFolders };
    const diagnostic = outerInclude(name, origin, outer, options);
    if (guesses === undefined) {
      const error = { ...diagnostic, severity: 'error' } as const;
      return refuse(request, error, { ...include, file: undefined });
    }
    output.diagnostics.push(diagnostic);
    return includeFile(request, include, file);
  }

  const missing = locateMissing(name, origin.file.path, search.triedPaths, options, files);
  output.diagnostics.push(missingInclude(name, origin, missing, search.folders, options));
  const standIns =
    guesses &&
    (declaredStandIns(missing.path, environment) ?? guessedStandIns(missing.path, guesses, environment));
  const include = { name, origin, file: undefined, triedPaths, missing, outerFolders: missing.outerFolders };
  return includeStandIns(request, include, standIns ?? NO_STAND_INS);
}

function includeStandIns(request: Request, include: Include, standIns: StandIns): Inclusion[] {
  const { origin, environment, output } = request;
  const excess = admit(standIns.files, environment);
  if (excess !== undefined) return refuse(request, errorAt(origin, LIMIT_EXCEEDED, excess), unread(include));
  output.includes.push({ ...include, standIns });
  if (!standIns.isComplete) output.addGap(origin);
  return standIns.files.map((file, order) => {
    const standIn = { order, isGuess: standIns.isGuess };
    return take(request, file, { kind: 'include', name: file.name, site: origin, standIn });
  });
}

function take(
  { environment: { usage, tails }, output }: Request,
  file: SourceFile,
  expansion: Expansion,
): Inclusion {
  usage.includes++;
  usage.includedCharacters += file.text.length;
  output.diagnostics.push(...checkSavedForm(file, expansion));
  const tail = tails.of(file);
  if (tail) output.tails.push({ tail, expansion });
  return { file, expansion };
}

/** Whether the same search would now find the same text. A failed search is always repeated. */
export function isUnchanged(
  { name, origin, file, standIns }: Include,
  environment: IncludeEnvironment,
): boolean {
  if (file === undefined || standIns !== undefined) return false;
  try {
    const found = searchFor(name, origin, environment).file;
    return found?.path === file.path && isSameContent(found, file);
  } catch (error) {
    if (error instanceof UnreadableFileError) return false;
    throw error;
  }
}

/** A file with neither extension is read in its includer's language. */
export function includedLanguage({ path }: SourceFile, includer: Language): Language {
  return isSourceName(path) ? languageOf(path) : includer;
}

/** May throw `UnreadableFileError`. */
function searchFor(
  name: string,
  origin: Origin,
  { options, files, searches }: IncludeEnvironment,
): IncludeSearch {
  const key = `${origin.file.path}\n${name}`;
  const search = searches.get(key) ?? findInclude(name, origin.file.path, options, files);
  searches.set(key, search);
  return search;
}

function exceededLimit({ usage, openFiles }: IncludeEnvironment): string | undefined {
  if (openFiles.length > MAX_INCLUDE_DEPTH)
    return overLimit('Includes are nested', MAX_INCLUDE_DEPTH, 'levels');
  if (usage.includes >= MAX_INCLUDES) return overLimit('The program is', MAX_INCLUDES, 'includes');
  return undefined;
}

/** Adds the files to the program's size. If they don't fit, it adds nothing and says which limit they pass. */
export function admit(files: readonly SourceFile[], { usage, size }: IncludeEnvironment): string | undefined {
  const texts = files.map(({ text }) => text);
  const characters = texts.reduce((sum, text) => sum + text.length, usage.includedCharacters);
  if (characters > MAX_INCLUDED_CHARACTERS) {
    return overLimit('The included text is', MAX_INCLUDED_CHARACTERS, 'characters');
  }
  return size.admits(texts) ? undefined : TOO_LARGE;
}

function unread(include: Include): Include {
  return { ...include, file: undefined };
}
