// The sources that analysis reads in place of a file that the build makes.
import { type FileProvider, readSource, UnreadableFileError } from '../source/files';
import { declarationOf, findMatches } from '../source/generated';
import type { ProjectOptions } from '../source/options';
import type { SourceFile } from '../source/origin';
import { pathKey, relative } from '../source/platform/paths';
import { rootOf } from '../source/search-paths';

/** By the `pathKey` of a generated file, the paths of its likely sources, in order. */
export type Guesses = ReadonlyMap<string, readonly string[]>;

export interface StandIns {
  readonly files: readonly SourceFile[];
  readonly isGuess: boolean;
  /** The generated file holds nothing but these sources. */
  readonly isComplete: boolean;
  /** A change at or below one of these paths may change them. */
  readonly searched: readonly string[];
}

export const NO_STAND_INS: StandIns = { files: [], isGuess: false, isComplete: false, searched: [] };

interface Surroundings {
  readonly options: ProjectOptions;
  readonly files: FileProvider;
  readonly openFiles: readonly SourceFile[];
}

export function declaredStandIns(path: string, surroundings: Surroundings): StandIns | undefined {
  const { options, files } = surroundings;
  const sources = declarationOf(path, options)?.sources;
  if (sources === undefined) return undefined;
  const matches = sources.map((pattern) => findMatches(pattern, rootOf(options), files));
  return {
    files: readAll(
      matches.flatMap(({ paths }) => paths),
      surroundings,
    ),
    isGuess: false,
    isComplete: matches.length > 0 && matches.every(({ paths }) => paths.length > 0),
    searched: matches.map(({ searched }) => searched),
  };
}

export function guessedStandIns(
  path: string,
  guesses: Guesses,
  surroundings: Surroundings,
): StandIns | undefined {
  const paths = guesses.get(pathKey(path));
  return paths && { files: readAll(paths, surroundings), isGuess: true, isComplete: false, searched: paths };
}

/** Reads each file once, in order of first mention. A glob may match the including file itself. */
function readAll(paths: readonly string[], { options, files, openFiles }: Surroundings): SourceFile[] {
  const seen = new Set(openFiles.map(({ path }) => pathKey(path)));
  return paths.flatMap((path) => {
    if (seen.has(pathKey(path))) return [];
    seen.add(pathKey(path));
    try {
      return readSource(relative(options.workingDirectory, path), files, options.workingDirectory) ?? [];
    } catch (error) {
      // The file is then checked on its own, which reports the error.
      if (error instanceof UnreadableFileError) return [];
      throw error;
    }
  });
}
