// Runs a list of test files in parallel, and reports on them.
import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import type { Execution } from '../../test-runner/execution';
import { runTestFile, type TestFile } from '../../test-runner/file-run';
import type { TestFlags } from './command';
import { writeCoverage } from './coverage';
import { FileReport } from './file-report';
import { writeJUnit } from './junit';
import { Progress } from './progress';
import { describeFile, describeSuite } from './text-report';

/** Gives the exit status: 0 if all passed and every report was written, and otherwise 1. */
export async function runSuite(
  names: readonly string[],
  execute: Execution,
  flags: TestFlags,
  signal: AbortSignal,
): Promise<number> {
  const startTime = performance.now();
  const progress = new Progress(process.stdout, names.length);
  const finished = new Map<string, FileReport>();
  const waiting = [...names];

  async function runWaitingFiles(): Promise<void> {
    for (let name = waiting.shift(); name !== undefined && !signal.aborted; name = waiting.shift()) {
      progress.start(name);
      const result = await runTestFile(testFileOf(name, flags), execute, {
        signal,
        onOutput: () => undefined,
      });
      if (result === undefined) return;
      const report = new FileReport(name, result);
      finished.set(name, report);
      await progress.finish(name, describeFile(report, flags));
    }
  }

  const jobs = Math.min(flags.jobs ?? availableParallelism(), names.length);
  // Each running file listens, and Node takes more than ten listeners for a leak.
  setMaxListeners(0, signal);
  await Promise.all(Array.from({ length: jobs }, runWaitingFiles));

  const reports = names.flatMap((name) => finished.get(name) ?? []);
  const unfinished = names.filter((name) => !finished.has(name));
  progress.end(describeSuite(reports, unfinished.length, performance.now() - startTime));
  const isWritten = flags.junit === undefined || writeJUnit(flags.junit, reports, unfinished);
  const isCoverageWritten = flags.coverage === undefined || writeCoverage(flags.coverage, reports);
  const hasPassed = unfinished.length === 0 && reports.every((report) => report.hasPassed);
  return hasPassed && isWritten && isCoverageWritten ? 0 : 1;
}

function testFileOf(name: string, { include = [], library = [], timeout, coverage }: TestFlags): TestFile {
  return {
    path: name,
    cwd: process.cwd(),
    includePaths: include,
    libraryPaths: library,
    timeoutSeconds: timeout === 0 ? undefined : timeout,
    wantsCoverage: coverage !== undefined,
  };
}
