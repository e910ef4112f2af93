// All that `run.js` holds of coverage. The rest is a bundle of its own, which other runs never read.
import { createRequire } from 'node:module';
import { installedPath } from '../../source/platform/installation';
import { COVERAGE_FOLDER } from '../../test-runner/coverage-variable';
import { type ProgramOptions, runProgram } from '../../vm/program';
import type * as CoverageBundle from './covered-run';

/** As `runProgram`. `file` is the value of `--coverage`. */
export function runWithCoverageIfAsked(file: string | undefined, options: ProgramOptions): number {
  const folder = options.host.environmentValue(COVERAGE_FOLDER) || undefined;
  if (file === undefined && folder === undefined) return runProgram(options);
  const bundle = createRequire(__filename)(installedPath('dist', 'coverage.js')) as typeof CoverageBundle;
  return bundle.runWithCoverage(runProgram, options, { file, folder });
}
