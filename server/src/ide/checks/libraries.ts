// Libraries that `load_bytecode` will not find.
import { closestName } from '../../analysis/spelling';
import type { Diagnostic } from '../../source/diagnostic';
import { declarationOf } from '../../source/generated';
import { adviceOnLibrary, PARROT_LIBRARIES } from '../../source/parrot-libraries';
import { basename, dirname, extname, join, resolve } from '../../source/platform/paths';
import { rootOf } from '../../source/search-paths';
import { foldersSearchedBy } from '../model/libraries';
import type { MissingLibrary, ProgramModel } from '../model/program-model';
import { libraryStem } from '../names/libraries';
import type { Judge } from './judge';
import { warningAt } from './site';

const CODE = 'unknown-library';
const LIBRARY_FILE = /\.(pbc|pir|pasm)$/i;

/** The libraries whose names differ from this one's in one folder or in the file's name, and have its extension. */
function neighboursOf(name: string, { search, libraries: { files } }: ProgramModel): string[] {
  const parts = libraryStem(name).split('/');
  const extension = LIBRARY_FILE.exec(name)?.[0] ?? '';
  const stems = foldersSearchedBy(search).flatMap((folder) =>
    parts.flatMap((_, position) => {
      const isLast = position === parts.length - 1;
      const entries = files.list(join(folder, ...parts.slice(0, position)));
      const fitting = entries.filter((entry) => (isLast ? LIBRARY_FILE.test(entry.name) : entry.isFolder));
      return fitting.map((entry) =>
        parts.with(position, isLast ? libraryStem(entry.name) : entry.name).join('/'),
      );
    }),
  );
  const others = [...new Set(stems)].filter((stem) => stem !== libraryStem(name));
  return others.map((stem) => stem + extension);
}

/** A build makes bytecode from a source of the same name in any language, or from what `pir.json` says. */
function mayBeBuilt(name: string, { search, libraries: { files } }: ProgramModel): boolean {
  const stem = libraryStem(name);
  if (declarationOf(resolve(rootOf(search.options), name), search.options) !== undefined) return true;
  return foldersSearchedBy(search).some((folder) =>
    files
      .list(dirname(resolve(folder, stem)))
      .some((entry) => !entry.isFolder && basename(entry.name, extname(entry.name)) === basename(stem)),
  );
}

export function checkLibrary(
  { at, name }: MissingLibrary,
  model: ProgramModel,
  judge: Judge,
): Diagnostic | undefined {
  const stem = libraryStem(name.value);
  const advice = adviceOnLibrary(name.value, model.search.options.parrotHome);
  if (advice !== undefined)
    return judge.guardAt(at) === 'near' ? undefined : warningAt(name.origin, CODE, advice);
  // A program that spells the name elsewhere too may write the file.
  if (mayBeBuilt(name.value, model) || judge.isSpelledAsData(name.value)) return undefined;
  const extension = name.value.slice(stem.length);
  const isFound = (other: string): boolean => model.libraries.load(other, model.search) !== 'missing';
  const isClose = (other: string): boolean => closestName(stem, [libraryStem(other)]) !== undefined;
  const neighbours = (): string[] =>
    neighboursOf(name.value, model).filter(
      (other) => basename(libraryStem(other)) !== basename(stem) || isFound(other),
    );
  return judge.report({
    at,
    name,
    code: CODE,
    message: `No folder on the library path has '${name.value}'.`,
    candidates: () => [...neighbours(), ...PARROT_LIBRARIES.map((each) => each + extension)].filter(isClose),
    mayBeDefined: model.knowledge.open.has('library'),
  });
}
