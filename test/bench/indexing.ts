// Indexing Parrot's tree, and ten copies of it, while a small file is asked about.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { findSourceFiles } from '../../server/src/source/platform/source-files';
import { type Benchmark, millisecondsOf, percentile } from './benchmark';
import { MeasuredServer } from './measured-server';

const SMALL_PROGRAM = '.sub main :main\ntop:\n  goto top\n.end\n';
const REQUEST_INTERVAL_MS = 50;

function sourcesIn(folder: string): string[] {
  return [...findSourceFiles({ folder, depth: 'deep' })].flatMap((file) => file?.path ?? []);
}

async function measureIndexing(folders: readonly string[]) {
  const server = new MeasuredServer();
  try {
    const start = performance.now();
    await server.initialize(folders);
    let seconds: number | undefined;
    const waits: number[] = [];
    const keepAsking = async (): Promise<void> => {
      await server.open(join(folders[0], 'unsaved.pir'), SMALL_PROGRAM);
      const ask = async () =>
        assert.equal((await server.ask('definition', { line: 2, character: 8 })).length, 1);
      while (seconds === undefined) {
        waits.push(await millisecondsOf(ask));
        await delay(REQUEST_INTERVAL_MS);
      }
    };
    await Promise.all([
      server.indexed().then(() => (seconds = (performance.now() - start) / 1000)),
      keepAsking(),
    ]);
    return { seconds, waits, ...(await server.usage()) };
  } finally {
    await server.stop();
  }
}

export const indexing: Benchmark = {
  name: 'indexing',
  async *run(parrotTree) {
    const lineCounts = sourcesIn(parrotTree).map(
      (path) => readFileSync(path, 'latin1').split('\n').length - 1,
    );
    yield {
      name: `${lineCounts.length} files`,
      value: lineCounts.reduce((sum, count) => sum + count, 0),
      unit: 'lines',
    };
    const { seconds, waits, peakMb, cpuMs } = await measureIndexing([parrotTree]);
    yield { name: 'from the start of the server to a full index', value: seconds, unit: 's', limit: 15 };
    yield { name: 'CPU time', value: cpuMs / 1000, unit: 's' };
    yield { name: 'peak resident memory', value: peakMb, unit: 'MB', limit: 500 };
    yield {
      name: `${waits.length} requests meanwhile, 95th percentile`,
      value: percentile(waits, 95),
      unit: 'ms',
    };
    yield { name: 'the slowest of them', value: percentile(waits, 100), unit: 'ms', limit: 500 };
  },
};

export const indexScaling: Benchmark = {
  name: 'index-scaling',
  async *run(parrotTree) {
    const home = mkdtempSync(join(tmpdir(), 'pir-bench-'));
    try {
      const copies = Array.from({ length: 10 }, (_, index) => join(home, `copy${index}`));
      for (const path of sourcesIn(parrotTree)) {
        for (const copy of copies) cpSync(path, join(copy, relative(parrotTree, path)));
      }
      const one = await measureIndexing(copies.slice(0, 1));
      yield { name: 'one copy of the tree', value: one.seconds, unit: 's' };
      const ten = await measureIndexing(copies);
      yield { name: 'ten copies', value: ten.seconds, unit: 's', limit: 12 * one.seconds };
      yield { name: 'peak resident memory for ten', value: ten.peakMb, unit: 'MB' };
    } finally {
      rmSync(home, { recursive: true });
    }
  },
};
