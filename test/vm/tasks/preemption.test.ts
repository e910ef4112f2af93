import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { assertPrints, runPir } from '../run-pir';
import { NEW_ODD, overriding, program } from './programs';

const NEW_FLAG = "$P50 = box 0\nset_root_global 'flag', $P50";
const RAISE_FLAG = "$P0 = get_root_global 'flag'\n$P0 = 1";
/** Prints 1 once another task has raised the flag, and 0 if none gets a turn. It makes no calls. */
const SPIN = `$P50 = get_root_global 'flag'
  $I50 = 0
  spin:
  inc $I50
  if $I50 > 1000000 goto spun
  unless $P50 goto spin
  spun:
  say $P50`;
const repeated = (count, body) => `$I60 = 0\nwarm:\n${body}\ninc $I60\nif $I60 < ${count} goto warm`;

function assertGivesWay(main, subs = {}, { rest = '', lines = [1] } = {}) {
  return assertPrints(program({ main: `${NEW_FLAG}\n${main}`, raiser: RAISE_FLAG, ...subs }) + rest, lines);
}

describe('a busy loop is pre-empted', () => {
  it('in the main sub, which keeps its registers', () =>
    assertGivesWay(
      `$I0 = 5\n$N0 = 1.5\n$S0 = 'a'\nschedule raiser\n${SPIN}\nsay $I0\nsay $N0\nsay $S0`,
      {},
      { lines: [1, 5, 1.5, 'a'] },
    ));

  it('in a sub that was hot before the first task', () =>
    assertGivesWay(
      `${repeated(200000, '')}\nschedule raiser\n${SPIN}\nsay $I60`,
      {},
      { lines: [1, 200000] },
    ));

  it('in the callers of the sub that made the first task', () =>
    assertGivesWay(
      'middle()',
      { middle: `$I0 = 4\nstarter()\n${SPIN}\nsay $I0`, starter: 'schedule raiser' },
      { lines: [1, 4] },
    ));

  it('in a sub that has run as direct code', () =>
    assertGivesWay(
      `${repeated(5000, '$I0 = poller($P50, 1)')}\nschedule raiser\n$I0 = poller($P50, 1000000)\nsay $I0`,
      {
        poller:
          '.param pmc flag\n.param int turns\nagain:\ndec turns\nunless turns goto done\nunless flag goto again\ndone:\n$I0 = flag\n.return ($I0)',
      },
    ));

  it('in a coroutine that began before the first task', () =>
    assertGivesWay(
      'generator()\nschedule raiser\ngenerator()',
      { generator: `$I0 = 3\n.yield ()\n${SPIN}\nsay $I0\n.yield ()` },
      { lines: [1, 3] },
    ));

  it('in a frame that only a continuation held, and in its caller', () =>
    assertGivesWay(`$P0 = middle()\nif null $P0 goto done\nschedule raiser\n$P0()\ndone:`, {
      middle: `$P0 = capturer()\nunless null $P0 goto done\n${SPIN}\ndone:\n.return ($P0)`,
      capturer:
        "$P0 = new 'Continuation'\nset_label $P0, back\nnothing()\n.return ($P0)\nback:\nnull $P0\n.return ($P0)",
      nothing: '',
    }));

  it('in a handler', () =>
    assertGivesWay(`push_eh caught\nthrower()\ncaught:\npop_eh\n${SPIN}`, {
      thrower: "schedule raiser\ndie 'oops'",
    }));

  it("in the handler of an override's exception", () =>
    assertGivesWay(
      `${NEW_ODD}\nschedule raiser\npush_eh caught\n$I0 = odd\ncaught:\npop_eh\n${SPIN}`,
      {},
      { rest: overriding("die 'oops'") },
    ));

  it('when only errors lead back', () =>
    assertGivesWay(
      'schedule raiser\npush_eh again\nagain:\ninc $I0\nif $I0 > 30000 goto done\nif $P50 goto done\n$I1 = $I0 / $I2\ndone:\nsay $P50',
    ));

  it('when it is made of tail calls', () =>
    assertGivesWay('schedule raiser\nchain($P50, 1000000)', {
      chain:
        ".param pmc flag\n.param int turns\ndec turns\nunless turns goto done\nif flag goto done\n.tailcall 'chain'(flag, turns)\ndone:\nsay flag",
    }));

  it('after an override has made the first task, from the next call', () =>
    assertGivesWay(
      `${NEW_ODD}\n$I0 = odd\nnothing()\n${SPIN}`,
      { nothing: '' },
      { rest: overriding("$P0 = get_hll_global 'raiser'\nschedule $P0") },
    ));

  it('after a library has made the first task', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'pir-tasks-'));
    try {
      const library = join(folder, 'starter.pir');
      writeFileSync(library, ".sub start :load\n$P0 = get_global 'raiser'\nschedule $P0\n.end\n");
      await assertGivesWay(`load_bytecode ${JSON.stringify(library)}\n${SPIN}`);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('by an alarm', () =>
    assertGivesWay(`$P0 = new 'Alarm'\n$P0[.PARROT_ALARM_TASK] = raiser\n$P0()\n${SPIN}`));

  it('by a timer', () =>
    assertGivesWay(
      `$P0 = new 'Timer'\n$P0[.PARROT_TIMER_HANDLER] = raiser\n$P0[.PARROT_TIMER_RUNNING] = 1\n${SPIN}`,
    ));

  it('only once pre-emption is enabled again, and then at once', () =>
    assertGivesWay(
      `disable_preemption\nschedule raiser\n${SPIN}\nenable_preemption\n${repeated(2, '')}\nsay $P50`,
      {},
      { lines: [0, 1] },
    ));
});

