import { assertDies, assertPrints } from '../run-pir';
import { program } from './programs';

describe('an EventHandler', () => {
  it('has a type, and runs its code when called', () =>
    assertPrints(
      program({
        main: `$P1 = new 'Hash'\n$P1['type'] = 'click'\n$P1['code'] = react
          $P0 = new 'EventHandler', $P1\n$P0 = clone $P0\nsay $P0\n$P0()\n$I0 = $P0.'can_handle'($P1)\nsay $I0`,
        react: 'say 1',
      }),
      ['click', 1, 0],
    ));

  it('needs code', async () => {
    await assertDies("$P0 = new 'EventHandler'\n$P0()", 'No code object to execute in EventHandler');
    await assertDies(
      "$P0 = box 1\n$P0 = new 'EventHandler', $P0",
      'EventHandler initializer must be Sub or Hash',
    );
  });

  it('is refused by addhandler, unless the program gives Scheduler the method', async () => {
    const main = "$P0 = new 'EventHandler'\naddhandler $P0";
    await assertDies(main, "Method 'add_handler' not found");
    const adding =
      ".namespace ['Scheduler']\n.sub add_handler :method\n.param pmc handler\n$S0 = typeof handler\nsay $S0\n.end\n";
    await assertPrints(program({ main }) + adding, ['EventHandler']);
  });
});

describe('a Scheduler', () => {
  it('is a queue that survives freezing', () =>
    assertPrints(
      `$P0 = new 'Scheduler'\n$P1 = new 'Task'\npush $P0, $P1\n$P1 = new 'Task'\n$P1.'data'('first')\nunshift $P0, $P1
      $S0 = freeze $P0\n$P0 = thaw $S0\n$I0 = $P0\nsay $I0\n$P1 = shift $P0\n$P1 = $P1.'data'()\nsay $P1`,
      [2, 'first'],
    ));

  it('lists the tasks that have not ended', () => {
    const count = "$P1 = $P0.'active_tasks'()\n$I0 = $P1\nsay $I0";
    return assertPrints(
      program({ main: `$P0 = new 'Scheduler'\nschedule worker\n${count}\npass\n${count}`, worker: '' }),
      [2, 1],
    );
  });
});

describe('a SchedulerMessage', () => {
  it('keeps its id and type through freezing', () =>
    assertPrints(
      `$P1 = new 'Hash'\n$P1['id'] = 4\n$P0 = new 'SchedulerMessage', $P1\n$P0 = 'stop'
      $S0 = freeze $P0\n$P0 = thaw $S0\n$I0 = $P0\nsay $I0\nsay $P0`,
      [4, 'stop'],
    ));
});
