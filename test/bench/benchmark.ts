// What a benchmark is, and the measuring that all of them share.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export interface Figure {
  readonly name: string;
  readonly value: number;
  readonly unit: string;
  /** The most that meets the target. A figure without one is there for comparison. */
  readonly limit?: number;
}

export interface Benchmark {
  /** As it is given on the command line. */
  readonly name: string;
  run(parrotTree: string): AsyncIterable<Figure>;
}

export const pirCommand = join(__dirname, '../../dist/pir.js');

export function parrotCommand(parrotTree: string): string {
  return join(parrotTree, process.platform === 'win32' ? 'parrot.exe' : 'parrot');
}

export function percentile(samples: readonly number[], percent: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1];
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The median of five runs, in milliseconds. */
export async function parrotTime(parrotTree: string, args: readonly string[]): Promise<number> {
  const runParrot = (): void => {
    const { status, stderr, error } = spawnSync(parrotCommand(parrotTree), args, {
      cwd: parrotTree,
      timeout: 120_000,
    });
    if (status !== 0) throw new Error(`parrot ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  };
  const times: number[] = [];
  for (let run = 0; run < 5; run++) times.push(await millisecondsOf(runParrot));
  return percentile(times, 50);
}

export function node(args: readonly string[]): string {
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return stderr;
}

/** The median time of each command. They take turns, so that a busy moment slows all alike. */
export async function medians(runs: number, ...commands: (readonly string[])[]): Promise<number[]> {
  const times = commands.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, command] of commands.entries())
      times[index].push(await millisecondsOf(() => node(command)));
  }
  return times.map((samples) => percentile(samples, 50));
}
