// One run of one test file. Its options come in as a `TestFile`, and all that it gives goes out as a `FileResult`.
import { rmSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FileCoverage } from '../coverage/file-coverage';
import { RESULT_LOG } from '../vm/testing/log-format';
import { readCoverageFolder } from './coverage-folder';
import { COVERAGE_FOLDER } from './coverage-variable';
import type { Execution, Launch, OutputStream, Supervision } from './execution';
import { runWithinLimits } from './limits';
import { readResultLog } from './result-log';
import { readTap } from './tap';
import { type Verdict, verdictOn } from './verdict';

export interface TestFile extends Pick<Launch, 'path' | 'cwd' | 'includePaths' | 'libraryPaths'> {
  /** No limit, when left out. */
  readonly timeoutSeconds?: number;
  readonly wantsCoverage?: boolean;
}

export interface FileResult extends Verdict {
  readonly output: Readonly<Record<OutputStream, string>>;
  readonly milliseconds: number;
  readonly coverage?: readonly FileCoverage[];
}

/** Gives no result if the user stopped the run. */
export async function runTestFile(
  file: TestFile,
  execute: Execution,
  supervision: Supervision,
): Promise<FileResult | undefined> {
  try {
    return await withScratchFolder((scratch) => runIn(scratch, file, execute, supervision));
  } catch (error) {
    const faults = [`Can't run ${file.path}: ${(error as Error).message}`];
    return { state: 'errored', assertions: [], faults, output: { stdout: '', stderr: '' }, milliseconds: 0 };
  }
}

/** What a run gives besides its output, it writes to a file in `scratch`, which a variable or a flag names. */
async function runIn(
  scratch: string,
  file: TestFile,
  execute: Execution,
  supervision: Supervision,
): Promise<FileResult | undefined> {
  const logPath = join(scratch, 'results.jsonl');
  const env = { [RESULT_LOG]: logPath, ...(file.wantsCoverage && { [COVERAGE_FOLDER]: scratch }) };
  const launch: Launch = { ...file, runFlags: [], env };

  const run = await runWithinLimits((limited) => execute(launch, limited), supervision, file.timeoutSeconds);
  if (run === undefined) return undefined;

  const tap = readTap(run.output.stdout, await readResultLog(logPath, file.cwd));
  const coverage = file.wantsCoverage ? readCoverageFolder(scratch) : undefined;
  return { ...verdictOn(run, tap), output: run.output, milliseconds: run.milliseconds, coverage };
}

const scratchFolders = new Set<string>();
process.once('exit', () => scratchFolders.forEach(removeScratchFolder));

async function withScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'pir-test-'));
  scratchFolders.add(folder);
  try {
    return await work(folder);
  } finally {
    removeScratchFolder(folder);
  }
}

function removeScratchFolder(folder: string): void {
  scratchFolders.delete(folder);
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
