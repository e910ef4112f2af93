// The VM, as whole processes.
import { join } from 'node:path';
import { type Benchmark, medians, node, parrotTime, pirCommand } from './benchmark';

const PATHS = join(__dirname, 'programs', 'paths.pir');
const HELLO = join(__dirname, 'programs', 'hello.pir');

function path(name: string, count: number): string[] {
  return [pirCommand, 'run', PATHS, name, String(count)];
}

export const startUp: Benchmark = {
  name: 'start-up',
  async *run() {
    const [bare, hello] = await medians(21, ['-e', '0'], [pirCommand, 'run', HELLO]);
    yield { name: 'a hello program, beyond node -e 0', value: hello - bare, unit: 'ms', limit: 100 };
  },
};

export const hotPaths: Benchmark = {
  name: 'hot-paths',
  async *run(parrotTree) {
    const counts = {
      arithmetic: 50_000_000,
      hashing: 50_000_000,
      float_text: 1_000_000,
      calls: 3_000_000,
      methods: 3_000_000,
      closures: 3_000_000,
    };
    for (const [name, count] of Object.entries(counts)) {
      const limit = await parrotTime(parrotTree, [PATHS, name, String(count)]);
      const [value] = await medians(5, path(name, count));
      yield { name: `${name}, ${count / 1e6} million turns, against Parrot`, value, unit: 'ms', limit };
    }
  },
};

export const scaling: Benchmark = {
  name: 'scaling',
  async *run() {
    for (const name of [
      'append',
      'pushes',
      'shifts',
      'unshifts',
      'inserts',
      'reinserts',
      'type_changes',
      'indexing',
    ]) {
      const count = name.endsWith('inserts') ? 200_000 : 2_000_000;
      const [small, large] = await medians(3, path(name, count), path(name, 10 * count));
      yield {
        name: `${name}: ${(10 * count) / 1e6} million against a tenth`,
        value: large / small,
        unit: 'x',
        limit: 12,
      };
    }
  },
};

export const constantMemory: Benchmark = {
  name: 'constant-memory',
  async *run() {
    const report =
      'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
    const peak = (name: string, count: number): number =>
      Number(node(['--import', report, ...path(name, count)]));
    for (const name of ['tail_calls', 'yields']) {
      const value = peak(name, 100_000_000) / peak(name, 10_000_000);
      yield { name: `${name}: peak memory of 100 million against 10`, value, unit: 'x', limit: 1.1 };
    }
  },
};
