// What tasks cost.
import { join } from 'node:path';
import { type Benchmark, node, pirCommand } from './benchmark';

const IDLE_TASKS = join(__dirname, 'programs', 'idle-tasks.pir');
const REPORT_PEAK =
  'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

function peakMegabytes(taskCount: number): number {
  return Number(node(['--import', REPORT_PEAK, pirCommand, 'run', IDLE_TASKS, String(taskCount)])) / 1024;
}

export const idleTasks: Benchmark = {
  name: 'idle-tasks',
  async *run() {
    // The first run compiles the program and fills the code cache.
    peakMegabytes(1);
    const [one, many] = [peakMegabytes(1), peakMegabytes(10_000)];
    yield { name: 'peak memory that 10,000 idle tasks add', value: many - one, unit: 'MB', limit: 100 };
    yield { name: 'that of the whole process', value: many, unit: 'MB' };
  },
};
