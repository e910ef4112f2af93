// Works out where the files that nothing includes belong, in a project whose build has yet to list them.
import type { Guesses } from '../../preprocess/stand-ins';
import { nameFrom, pathKey } from '../../source/platform/paths';
import { addTo } from '../grouping';
import { arrange } from './arrange';
import { evidenceFor, hasAny } from './evidence';
import { findJoinedSources } from './joined-files';
import type { Outline } from './outline';

export interface Knowledge {
  /** By `pathKey`: the program that the user has put a file in, or the file itself if it is to stand alone. */
  readonly choices: ReadonlyMap<string, string>;
  /** Whether the build makes a file that is there. */
  isBuilt(path: string, program: Outline): boolean;
}

export interface Guesswork {
  /** By the `pathKey` of the program. */
  readonly guesses: ReadonlyMap<string, Guesses>;
  /** The outermost programs that have a gap. */
  readonly hosts: readonly Outline[];
  /** The files that may be a part of some program, and were found no place. */
  readonly unplaced: readonly Outline[];
}

export function guessIncluders(all: readonly Outline[], { choices, isBuilt }: Knowledge): Guesswork {
  const included = new Set(all.flatMap(({ includes }) => includes));
  const loaded = new Set(all.flatMap(({ libraries }) => libraries));
  const outermost = all.filter((file) => !included.has(keyOf(file))).sort(byPath);
  const orphans = outermost.filter(
    (file) => file.mayBeFragment && !loaded.has(keyOf(file)) && !choices.has(keyOf(file)),
  );

  const joined = new Map(
    outermost.map((program) => [keyOf(program), findJoinedSources(program, orphans, isBuilt)]),
  );
  const programs = outermost.map((program) =>
    withGapsAt(program, [...(joined.get(keyOf(program))?.keys() ?? [])]),
  );
  const hosts = withoutParts(programs.filter(({ gaps }) => gaps.length > 0));
  const members = assign(hosts, orphans);

  const guesses = new Map<string, Guesses>();
  for (const host of hosts) {
    const chosen = outermost.filter(
      (file) => keyOf(file) !== keyOf(host) && choices.get(keyOf(file)) === keyOf(host),
    );
    const files = [...(members.get(host) ?? []), ...chosen].sort(byPath);
    const arranged = arrange(host, files, orphans, joined.get(keyOf(host)) ?? new Map());
    if (arranged.size > 0) guesses.set(keyOf(host), arranged);
  }
  const placed = new Set([...guesses.values()].flatMap((arranged) => [...arranged.values()].flat()));
  return {
    guesses,
    hosts,
    unplaced: orphans.filter((file) => !placed.has(file.path) && !guesses.has(keyOf(file))),
  };
}

/** A joined file also has room for the sources that are newer than the last build. */
function withGapsAt(program: Outline, joinedFiles: readonly string[]): Outline {
  const added = joinedFiles.map((path) => ({
    path,
    base: program.projectRoot,
    providedCount: program.provides.length,
  }));
  return added.length === 0 ? program : { ...program, gaps: [...added, ...program.gaps] };
}

/** A file with a gap of its own may still be a part of a larger program. */
function withoutParts(withGaps: readonly Outline[]): Outline[] {
  const isPartOf = (file: Outline, other: Outline): boolean =>
    file.mayBeFragment && !other.mayBeFragment && hasAny(new Set(other.provides), file.needs);
  return withGaps.filter((file) => !withGaps.some((other) => isPartOf(file, other)));
}

/** Each file goes to the host with the best evidence, and of those to the nearest. */
function assign(hosts: readonly Outline[], orphans: readonly Outline[]): Map<Outline, Outline[]> {
  const candidates = orphans.filter((file) => !hosts.some(({ path }) => path === file.path));
  const best = new Map<Outline, { host: Outline; strength: number; distance: number }>();
  for (const host of hosts) {
    for (const [file, strength] of evidenceFor(host, candidates)) {
      const distance = Math.min(...host.gaps.map(({ base }) => nameFrom(base, file.path).split('/').length));
      const rival = best.get(file);
      const isBetter =
        rival === undefined ||
        strength > rival.strength ||
        (strength === rival.strength && distance < rival.distance);
      if (isBetter) best.set(file, { host, strength, distance });
    }
  }
  const members = new Map<Outline, Outline[]>();
  for (const [file, { host }] of best) addTo(members, host, file);
  return members;
}

function keyOf({ path }: Outline): string {
  return pathKey(path);
}

function byPath(left: Outline, right: Outline): number {
  return left.path < right.path ? -1 : 1;
}
