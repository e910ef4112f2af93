// The flags of `pir test`.
import { InvalidArgumentError } from 'commander';
import { addFolder, program } from '../command-line';
import { expandWildcards } from '../wildcards';
import { refusingWrongCalls } from '../wrong-call';

export interface TestFlags {
  readonly include?: string[];
  readonly library?: string[];
  readonly exec?: string;
  readonly jobs?: number;
  /** In seconds. 0 is no limit. */
  readonly timeout: number;
  readonly junit?: string;
  readonly coverage?: string;
  readonly watch?: boolean;
  readonly verbose?: boolean;
}

const DEFAULT_TIMEOUT_SECONDS = 120;

function parseJobs(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, 1 or more.');
}

/** Node's timers go up to 24 days. */
function parseSeconds(text: string): number {
  if (/^(\d{1,6}|\d{0,6}\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a number of seconds under a million, or 0 for no limit.');
}

export function addTestCommand(): void {
  program
    .command('test')
    .description('run the .t files in files or folders, and report their TAP results')
    .argument('[path...]', 'test files, or folders to search', ['.'])
    .option('-I, --include <dir>', 'search this folder for includes', addFolder)
    .option('-L, --library <dir>', 'search this folder for libraries', addFolder)
    .option('-e, --exec <compiler>', 'run this .pbc, .pir or other command on each file; may have arguments')
    .option('-j, --jobs <count>', 'run this many files at once (default: one for each core)', parseJobs)
    .option(
      '--timeout <seconds>',
      'stop a file after this long; 0 is never',
      parseSeconds,
      DEFAULT_TIMEOUT_SECONDS,
    )
    .option('--junit <file>', 'also write the results as JUnit XML')
    .option('--coverage <file>', 'write which lines, branches and subs ran, as lcov')
    .option('--watch', 'run again whenever a file changes')
    .option('-v, --verbose', 'print all that each file printed')
    .action(async (paths: string[], flags: TestFlags) => {
      const { test } = await import('./test');
      process.exitCode = await refusingWrongCalls('test', () => test(expandWildcards(paths), flags));
    });
}
