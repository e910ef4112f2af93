// How a test run gets its coverage. Each `pir run` that it starts, however indirectly, adds a file to one folder.
import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type FileCoverage, joinCoverage } from '../coverage/file-coverage';
import { isFile } from '../source/platform/disk';
import { saveBytes } from '../source/platform/save';

const EXTENSION = '.coverage.json';

export function addToCoverageFolder(folder: string, files: readonly FileCoverage[]): void {
  saveBytes(join(folder, randomUUID() + EXTENSION), Buffer.from(JSON.stringify(files)));
}

/** Leaves out the files that are gone, which a test made for itself. */
export function readCoverageFolder(folder: string): FileCoverage[] {
  const runs = readdirSync(folder).filter((name) => name.endsWith(EXTENSION));
  const files = runs.flatMap(
    (name) => JSON.parse(readFileSync(join(folder, name), 'utf8')) as FileCoverage[],
  );
  return joinCoverage(files).filter(({ path }) => isFile(path));
}
