// `npm run bench [-- NAME...]`. Exits 1 if a target is missed, and 2 if it can't measure.
import { existsSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { resolve } from 'node:path';
import { type Benchmark, type Figure, parrotCommand } from './benchmark';
import { debugging } from './debugging';
import { editing, editingMemory } from './editing';
import { httpServer } from './http';
import { indexing, indexScaling } from './indexing';
import { checkingMemory, manyMistakes, sizeLimit } from './large-files';
import { largeProgram } from './large-program';
import { profiling } from './profiling';
import { constantMemory, hotPaths, scaling, startUp } from './running';
import { shortRuns } from './short-runs';
import { idleTasks } from './tasks';

const BENCHMARKS: readonly Benchmark[] = [
  editing,
  editingMemory,
  indexing,
  indexScaling,
  manyMistakes,
  checkingMemory,
  sizeLimit,
  debugging,
  profiling,
  startUp,
  hotPaths,
  largeProgram,
  shortRuns,
  scaling,
  constantMemory,
  httpServer,
  idleTasks,
];

function isMissed({ value, limit }: Figure): boolean {
  return limit !== undefined && !(value <= limit);
}

function describeFigure(figure: Figure): string {
  const { name, value, unit, limit } = figure;
  const amount = (number: number): string =>
    `${number.toFixed(number < 10 ? 2 : number < 100 ? 1 : 0)} ${unit}`;
  const verdict =
    limit === undefined ? '' : `${isMissed(figure) ? 'MISSED' : 'met   '}  at most ${amount(limit)}`;
  return `  ${name.padEnd(58)}${amount(value).padStart(14)}  ${verdict}`.trimEnd();
}

async function main(names: string[]): Promise<number> {
  const known = BENCHMARKS.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no benchmark '${unknown}'. Choose from: ${known.join(', ')}.`);
  if (!process.env.PARROT_TREE) {
    throw new Error(
      "The benchmarks compare with Parrot. Set PARROT_TREE to a built copy of Parrot's source.",
    );
  }
  const parrotTree = resolve(process.env.PARROT_TREE);
  if (!existsSync(parrotCommand(parrotTree))) {
    throw new Error(`PARROT_TREE is not built: there is no ${parrotCommand(parrotTree)}.`);
  }

  console.log(
    `${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)}`,
  );
  let missedCount = 0;
  for (const benchmark of BENCHMARKS.filter(({ name }) => names.length === 0 || names.includes(name))) {
    console.log(`\n${benchmark.name}`);
    for await (const figure of benchmark.run(parrotTree)) {
      console.log(describeFigure(figure));
      if (isMissed(figure)) missedCount++;
    }
  }
  console.log(missedCount === 0 ? '\nEvery target is met.' : `\nTargets missed: ${missedCount}.`);
  return missedCount === 0 ? 0 : 1;
}

main(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error) => {
    console.error(error.message);
    process.exitCode = 2;
  },
);
