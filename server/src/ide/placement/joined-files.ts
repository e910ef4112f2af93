// Some builds concatenate their sources into one file, and the program includes only that.
import { isInFolder, pathKey } from '../../source/platform/paths';
import type { Outline } from './outline';

/** Sources are edited between builds, so a copy need only be mostly the same. */
const ENOUGH = 0.5;

/** By the `pathKey` of each such file of the program, the orphans that were joined into it, in its order. */
export function findJoinedSources(
  program: Outline,
  orphans: readonly Outline[],
  isBuilt: (path: string, program: Outline) => boolean,
): Map<string, Outline[]> {
  const joined = new Map<string, Outline[]>();
  const ownNames = (file: Outline): readonly string[] => file.contents.get(pathKey(file.path)) ?? [];
  for (const key of program.includes) {
    const names = program.contents.get(key);
    if (names === undefined || !isInFolder(key, program.projectRoot) || !isBuilt(key, program)) continue;
    const held = new Set(names);
    const sources = orphans.filter(
      (file) =>
        file !== program && isInFolder(file.path, program.projectRoot) && isMostlyIn(held, ownNames(file)),
    );
    if (!isMostlyIn(new Set(sources.flatMap(ownNames)), names)) continue;
    const placeOf = (file: Outline): number =>
      names.indexOf(ownNames(file).find((name) => held.has(name)) ?? '');
    joined.set(
      key,
      sources.sort((left, right) => placeOf(left) - placeOf(right)),
    );
  }
  return joined;
}

function isMostlyIn(held: ReadonlySet<string>, names: readonly string[]): boolean {
  return names.filter((name) => held.has(name)).length > names.length * ENOUGH;
}
