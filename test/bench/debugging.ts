// The debugger, through the real adapter.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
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

export const debugging: Benchmark = {
  name: 'debugging',
  async *run(parrotTree) {
    yield* runTimes(parrotTree);
    yield* stepTimes();
  },
};
