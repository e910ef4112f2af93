// The compilers that come with the user's Parrot, which a program's name may stand for.
import { dirname, join } from 'node:path';
import { isFile } from './disk';

/** Where each may lie below a Parrot's home. */
const PLACES: ReadonlyMap<string, readonly string[]> = new Map([
  ['parrot-nqp.pbc', ['parrot-nqp.pbc', 'runtime/parrot/library/nqp-rx.pbc', 'library/nqp-rx.pbc']],
  ['winxed.pbc', ['winxed.pbc']],
  ['squaak.pbc', ['examples/languages/squaak/squaak.pbc']],
]);

/** An installation's `bin` lies at most this far above its home. */
const DEEPEST_HOME = 4;

export function isParrotCompiler(name: string): boolean {
  return PLACES.has(name);
}

/** The result holds bytecode. It is an executable for an installed Parrot, which keeps some compilers only so. */
export function findParrotCompiler(name: string, home: string | undefined): string | undefined {
  if (home === undefined) return undefined;
  const places = (PLACES.get(name) ?? []).map((place) => join(home, place));
  const executable = name.replace(/\.pbc$/, process.platform === 'win32' ? '.exe' : '');
  for (let prefix = home, depth = 0; depth < DEEPEST_HOME; depth++) {
    prefix = dirname(prefix);
    places.push(join(prefix, 'bin', executable));
  }
  return places.find(isFile);
}
