// What `--profile` costs, in the CPU time of all threads.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Benchmark, node, percentile, pirCommand } from './benchmark';

const PATHS = join(__dirname, 'programs', 'paths.pir');
const HELLO = join(__dirname, 'programs', 'hello.pir');
const REPORT_USAGE =
  'data:text/javascript,import { isMainThread } from "node:worker_threads";' +
  'if (isMainThread) process.on("exit", () => console.error(JSON.stringify(process.cpuUsage())))';

function cpuMilliseconds(args: readonly string[]): number {
  const report = node(['--import', REPORT_USAGE, pirCommand, 'run', ...args]);
  const { user, system } = JSON.parse(report.trimEnd().split('\n').at(-1));
  return (user + system) / 1000;
}

/** The medians without and with a profile. They take turns, so that a busy moment slows both alike. */
function compare(args: readonly string[], target: string): number[] {
  const pairs = Array.from({ length: 5 }, () => [
    cpuMilliseconds(args),
    cpuMilliseconds(['--profile', target, ...args]),
  ]);
  return [0, 1].map((side) =>
    percentile(
      pairs.map((pair) => pair[side]),
      50,
    ),
  );
}

export const profiling: Benchmark = {
  name: 'profiling',
  async *run(parrotTree) {
    const shootout = (name: string): string => join(parrotTree, 'examples', 'shootout', name);
    const programs = {
      arithmetic: [PATHS, 'arithmetic', '200000000'],
      methods: [PATHS, 'methods', '30000000'],
      closures: [PATHS, 'closures', '20000000'],
      'closures, packed': ['--tier', 'packed', PATHS, 'closures', '10000000'],
      'fannkuch.pir 11': [shootout('fannkuch.pir'), '11'],
      'binarytrees.pir 16': [shootout('binarytrees.pir'), '16'],
      'recursive.pir 11': [shootout('recursive.pir'), '11'],
    };
    const folder = mkdtempSync(join(tmpdir(), 'pir-bench-'));
    const target = join(folder, 'run.cpuprofile');
    try {
      const [bare, started] = compare([HELLO], target);
      yield { name: 'what profiling adds to a hello program', value: started - bare, unit: 'ms' };
      for (const [name, args] of Object.entries(programs)) {
        const [plain, profiled] = compare(args, target);
        yield { name: `${name}: profiled against plain`, value: profiled / plain, unit: 'x', limit: 1.2 };
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
