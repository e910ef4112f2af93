// Finds the test files that the paths on the command line stand for.
import { join, relative, resolve } from 'node:path';
import { isProgramName, isTestName, readText } from '../../source/files';
import { diskFiles } from '../../source/platform/disk';
import { findSourceFiles } from '../../source/platform/source-files';
import { isPirTest } from '../../source/test-files';
import { findRoots } from '../roots';
import { WrongCallError } from '../wrong-call';

/** Throws `WrongCallError` if there is none, so that a slip in a path can't pass for success. */
export function findTests(paths: readonly string[], language: 'pir' | 'any'): string[] {
  const names: string[] = [];
  const found = findRoots(paths, testsIn);
  for (const { name, isNamed } of found) {
    if (language === 'any' || isPir(name)) names.push(name);
    else if (isNamed) throw new WrongCallError(`${name}: this is not PIR; name its compiler with --exec`);
  }
  const leftOut = found.length - names.length;
  if (names.length === 0) {
    const hint = leftOut > 0 ? ' that are written in PIR; name their compiler with --exec' : '';
    throw new WrongCallError(`${paths.join(', ')}: there are no .t files${hint}`);
  }
  if (leftOut > 0)
    process.stderr.write(`pir test: left out ${leftOut} of the .t files, as not PIR; see --exec\n`);
  return names;
}

function testsIn(folder: string): string[] {
  const found = [...findSourceFiles({ folder: resolve(folder), depth: 'deep', withForeignTests: true })];
  const paths = found.flatMap((file) => file?.path ?? []).filter(isTestName);
  return paths.sort().map((path) => join(folder, relative(folder, path)));
}

function isPir(name: string): boolean {
  return isProgramName(name) || isPirTest(readText(diskFiles, resolve(name)));
}
