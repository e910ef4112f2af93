// What the user is told of an include that the search does not find.
import { type Diagnostic, errorAt } from '../source/diagnostic';
import type { MissingFile, Reading } from '../source/missing-files';
import type { ProjectOptions } from '../source/options';
import type { Origin } from '../source/origin';
import { isInFolder, nameFrom } from '../source/platform/paths';
import { BUNDLED_FOLDER, rootOf } from '../source/search-paths';

export const MISSING_INCLUDE = 'missing-include';
export const OUTER_INCLUDE = 'outer-include';

export function missingInclude(
  name: string,
  origin: Origin,
  { madeBy }: MissingFile,
  folders: readonly string[],
  options: ProjectOptions,
): Diagnostic {
  const reason = madeBy === 'declaration' ? 'pir.json lists it as generated' : 'git ignores it';
  const advice =
    madeBy === undefined
      ? `Searched in: ${describeFolders(folders, options)}. ` +
        'To add a folder, list it under "includePaths" in pir.json, or pass it with -I.'
      : `The build makes this file (${reason}), so build the project first.`;
  return errorAt(origin, MISSING_INCLUDE, `Can't find ${name}. ${advice}`, parrotMessageFor(name));
}

export function outerInclude(
  name: string,
  origin: Origin,
  reading: Reading,
  options: ProjectOptions,
): Diagnostic {
  const message =
    `${name} is written from a folder above this project, and probably means ` +
    `${nameFrom(rootOf(options), reading.path)}. The program can't run until the name is changed, ` +
    'or that folder is under "includePaths" in pir.json.';
  return { code: OUTER_INCLUDE, severity: 'warning', message, origin, parrotMessage: parrotMessageFor(name) };
}

function parrotMessageFor(name: string): string {
  return `No such file or directory '${name}'`;
}

function describeFolders(folders: readonly string[], options: ProjectOptions): string {
  const notBundled = folders.filter((folder) => !isInFolder(folder, BUNDLED_FOLDER));
  const own = notBundled.filter((folder) => isInFolder(folder, rootOf(options)));
  return [...new Set([...own, ...notBundled]), 'and the includes that ship with pir-tools'].join(', ');
}
