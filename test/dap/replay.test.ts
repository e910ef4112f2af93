import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { runPir } from '../vm/run-pir';
import { useDebugRuns } from './client';

const PROGRAM = `.loadlib 'math_ops'
.macro twice(value)
    .value *= 2
    inc .value
.endm
.sub main :main
    .local int turn, total
    .local pmc seen
    seen = new 'ResizablePMCArray'
    $N0 = time
    $I9 = rand 1000000
  again:
    $I0 = numbers()
    .twice($I0)
    push seen, $I0
    push_eh caught
    total = checked(total, $I0)
    pop_eh
    goto counted
  caught:
    .get_results ($P0)
    pop_eh
    say $P0
  counted:
    say total
    inc turn
    if turn < 5 goto again
    $S0 = join ',', seen
    say $S0
.end
.sub numbers
    $I0 = 0
  more:
    inc $I0
    .yield ($I0)
    goto more
.end
.sub checked
    .param int total
    .param int extra
    if extra == 7 goto unlucky
    .tailcall sum(total, extra)
  unlucky:
    die 'unlucky'
.end
.sub sum
    .param int a
    .param int b
    a += b
    .return (a)
.end
`;

const forward = fc.constantFrom('next', 'stepIn', 'stepIn', 'stepOut');
const line = fc.integer({ min: 1, max: PROGRAM.split('\n').length });

describe('a run under the debugger', () => {
  const debug = useDebugRuns();

  it('prints what it prints without one, whatever the breakpoints and steps', async () => {
    const { stdout } = await runPir(PROGRAM);
    const motion = fc.oneof(forward, fc.constantFrom('continue', 'stepBack', 'reverseContinue'));
    const property = fc.asyncProperty(
      fc.array(line, { maxLength: 4 }),
      fc.array(motion, { minLength: 15, maxLength: 30 }),
      async (lines, motions) => {
        const run = debug({ 'main.pir': PROGRAM });
        await run.launch({ stopOnEntry: true });
        await run.setBreakpoints('main.pir', ...lines);
        let stop = await run.start();
        for (const command of motions) if (stop !== 'ended') stop = await run.go(command);
        while (stop !== 'ended') stop = await run.go();
        assert.deepEqual([run.output.stdout, run.output.stderr, run.exitCode], [stdout, '', 0]);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 6 });
  });

  it('has every variable back after as many steps back as forward', async () => {
    const snapshot = async (run) => {
      const stack = await run.stack();
      const scopes = stack.flatMap((_, id) =>
        ['Locals', 'Registers'].map((name) => run.values(name, [], id)),
      );
      return { stack, values: await Promise.all(scopes) };
    };
    const property = fc.asyncProperty(
      fc.array(forward, { minLength: 10, maxLength: 25 }),
      async (motions) => {
        const run = debug({ 'main.pir': PROGRAM });
        await run.launch({ stopOnEntry: true });
        await run.start();
        const snapshots = [];
        for (const command of motions) {
          snapshots.push(await snapshot(run));
          const isInMain = snapshots.at(-1).stack.length === 1;
          await run.go(command === 'stepOut' && isInMain ? 'next' : command);
        }
        for (const expected of snapshots.reverse()) {
          await run.go('stepBack');
          assert.deepEqual(await snapshot(run), expected);
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 4 });
  });

  it('binds a breakpoint that is set through a symbolic link', async () => {
    const run = debug({ 'real/main.pir': '.sub main :main\n  noop\n.end\n' });
    symlinkSync(run.path('real'), run.path('link'), 'junction');
    await run.launch({ program: run.path('real/main.pir') });
    await run.setBreakpoints('link/main.pir', 2);
    assert.equal(await run.start(), 'breakpoint: main main.pir:2');
  });
});
