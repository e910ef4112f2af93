// The entry point of `coverage.js`. It is handed the VM, since a second copy of that would know nothing of the run.
import { resolve } from 'node:path';
import { coverageOf } from '../../coverage/measure';
import { Recording } from '../../coverage/recording';
import { forgetLinks } from '../../source/platform/paths';
import { addToCoverageFolder } from '../../test-runner/coverage-folder';
import type { ProgramOptions, runProgram } from '../../vm/program';
import { WRONG_CALL, WrongCallError } from '../wrong-call';
import { prepareCoverageFile, saveCoverage } from './report';
import { summaryOf } from './summary';

interface Destinations {
  /** Gets lcov. */
  readonly file: string | undefined;
  /** That of a test run. */
  readonly folder: string | undefined;
}

/** Gives the program's exit code, or 1 if that is 0 and the coverage could not be written. */
export function runWithCoverage(
  run: typeof runProgram,
  options: ProgramOptions,
  { file, folder }: Destinations,
): number {
  try {
    if (file !== undefined) prepareCoverageFile(file);
  } catch (error) {
    if (!(error instanceof WrongCallError)) throw error;
    printError(`pir run: ${error.message}\n`);
    return WRONG_CALL;
  }

  const cwd = process.cwd();
  const recording = new Recording();
  const exitCode = run({ ...options, debugHook: recording.attachTo(options.debugHook) });

  try {
    // A test worker uses this bundle for one run after another.
    forgetLinks();
    const { argv, loader } = options;
    const files = coverageOf(recording, { args: argv.slice(1), cwd, runtimePrefix: loader.runtimePrefix });
    if (folder !== undefined) addToCoverageFolder(folder, files);
    if (file !== undefined) {
      saveCoverage(resolve(cwd, file), files);
      printError(summaryOf(files, cwd));
    }
    return exitCode;
  } catch (error) {
    printError(`pir run: no coverage: ${(error as Error).message}\n`);
    return exitCode || 1;
  }
}

function printError(text: string): void {
  // The program may have closed standard error, and then there is nowhere to say so.
  process.stderr.on('error', () => undefined).write(text);
}
