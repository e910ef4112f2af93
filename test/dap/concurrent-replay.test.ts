import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runPir } from '../vm/run-pir';
import { useDebugRuns } from './client';

/** Three tasks race for one counter, and log what they saw. With a nap, the clock decides their order too. */
function race(nap) {
  return `.sub main :main
    .local pmc log, counter, tasks
    log = new 'ResizableStringArray'
    set_global 'log', log
    counter = box 0
    set_global 'counter', counter
    tasks = new 'ResizablePMCArray'
    .const 'Sub' code = 'racer'
  more:
    $P0 = new 'Task', code
    $I0 = elements tasks
    $P1 = box $I0
    $P0.'data'($P1)
    schedule $P0
    push tasks, $P0
    if $I0 < 2 goto more
  gather:
    $P0 = shift tasks
    wait $P0
    if tasks goto gather
    $S0 = join ' ', log
    say $S0 # last
.end
.sub racer
    .param string name
    .local pmc log, counter
    .local int turn, seen
    log = get_global 'log'
    counter = get_global 'counter'
  again:
    seen = counter
    seen = plus_one(seen)
    counter = seen
    $S0 = seen
    $S0 = concat name, $S0
    push log, $S0
    print $S0
    ${nap}
    inc turn
    if turn < 8 goto again
.end
.sub plus_one
    .param int n
    inc n
    .return (n)
.end
`;
}

const LAST_LINE =
  race('')
    .split('\n')
    .findIndex((line) => line.endsWith('# last')) + 1;
const seed = fc.nat(1_000_000);
const line = fc.integer({ min: 28, max: 45 });

describe('a concurrent run under the debugger', () => {
  const debug = useDebugRuns();

  /** Makes each motion in one of the threads. It fails if a step ends in another. */
  async function wander(run, motions) {
    for (const [command, choice] of motions) {
      const { threads } = await run.send('threads');
      const chosen = (run.threadId = threads[choice % threads.length].id);
      await run.send('evaluate', { expression: 'plus_one(1)', context: 'watch', frameId: 0 });
      const stop = await run.go(command);
      if (stop.endsWith(`:${LAST_LINE}`)) return;
      if (stop.startsWith('step') && command !== 'stepBack') assert.equal(run.threadId, chosen);
    }
  }

  async function runToLastLine(run) {
    await run.setBreakpoints('main.pir', LAST_LINE);
    if ((await run.stack())[0] !== `main main.pir:${LAST_LINE}`) await run.go();
    return (await run.values('Registers')).$S0;
  }

  const motions = fc.array(
    fc.tuple(
      fc.constantFrom('next', 'stepIn', 'stepOut', 'continue', 'stepBack', 'reverseContinue'),
      fc.nat(11),
    ),
    { minLength: 10, maxLength: 20 },
  );

  it('switches where `pir run` does with the same seed, whatever the breakpoints and steps', async () => {
    const program = race('noop');
    const outputs = new Set();
    const property = fc.asyncProperty(seed, line, motions, async (scheduleSeed, breakLine, chosen) => {
      const { stdout } = await runPir(program, { scheduleSeed });
      outputs.add(stdout);
      const run = debug({ 'main.pir': program });
      await run.launch({ scheduleSeed });
      await run.setBreakpoints('main.pir', 31, breakLine, LAST_LINE);
      await run.start();
      await wander(run, chosen);
      await runToLastLine(run);
      assert.equal(await run.go(), 'ended');
      assert.equal(run.output.stdout, stdout);
    });
    await fc.assert(property, { seed: 24, numRuns: 5 });
    assert.ok(outputs.size > 1);
  });

  it('is replayed to the same output, though the clock chose its order', async () => {
    const nap = '$N0 = time\n    $N0 = mod $N0, 0.003\n    sleep $N0';
    const property = fc.asyncProperty(seed, line, motions, async (scheduleSeed, breakLine, chosen) => {
      const run = debug({ 'main.pir': race(nap) });
      await run.launch({ scheduleSeed });
      await run.setBreakpoints('main.pir', LAST_LINE);
      await run.start();
      const log = await runToLastLine(run);
      const printed = run.output.stdout;
      assert.equal(`"${printed}"`, log.replaceAll(' ', ''));

      await run.setBreakpoints('main.pir', 31, breakLine, LAST_LINE);
      await run.go('reverseContinue');
      await wander(run, chosen);
      assert.equal(await runToLastLine(run), log);
      assert.equal(await run.go(), 'ended');
      assert.equal(run.output.stdout, `${printed}${JSON.parse(log)}\n`);
    });
    await fc.assert(property, { seed: 25, numRuns: 4 });
  });
});
