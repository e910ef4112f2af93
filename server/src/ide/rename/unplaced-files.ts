// A file that nothing includes may still be a part of the program, once the build has listed it.
import { deepEqual } from 'fast-equals';
import { isInFolder, nameFrom, pathKey } from '../../source/platform/paths';
import type { Namesake, Namesakes } from '../names/namesakes';
import type { Outline } from '../placement/outline';
import type { RootFile } from '../root-file';
import type { Workspace } from '../workspace';
import { RenameRefusal } from './refusal';

const MAX_NAMED = 5;

/** For a macro, whose `name` has its dot, or a constant that all subs see. */
export function checkUnplacedUsers(
  { placements }: Workspace,
  name: string,
  roots: readonly RootFile[],
): void {
  const isSearched = (file: Outline): boolean =>
    roots.some(({ path }) => pathKey(path) === pathKey(file.path));
  const isInSameProject = (file: Outline): boolean =>
    roots.some(({ path }) => isInFolder(path, file.projectRoot));
  const users = placements.unplaced.filter(
    (file) => file.needs.includes(name) && isInSameProject(file) && !isSearched(file),
  );
  refuseFor(users, name);
}

/** For a sub, a global variable or a namespace, whose language a file alone does not show. */
export function checkUnplacedNamesakes(
  { placements }: Workspace,
  namesakes: Namesakes,
  linked: readonly Namesake[],
): void {
  const unplacedAt = ({ program }: Namesake): Outline | undefined =>
    placements.unplaced.find(({ path }) => pathKey(path) === pathKey(program.path));
  const isPossiblyIn = (part: Namesake, whole: Namesake): boolean => {
    const file = unplacedAt(part);
    if (file === undefined || !isSameButForLanguage(part, whole, file)) return false;
    const isUndefined =
      part.use.role === 'read' && namesakes.definitionsOf(part.use, part.program).length === 0;
    const hasRoom = placements.hostsFor(file.path).includes(whole.program.path);
    return hasRoom || (isUndefined && isInFolder(whole.program.path, file.projectRoot));
  };

  const others = namesakes.all.filter((namesake) => !linked.includes(namesake));
  const doubtful = [
    ...others.filter((other) => linked.some((own) => isPossiblyIn(other, own))),
    ...linked.filter((own) => others.some((other) => isPossiblyIn(own, other))),
  ];
  refuseFor([...new Set(doubtful.flatMap((namesake) => unplacedAt(namesake) ?? []))], linked[0].use.name);
}

/** For an attribute. `renamed` and `others` are the paths of the programs whose uses of it are and are not renamed. */
export function checkUnplacedParts(
  { placements }: Workspace,
  name: string,
  renamed: readonly string[],
  others: readonly string[],
): void {
  const mayBeIn = (file: Outline, parts: readonly string[], hosts: readonly string[]): boolean =>
    parts.some((path) => pathKey(path) === pathKey(file.path)) &&
    placements.hostsFor(file.path).some((host) => hosts.includes(host));
  refuseFor(
    placements.unplaced.filter((file) => mayBeIn(file, others, renamed) || mayBeIn(file, renamed, others)),
    name,
  );
}

function isSameButForLanguage({ use: part }: Namesake, { use: whole }: Namesake, file: Outline): boolean {
  if (part.kind !== whole.kind || part.kind === 'subId' || part.isPrivate || whole.isPrivate) return false;
  const start = file.setsLanguage ? 0 : 1;
  const parent = whole.parent.slice(start);
  const isInRoot = part.triesRoot === true && deepEqual(part.parent.slice(start, 1), parent);
  return isInRoot || deepEqual(part.parent.slice(start), parent);
}

function refuseFor(files: readonly Outline[], name: string): void {
  if (files.length === 0) return;
  const names = files.slice(0, MAX_NAMED).map(({ path, projectRoot }) => nameFrom(projectRoot, path));
  const more = files.length > MAX_NAMED ? ` and ${files.length - MAX_NAMED} more` : '';
  throw new RenameRefusal(
    `'${name}' is also in ${names.join(', ')}${more}, which no program is known to include, so the rename might ` +
      'not be whole. Choose an includer there, or list the file under "generated" in pir.json.',
  );
}
