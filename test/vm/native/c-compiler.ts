// Compiles C for tests, with the compiler that `CC` names.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const COMPILER = process.env.CC ?? 'gcc';
const EXTENSION = { win32: '.dll', darwin: '.dylib' }[process.platform] ?? '.so';

/** Gives a function for the path of a folder that lasts as long as the suite. */
export function useFolder() {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'pir-native-'))));
  after(() => {
    // Windows can't remove a library that this process has loaded.
    if (process.platform !== 'win32') rmSync(folder, { recursive: true });
  });
  return () => folder;
}

/** Gives a function for a folder that holds `sample.c` as the library `libsample`. */
export function useSampleLibrary() {
  const folder = useFolder();
  before(() => {
    const library = join(folder(), `libsample${EXTENSION}`);
    execFileSync(COMPILER, ['-shared', '-fPIC', '-o', library, join(__dirname, 'sample.c')]);
  });
  return folder;
}

export function outputOfC(source, folder) {
  const program = join(folder, 'program.exe');
  execFileSync(COMPILER, ['-x', 'c', '-o', program, '-'], { input: source });
  return execFileSync(program, { encoding: 'utf8' }).trim().split(/\r?\n/);
}
