// Node gives V8 four helper threads, however few processors there are. With fewer processors than threads, Linux
// lets V8's optimiser take turns with the program itself, which costs a large program a tenth of its time.
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism, getPriority, setPriority } from 'node:os';

const HELPER_COUNT = 4;

/** Much more, and other work that starts later would starve the helpers. */
const ADDED_NICENESS = 10;
const MOST_NICENESS = 19;

/** `load` is the text of /proc/loadavg. On a busy machine, helpers that gave way would seldom run at all. */
export function shouldGiveWay(processors: number, load: string): boolean {
  const running = Number(/ (\d+)\//.exec(load)?.[1]);
  return processors <= HELPER_COUNT && running < processors;
}

/** Lowers the priority of all threads but the main one. Call it while those are only Node's own. */
export function makeHelpersGiveWay(): void {
  // Only there does a priority belong to one thread.
  if (process.platform !== 'linux') return;
  try {
    if (!shouldGiveWay(availableParallelism(), readFileSync('/proc/loadavg', 'utf8'))) return;
    const niceness = Math.min(getPriority() + ADDED_NICENESS, MOST_NICENESS);
    for (const thread of readdirSync('/proc/self/task').map(Number)) {
      if (thread !== process.pid) setPriority(thread, niceness);
    }
  } catch {
    // A sandbox may hide /proc or refuse the change. The program then only runs a little slower.
  }
}
