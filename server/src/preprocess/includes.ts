// Finds the file for an `.include`, or says why it can't be read.
import { isSameContent } from '../source/decode';
import { type Diagnostic, errorAt, portabilityAt } from '../source/diagnostic';
import { type FileProvider, type Language, pathKey, UnreadableFileError } from '../source/files';
import type { ProjectOptions } from '../source/options';
import type { Origin, SourceFile } from '../source/origin';
import { findInclude, type IncludeSearch } from '../source/search-paths';
import { checkSavedForm } from './file-checks';
import { LIMIT_EXCEEDED, MAX_INCLUDE_DEPTH, MAX_INCLUDED_CHARACTERS, MAX_INCLUDES } from './limits';
import { overLimit, type Usage } from './limits';
import type { Output } from './output';
import type { Include } from './program';

export interface IncludeEnvironment {
  readonly options: ProjectOptions;
  readonly files: FileProvider;
  readonly usage: Usage;
  /** The files being read, outermost first. */
  readonly openFiles: SourceFile[];
  /** Those of this run, by includer and name. */
  readonly searches: Map<string, IncludeSearch>;
}

/** Records the include and its faults in `output`, and gives the file if it is to be read. */
export function resolveInclude(
  name: string,
  origin: Origin,
  environment: IncludeEnvironment,
  output: Output,
): SourceFile | undefined {
  const { usage, openFiles } = environment;
  const refuse = (diagnostic: Diagnostic, search?: IncludeSearch): undefined => {
    output.includes.push({ name, origin, file: search?.file, triedPaths: search?.triedPaths ?? [] });
    output.diagnostics.push(diagnostic);
  };
  const excess = exceededLimit(environment);
  if (excess !== undefined) return refuse(errorAt(origin, LIMIT_EXCEEDED, excess));

  const search = searchFor(name, origin, environment);
  if (search instanceof UnreadableFileError)
    return refuse(errorAt(origin, 'unreadable-include', search.message));
  const { file, folders, triedPaths } = search;
  if (!file) {
    const message = `Can't find ${name}. Searched in: ${folders.join(', ')}`;
    return refuse(errorAt(origin, 'missing-include', message, `No such file or directory '${name}'`), search);
  }
  const cycleStart = openFiles.findIndex(({ path }) => pathKey(path) === pathKey(file.path));
  if (cycleStart !== -1) {
    const cycle = [...openFiles.slice(cycleStart), file].map((step) => step.name).join(' -> ');
    return refuse(errorAt(origin, 'include-cycle', `${name} includes itself: ${cycle}`), search);
  }

  usage.includes++;
  usage.includedCharacters += file.text.length;
  output.includes.push({ name, origin, file, triedPaths });
  if (search.isNearby) {
    const message = `Parrot 8 does not look beside the including file for ${name}: add its folder with -I.`;
    output.diagnostics.push(portabilityAt(origin, message));
  }
  output.diagnostics.push(...checkSavedForm(file, { kind: 'include', name, site: origin }));
  return file;
}

/** Whether the same search would now find the same text. */
export function isUnchanged({ name, origin, file }: Include, environment: IncludeEnvironment): boolean {
  const search = searchFor(name, origin, environment);
  if (search instanceof UnreadableFileError) return false;
  const found = search.file;
  return found?.path === file?.path && isSameContent(found, file);
}

/** A file with neither extension is read in its includer's language. */
export function includedLanguage({ path }: SourceFile, includer: Language): Language {
  if (path.endsWith('.pasm')) return 'pasm';
  return path.endsWith('.pir') ? 'pir' : includer;
}

function searchFor(
  name: string,
  origin: Origin,
  environment: IncludeEnvironment,
): IncludeSearch | UnreadableFileError {
  const { options, files, searches } = environment;
  const key = `${origin.file.path}\n${name}`;
  try {
    const search = searches.get(key) ?? findInclude(name, origin.file.path, options, files);
    searches.set(key, search);
    return search;
  } catch (error) {
    if (error instanceof UnreadableFileError) return error;
    throw error;
  }
}

function exceededLimit({ usage, openFiles }: IncludeEnvironment): string | undefined {
  if (openFiles.length > MAX_INCLUDE_DEPTH)
    return overLimit('Includes are nested', MAX_INCLUDE_DEPTH, 'levels');
  if (usage.includes >= MAX_INCLUDES) return overLimit('The program is', MAX_INCLUDES, 'includes');
  if (usage.includedCharacters > MAX_INCLUDED_CHARACTERS) {
    return overLimit('The included text is', MAX_INCLUDED_CHARACTERS, 'characters');
  }
  return undefined;
}
