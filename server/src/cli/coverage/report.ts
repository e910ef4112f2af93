// The file that `--coverage` names, for `pir run` and `pir test`.
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { FileCoverage } from '../../coverage/file-coverage';
import { lcovOf, looksLikeLcov } from '../../coverage/lcov';
import { pathExists } from '../../source/platform/disk';
import { saveBytes } from '../../source/platform/save';
import { requireFile, WrongCallError } from '../wrong-call';

/** Makes its folder, so that a bad path shows before anything has run. Throws `WrongCallError`. */
export function prepareCoverageFile(path: string): void {
  if (path === '') throw new WrongCallError('--coverage needs the name of a file');
  const exists = pathExists(path);
  if (exists) requireFile(path);
  let oldText: string;
  try {
    mkdirSync(dirname(path), { recursive: true });
    oldText = exists ? readFileSync(path, 'utf8') : '';
  } catch (error) {
    throw new WrongCallError(`can't write ${path}: ${(error as Error).message}`, { cause: error });
  }
  // With the name left out, the flag takes that of the program or of a test.
  if (!looksLikeLcov(oldText)) {
    throw new WrongCallError(`--coverage would replace ${path}, which is not an lcov file`);
  }
}

export function saveCoverage(path: string, files: readonly FileCoverage[]): void {
  try {
    saveBytes(path, Buffer.from(lcovOf(files)));
  } catch (error) {
    throw new Error(`can't write ${path}: ${(error as Error).message}`, { cause: error });
  }
}
