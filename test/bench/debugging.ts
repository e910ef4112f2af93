// The debugger, through the real adapter.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { DebugRun } from '../dap/client';
import { type Benchmark, type Figure, millisecondsOf, parrotTime, percentile } from './benchmark';

const PROGRAMS = [
  ['fannkuch.pir', '10'],
  ['recursive.pir', '6'],
];

/** Four instructions a turn, so ten million before line 8. */
const LOOP = `.sub main :main
    $P0 = new 'Hash'
  again:
    $I1 = $I0 % 7
    $P0[$I1] = $I0
    inc $I0
    if $I0 < 2500000 goto again
    say $I0
    goto again
.end
`;

const PRINTER = `.sub main :main
  again:
    say $I0
    inc $I0
    goto again
.end
`;

/** Enough lines of PRINTER to fill the record. */
const FLOOD_CHARACTERS = 15_000_000;
const RECORD_MB = 256;

async function* runTimes(parrotTree: string): AsyncIterable<Figure> {
  for (const [name, argument] of PROGRAMS) {
    const program = join(parrotTree, 'examples', 'shootout', name);
    const limit = await parrotTime(parrotTree, [program, argument]);
    // One at the end of each sub. The hot subs return before it, and the hit count lets the others pass.
    const breakpoints = readFileSync(program, 'utf8')
      .split('\n')
      .flatMap((text, index) => (/^\s*\.end\b/.test(text) ? [{ line: index + 1, hitCondition: '0' }] : []));
    const run = new DebugRun({});
    const value = await millisecondsOf(async () => {
      await run.launch({ program, args: [argument] });
      await run.client.setBreakpointsRequest({ source: { path: program }, breakpoints });
      if ((await run.start()) !== 'ended') throw new Error(`${name} stopped at a breakpoint.`);
    });
    await run.dispose();
    yield { name: `${name} ${argument}, launch to exit, breakpoints set`, value, unit: 'ms', limit };
  }
}

async function* stepTimes(): AsyncIterable<Figure> {
  const run = new DebugRun({ 'main.pir': LOOP });
  await run.launch();
  await run.setBreakpoints('main.pir', 8);
  await run.start();
  const searching = await millisecondsOf(() => run.go('stepBack'));
  yield { name: 'step back after 10 million instructions', value: searching, unit: 'ms', limit: 1000 };
  const steps: number[] = [];
  while (steps.length < 200) steps.push(await millisecondsOf(() => run.go('next')));
  yield {
    name: 'step and stack trace, 95th percentile',
    value: percentile(steps, 95),
    unit: 'ms',
    limit: 20,
  };
  await run.dispose();
}

/** Of the adapter and the program's process together. */
function residentMegabytes(adapter: number): number {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));
  const ours = rows.filter(([id, parent]) => id === adapter || parent === adapter);
  return ours.reduce((sum, [, , kilobytes]) => sum + kilobytes / 1024, 0);
}

async function* floodFigures(): AsyncIterable<Figure> {
  const run = new DebugRun({ 'main.pir': PRINTER });
  await run.launch();
  const first = await millisecondsOf(() =>
    Promise.all([once(run.client, 'output'), run.send('configurationDone')]),
  );
  yield { name: 'endless printer, start to first output', value: first, unit: 'ms', limit: 500 };
  let peak = 0;
  while (run.output.stdout.length < FLOOD_CHARACTERS) {
    await delay(200);
    peak = Math.max(peak, residentMegabytes(run.adapter.pid));
  }
  yield {
    name: 'endless printer, memory of both processes',
    value: peak,
    unit: 'MB',
    limit: RECORD_MB + 400,
  };
  const pausing = await millisecondsOf(() => run.go('pause'));
  yield { name: 'endless printer, pause', value: pausing, unit: 'ms', limit: 500 };
  await run.dispose();
}

export const debugging: Benchmark = {
  name: 'debugging',
  async *run(parrotTree) {
    yield* runTimes(parrotTree);
    yield* stepTimes();
    // Windows has no `ps`.
    if (process.platform !== 'win32') yield* floodFigures();
  },
};
