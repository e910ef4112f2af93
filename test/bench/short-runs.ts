// A large compiler that is started for each small file, as a language's test suite does.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Benchmark, millisecondsOf, parrotCommand, percentile, pirCommand } from './benchmark';

const NQP = 'parrot-nqp.pbc';
const TESTS = join('ext', 'nqp-rx', 't', 'nqp');
const SEARCH_FLAGS = ['-I', 'runtime/parrot/include', '-L', 'runtime/parrot/library'];

type Command = readonly string[];

/** The median time of each list of commands. The lists take turns, so that a busy moment slows all alike. */
async function medianTimes(cwd: string, runs: number, lists: readonly Command[][]): Promise<number[]> {
  const run = ([program, ...args]: Command): void => {
    const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, timeout: 600_000 });
    if (status !== 0) throw new Error(`${args.join(' ')} failed: ${error?.message ?? `${stdout}${stderr}`}`);
  };
  const times = lists.map((): number[] => []);
  for (let round = 0; round < runs; round++) {
    for (const [index, list] of lists.entries())
      times[index].push(await millisecondsOf(() => list.forEach(run)));
  }
  return times.map((samples) => percentile(samples, 50));
}

export const shortRuns: Benchmark = {
  name: 'short-runs',
  async *run(parrotTree) {
    const pir = [process.execPath, pirCommand];
    const onParrot = (...args: string[]): Command => [parrotCommand(parrotTree), NQP, ...args];
    const onOurs = (...args: string[]): Command => [...pir, 'run', ...SEARCH_FLAGS, NQP, ...args];

    const hello = ['-e', 'say("hello")'];
    const [theirHello, ourHello] = await medianTimes(parrotTree, 11, [
      [onParrot(...hello)],
      [onOurs(...hello)],
    ]);
    yield { name: 'an NQP hello, on Parrot', value: theirHello, unit: 'ms' };
    yield { name: 'an NQP hello', value: ourHello, unit: 'ms' };

    // The test of threads does not pass on Parrot.
    const names = readdirSync(join(parrotTree, TESTS)).filter((name) => !name.includes('threads'));
    const files = names.map((name) => join(TESTS, name));
    const pirTest = [...pir, 'test', ...SEARCH_FLAGS, '--exec', NQP, ...files];
    const [theirs, cold, warm, parallel] = await medianTimes(parrotTree, 3, [
      files.map((file) => onParrot(file)),
      files.map((file) => onOurs(file)),
      [[...pirTest, '--jobs', '1']],
      [pirTest],
    ]);
    const suite = `NQP's ${files.length} tests`;
    yield { name: `${suite}, one after another on Parrot`, value: theirs, unit: 'ms' };
    yield { name: `${suite}, a pir run for each`, value: cold, unit: 'ms' };
    yield { name: `${suite}, pir test --jobs 1`, value: warm, unit: 'ms', limit: 2 * theirs };
    yield { name: `${suite}, pir test on every core`, value: parallel, unit: 'ms' };
  },
};
