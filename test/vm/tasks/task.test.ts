import assert from 'node:assert/strict';
import { assertDies, assertPrints, runPir } from '../run-pir';
import { NEW_ODD, overriding, program } from './programs';

const START = "$P0 = new 'Task', worker\nschedule $P0";

describe('a Task', () => {
  it('runs once the main task waits for it, and only once', () =>
    assertPrints(
      program({ main: `${START}\nsay 1\nwait $P0\nschedule $P0\nwait $P0\npass\nsay 3`, worker: 'say 2' }),
      [1, 2, 3],
    ));

  it('takes its code and data from a hash, attributes or methods', () =>
    assertPrints(
      program({
        main: `$P1 = new 'Hash'
          $P1['code'] = worker
          $P1['data'] = 'a'
          $P1['birthtime'] = 2.5
          $P0 = new 'Task', $P1
          $P2 = getattribute $P0, 'birthtime'
          say $P2
          $P3 = clone $P0
          schedule $P0
          $P3.'data'('b')
          schedule $P3
          $P0 = new 'Task'
          setattribute $P0, 'code', worker
          $P2 = $P0.'code'()
          say $P2
          $P0.'data'('c')
          schedule $P0`,
        worker: '.param pmc data\nsay data',
      }),
      [2.5, 'worker', 'a', 'b', 'c'],
    ));

  it('receives messages in order, sent before or after it waits', () =>
    assertPrints(
      program({
        main: `${START}\n$P0.'send'(1)\n$P0.'send'(2)\npass\nsay 'sent'\n$P0.'send'(3)`,
        worker: 'again:\n$P0 = receive\nsay $P0\nif $P0 < 3 goto again',
      }),
      [1, 2, 'sent', 3],
    ));

  it('knows itself, and can answer the main task', () =>
    assertPrints(
      program({
        main: `${START}
          $P1 = interpinfo .INTERPINFO_CURRENT_TASK
          $P0.'data'($P1)
          $P2 = receive
          $I0 = issame $P2, $P0
          say $I0
          $P2 = $P1.'data'()
          $S0 = $P2[0]
          say $S0`,
        worker: ".param pmc parent\n$P0 = getinterp\n$P0 = $P0.'current_task'()\nparent.'send'($P0)",
      }),
      [1, 'test.pir'],
    ));

  it('can be waited for before it is scheduled', () =>
    assertPrints(
      program({
        main: "$P0 = new 'Task', worker\n$P1 = new 'Task', starter\n$P1.'data'($P0)\nschedule $P1\nwait $P0\nsay 2",
        starter: '.param pmc other\nschedule other',
        worker: 'pass\nsay 1',
      }),
      [1, 2],
    ));

  it('can be called like a sub, which ends it', () =>
    assertPrints(
      program({ main: "$P0 = new 'Task', worker\n$P0()\n$P0()\nwait $P0\nsay 2", worker: 'say 1' }),
      [1, 2],
    ));

  it('can be subclassed', () =>
    assertPrints(
      program({
        main: "$P1 = subclass 'Task', 'Job'\n$P0 = new 'Job'\n$P0.'code'(worker)\nschedule $P0\nwait $P0",
        worker: '$P0 = interpinfo .INTERPINFO_CURRENT_TASK\n$S0 = typeof $P0\nsay $S0',
      }),
      ['Job'],
    ));

  for (const start of [
    'schedule_local first',
    "$P1.'schedule'(first)",
    "$P1.'schedule_proxied'(first, $P1)",
  ]) {
    it(`goes ahead of the others with ${start}`, () =>
      assertPrints(
        program({ main: `$P1 = getinterp\n${START}\n${start}\nwait $P0`, worker: 'say 2', first: 'say 1' }),
        [1, 2],
      ));
  }

  for (const state of ['$P0 = receive', 'sleep 1000', 'spin:\ngoto spin']) {
    it(`is killed in ${JSON.stringify(state)}`, () =>
      assertPrints(
        program({
          main: `${START}\npass\n$P0.'kill'()\nwait $P0\nsay 2`,
          worker: `say 1\n${state}\nsay 'alive'`,
        }),
        [1, 2],
      ));
  }

  it('that kills itself is never woken', () =>
    assertPrints(
      program({
        main: `${START}\nwait $P0\nsleep 0.005\nsay 1`,
        worker: "$P0 = interpinfo .INTERPINFO_CURRENT_TASK\n$P0.'kill'()\nsleep 0.001\nsay 'alive'",
      }),
      [1],
    ));

  it('ends at terminate, even in an override', () =>
    assertPrints(
      program({ main: `${START}\nwait $P0\nsay 1`, worker: `${NEW_ODD}\n$I0 = odd\nsay 'alive'` }) +
        overriding('terminate'),
      [1],
    ));

  it('keeps its fields and messages through freeze and thaw', () =>
    assertPrints(
      program({
        main: "$P0 = new 'Task', worker\n$P0.'data'(1)\n$P0.'send'(2)\n$S0 = freeze $P0\n$P0 = thaw $S0\nschedule $P0",
        worker: '.param pmc data\nsay data\n$P0 = receive\nsay $P0',
      }),
      [1, 2],
    ));

  it('refuses what is not a task', async () => {
    await assertDies("$P0 = box 1\n$P0 = new 'Task', $P0", 'Task initializer must be a Hash or Sub');
    await assertDies('$P0 = box 1\nschedule $P0', 'Can only schedule Tasks and Subs');
    await assertDies('$P0 = box 1\nwait $P0', 'Argument to wait op must be a Task');
    await assertDies("$P0 = new 'Task'\nschedule $P0", "Can't run a Task that has no code");
  });
});

