// `pir test`
import { constants } from 'node:os';
import { installedPath } from '../../source/platform/installation';
import { throughCommand } from '../../test-runner/command';
import { WorkerPool } from '../../test-runner/worker-pool';
import { prepareCoverageFile } from '../coverage/report';
import type { TestFlags } from './command';
import { parseExec } from './exec';
import { findTests } from './find-tests';
import { checkReportPath } from './junit';
import { runSuite } from './suite';
import { watchTests } from './watch';

/** The tests have process groups of their own, so the terminal's signals reach only us. */
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
/** A shell reports this plus the number of the signal that ended a command. */
const SIGNAL_STATUS = 128;

export async function test(paths: readonly string[], flags: TestFlags): Promise<number> {
  const exec = flags.exec === undefined ? undefined : parseExec(flags.exec);
  const find = (): string[] => findTests(paths, exec === undefined ? 'pir' : 'any');
  const names = find();
  if (flags.junit !== undefined) checkReportPath(flags.junit);
  if (flags.coverage !== undefined) prepareCoverageFile(flags.coverage);

  const interruption = new AbortController();
  const { signal } = interruption;
  for (const name of ENDING_SIGNALS)
    process.on(name, () => interruption.abort(SIGNAL_STATUS + constants.signals[name]));

  const pool = new WorkerPool(installedPath('dist', 'pir.js'));
  const execute = exec?.kind === 'command' ? throughCommand(exec.words) : pool.execution(exec?.words);
  let status = 0;
  try {
    if (flags.watch) {
      const compiler = exec?.kind === 'compiler' ? [exec.words[0]] : [];
      const watched = ['.', ...paths, ...(flags.include ?? []), ...(flags.library ?? []), ...compiler];
      await watchTests(watched, () => runSuite(find(), execute, flags, signal), signal);
    } else {
      status = await runSuite(names, execute, flags, signal);
    }
  } finally {
    pool.close();
  }
  return signal.aborted ? (signal.reason as number) : status;
}
