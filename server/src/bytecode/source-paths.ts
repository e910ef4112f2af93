// Bytecode names its sources as the compiler saw them, from a working directory that it does not record.
import { basename, dirname, join, resolve } from '../source/platform/paths';

/** Where a source may be, likeliest first: a build usually runs in its output's folder, or in one above it. */
export function sourceCandidates(name: string, bytecodePath: string, workingDirectory: string): string[] {
  const ownFolder = dirname(bytecodePath);
  const folders = [ownFolder];
  for (let folder = ownFolder; dirname(folder) !== folder; folder = dirname(folder))
    folders.push(dirname(folder));
  const paths = [...folders, workingDirectory].map((folder) => resolve(folder, name));
  return [...new Set([...paths, join(ownFolder, basename(name))])];
}
