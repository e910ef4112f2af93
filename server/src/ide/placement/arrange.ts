// Puts the files that belong to a program into its gaps, each after the files that it needs.
import { basename, dirname, isInFolder, pathKey } from '../../source/platform/paths';
import { addTo } from '../grouping';
import { isNamedFor } from './evidence';
import type { Gap, Outline } from './outline';

/** Parrot's compiler toolkit makes these from other languages, so they list no PIR files. */
const COMPILED_FILE = /grammar|actions/i;

/**
 * `members` are in order of path, and one of the `orphans` is added if a member needs it. `joined` has the files whose
 * place is known already.
 */
export function arrange(
  host: Outline,
  members: readonly Outline[],
  orphans: readonly Outline[],
  joined: ReadonlyMap<string, readonly Outline[]>,
): Map<string, string[]> {
  const others = orphans.filter((file) => file.path !== host.path && isInFolder(file.path, host.projectRoot));
  const providerOf = (name: string): Outline | undefined =>
    members.find(({ provides }) => provides.includes(name)) ??
    members.find(({ passesOn }) => passesOn.includes(name)) ??
    others.find(({ provides }) => provides.includes(name));

  const arranged = new Map(Array.from(joined, ([key, files]) => [key, files.map(({ path }) => path)]));
  const placed = new Set([...joined.values()].flat());
  const place = (file: Outline, gap: Gap): void => {
    if (placed.has(file)) return;
    placed.add(file);
    for (const name of file.needs) {
      const provider = isProvidedBefore(name, gap, host) ? undefined : providerOf(name);
      if (provider) place(provider, gap);
    }
    addTo(arranged, pathKey(gap.path), file.path);
  };

  const chosen = chooseGaps(host, members);
  for (const gap of host.gaps) {
    for (const file of members) {
      if (chosen.get(dirname(file.path)) === gap) place(file, gap);
    }
  }
  return arranged;
}

/** The files of one folder share a gap. */
function chooseGaps(host: Outline, members: readonly Outline[]): Map<string, Gap> {
  const byFolder = new Map<string, Outline[]>();
  for (const file of members) addTo(byFolder, dirname(file.path), file);
  const lists = host.gaps.filter((gap) => members.some((file) => isNamedFor(gap, file)));
  const notCompiled = host.gaps.filter(({ path }) => !COMPILED_FILE.test(basename(path)));

  const chosen = new Map<string, Gap>();
  for (const [folder, files] of byFolder) {
    const fromHost = files.flatMap(({ needs }) => needs).filter((name) => host.provides.includes(name));
    const isLateEnough = (gap: Gap): boolean => fromHost.every((name) => isProvidedBefore(name, gap, host));
    const likeliestFirst = [
      ...lists.filter((gap) => isNamedFor(gap, files[0])),
      ...lists,
      ...notCompiled,
      ...host.gaps,
    ];
    chosen.set(folder, likeliestFirst.find(isLateEnough) ?? likeliestFirst[0]);
  }
  return chosen;
}

function isProvidedBefore(name: string, { providedCount }: Gap, host: Outline): boolean {
  const index = host.provides.indexOf(name);
  return index !== -1 && index < providedCount;
}