describe('a schedule seed', () => {
  const racing = (before, after) =>
    program({
      main: `$P9 = box 0\nset_global 'total', $P9
        ${[1, 2, 3].map((id) => `$P${id} = new 'Task', adder\n$P${id}.'data'(${id})\nschedule $P${id}`).join('\n')}
        wait $P1\nwait $P2\nwait $P3\nsay ''\nsay $P9`,
      adder: `.param pmc id\n$P0 = get_global 'total'
        ${repeated(100, `${before}\n$I0 = $P0\n$I0 = successor($I0)\n$P0 = $I0\n${after}\nprint id`)}`,
      successor: '.param int number\ninc number\n.return (number)',
    });
  const outputOf = async (source, scheduleSeed) => (await runPir(source, { scheduleSeed })).stdout;

  it('gives the same run each time, and other seeds find the race', async () => {
    const source = racing('', '');
    const outputs = new Set();
    for (let seed = 0; seed < 6; seed++) {
      const output = await outputOf(source, seed);
      assert.equal(await outputOf(source, seed), output);
      outputs.add(output);
    }
    assert.equal(outputs.size, 6);
    assert.ok([...outputs].some((output) => !output.endsWith('\n300\n')));
  });

  it('never breaks into a section without pre-emption', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), async (seed) =>
        assert.match(
          await outputOf(racing('disable_preemption', 'enable_preemption'), seed),
          /^[123]{300}\n300\n$/,
        ),
      ),
      { seed: 1, numRuns: 10 },
    ));

  it("changes no task's own results", () => {
    const source =
      program({
        main: `${NEW_ODD}\nset_global 'odd', odd\nschedule worker\nschedule worker\nworker()`,
        worker: `.local pmc odd, numbers\nodd = get_global 'odd'\nnumbers = clone counter\n$I9 = 0
          ${repeated(
            40,
            `$I0 = numbers()\n$I9 += $I0
            push_eh caught\n$I0 = odd\n$I9 += $I0\npop_eh
            ($I0, $I1) = pair($I60, 'step' => 2)\n$I9 += $I0\n$I9 += $I1`,
          )}
          say $I9\n.return ()
          caught:\n.get_results ($P1)\ninc $I9\n$P1 = $P1['resume']\n$P1()`,
        counter: '$I0 = 0\nagain:\n.yield ($I0)\ninc $I0\ngoto again',
        pair: ".param int first\n.param int step :named('step')\n$I0 = first + step\n.return (first, $I0)",
      }) + overriding("$P0 = new 'Exception'\nthrow $P0");
    const total = 3 * 780 + 40 * (1 + 7 + 2);
    return fc.assert(
      fc.asyncProperty(fc.nat(), (scheduleSeed) =>
        assertPrints(source, [total, total, total], { scheduleSeed }),
      ),
      { seed: 1, numRuns: 15 },
    );
  });
});