describe('a program with tasks', () => {
  for (const ending of ['', 'end', 'terminate']) {
    it(`outlives a main sub that ends with '${ending}'`, () =>
      assertPrints(program({ main: `${START}\nsay 1\n${ending}`, worker: 'sleep 0.001\nsay 2' }), [1, 2]));
  }

  it('ends with its main task if the rest wait for messages', () =>
    assertPrints(program({ main: START, worker: 'say 1\n$P0 = receive\nsay 2' }), [1]));

  it('ends when any task exits', async () => {
    const result = await runPir(program({ main: `${START}\nsleep 1000`, worker: 'exit 3' }));
    assert.deepEqual(result, { exitCode: 3, stdout: '', stderr: '' });
  });

  it("dies of a task's exception, which no other task's handler sees", () =>
    assertDies(
      program({ main: `push_eh caught\n${START}\nwait $P0\ncaught:`, worker: "die 'oops'" }),
      'oops',
    ));

  it('shows where each task waits in a deadlock', async () => {
    const { exitCode, stderr } = await runPir(
      program({ main: `${START}\nwait $P0`, worker: '$P0 = receive' }),
    );
    assert.match(stderr, /^Deadlock: every task waits for ever/);
    assert.match(stderr, /main waits for worker #2 to end\n.*'main'.*test.pir:7/);
    assert.match(stderr, /worker #2 waits for a message\n.*'worker'.*test.pir:10/);
    assert.equal(exitCode, 1);
  });

  it('reports a deadlock of the main task alone', () =>
    assertDies('$P0 = receive', 'Deadlock: every task waits for ever'));
});

describe('waiting inside an override', () => {
  const main = `${NEW_ODD}\n${START}\nset_root_global 'task', $P0\n$I0 = odd\nsay $I0`;

  it('is an error if it would have to block', () =>
    assertDies(
      program({ main, worker: '' }) + overriding('$P0 = receive'),
      /can't wait for a message inside an override/,
    ));

  it('works if what it waits for is there', () =>
    assertPrints(
      program({
        main: `${NEW_ODD}\n${START}\nwait $P0\nset_root_global 'task', $P0\n$I0 = odd\nsay $I0`,
        worker: '',
      }) + overriding("$P0 = get_root_global 'task'\nwait $P0"),
      [7],
    ));

  it('lets no other task run in sleep, pass or a long loop', () =>
    assertPrints(
      program({ main: `${main}\nwait $P0`, worker: "say 'worker'" }) +
        overriding(
          "sleep 0.001\npass\n$I0 = 0\nagain:\ninc $I0\nif $I0 < 300000 goto again\nsay 'override'\n$P0 = get_root_global 'task'\n$P0.'kill'()",
        ),
      ['override', 7],
    ));

  it('is over once a handler outside has caught its exception', () =>
    assertPrints(
      program({ main: `push_eh caught\n${main}\ncaught:\npop_eh\nwait $P0\nsay 2`, worker: 'say 1' }) +
        overriding("die 'oops'"),
      [1, 2],
    ));

  it('makes it an error to resume the override after that', () =>
    assertDies(
      program({
        main: `push_eh caught\n${main}\ncaught:\n.get_results ($P1)\npop_eh\nwait $P0\n$P1 = $P1['resume']\n$P1()`,
        worker: '',
      }) + overriding("$P0 = new 'Exception'\nthrow $P0"),
      /Can't resume an override/,
    ));
});
