// `pir test --watch`: runs the tests, and again after each change that they did not make themselves.
import { relative, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { forgetLinks } from '../../source/platform/paths';
import { refusingWrongCalls } from '../wrong-call';
import { Changes } from './changes';
import { printableLine } from '../../source/printable';

/** A save or a build is several changes, and news of a change comes a little after it. */
const SETTLING_MS = 200;

function nameOf(path: string): string {
  return printableLine(relative('.', path));
}

/** Ends when `signal` aborts. */
export async function watchTests(
  paths: readonly string[],
  runTests: () => Promise<number>,
  signal: AbortSignal,
): Promise<void> {
  const changes = new Changes(
    paths.map((path) => resolve(path)),
    (path) =>
      process.stdout.write(`${nameOf(path)} changes in each run, so it is taken for the tests' output.\n`),
  );
  signal.addEventListener('abort', () => changes.wake());
  try {
    await changes.ready;
    while (!signal.aborted) {
      forgetLinks();
      changes.startRun();
      // The tests may be gone for a moment, as when a branch is switched.
      await refusingWrongCalls('test', runTests);
      if (signal.aborted) return;
      await setTimeout(SETTLING_MS);
      changes.endRun();
      if (changes.cause === undefined)
        process.stdout.write('\nWatching for changes. Press Ctrl-C to stop.\n');
      while (changes.cause === undefined && !signal.aborted) await changes.next();
      if (changes.cause === undefined) return;
      await setTimeout(SETTLING_MS);
      process.stdout.write(`\nChanged: ${nameOf(changes.cause)}\n`);
    }
  } finally {
    await changes.close();
  }
}
