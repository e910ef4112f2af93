// Whether a file that nothing includes belongs to a program that has a gap.
import { dirname, isInFolder, nameFrom, parse, pathKey } from '../../source/platform/paths';
import type { Gap, Outline } from './outline';

/** The strength of each kind of evidence; higher is stronger. */
const EVIDENCE = {
  /** It lies in one folder with a file that belongs. */
  company: 1,
  /** Its folder is named like the missing file, or it shares names with the program or another such file. */
  kinship: 2,
  /** It can't be compiled without the program, or the program without it. */
  need: 3,
} as const;

export function evidenceFor(host: Outline, orphans: readonly Outline[]): Map<Outline, number> {
  const hostKey = pathKey(host.path);
  const candidates = orphans.filter(
    (file) => isInFolder(file.path, host.projectRoot) && !file.libraries.includes(hostKey),
  );
  const bases = [...new Set(host.gaps.map(({ base }) => base))];
  // A file with a gap of its own is more likely another program.
  const nearby = new Set(
    candidates.filter(({ path, gaps }) => gaps.length === 0 && bases.some((base) => isInFolder(path, base))),
  );
  const [provided, needed] = [new Set(host.provides), new Set(host.needs)];
  const [defined, used] = [new Set(host.globals), new Set(host.foreignGlobals)];
  const providedNearby = new Set([...nearby].flatMap(({ provides }) => provides));

  const isKin = (file: Outline): boolean =>
    host.gaps.some((gap) => isNamedFor(gap, file)) ||
    hasAny(
      providedNearby,
      file.needs.filter((name) => !file.provides.includes(name)),
    ) ||
    // A library that is compiled on its own has to name its language.
    (!file.setsLanguage && (hasAny(defined, file.foreignGlobals) || hasAny(used, file.globals)));

  const evidence = new Map<Outline, number>();
  for (const file of candidates) {
    if (hasAny(provided, file.needs) || hasAny(needed, file.provides)) evidence.set(file, EVIDENCE.need);
    else if (nearby.has(file) && isKin(file)) evidence.set(file, EVIDENCE.kinship);
  }
  const folders = new Set(Array.from(evidence.keys(), ({ path }) => dirname(path)));
  for (const file of nearby) {
    if (!evidence.has(file) && folders.has(dirname(file.path))) evidence.set(file, EVIDENCE.company);
  }
  return evidence;
}

/** As `gen_builtins.pir` is for the files in `src/builtins`. */
export function isNamedFor({ path, base }: Gap, file: Outline): boolean {
  const subject = parse(path).name.replace(/^gen(erated)?[-_]|[-_]gen(erated)?$/i, '');
  return nameFrom(base, dirname(file.path)).split('/').includes(subject);
}

export function hasAny(names: ReadonlySet<string>, wanted: readonly string[]): boolean {
  return wanted.some((name) => names.has(name));
}
