import { assertDies, assertPrints } from '../run-pir';
import { program } from './programs';

const alarm = (sub, time) =>
  `$P0 = new 'Alarm'\n$P0[.PARROT_ALARM_TIME] = ${time}\n$P0[.PARROT_ALARM_TASK] = ${sub}\n$P0()`;
const timer = (repeat, delay = '0.001') => `$P0 = new 'Timer'
  set_global 'timer', $P0
  $P0[.PARROT_TIMER_NSEC] = ${delay}
  $P0[.PARROT_TIMER_INTERVAL] = 0.001
  $P0[.PARROT_TIMER_REPEAT] = ${repeat}
  $P0[.PARROT_TIMER_HANDLER] = tick
  $P0[.PARROT_TIMER_RUNNING] = 1`;

describe('an Alarm', () => {
  it('rings in order of time, after the main sub has ended too', () =>
    assertPrints(
      program({
        main: `$N0 = time\n$N1 = $N0 + 0.002\n${alarm('later', '$N1')}\n${alarm('sooner', '$N0')}`,
        sooner: 'say 1',
        later: 'say 2',
      }),
      [1, 2],
    ));

  it('rings at check_events once it is due', () =>
    assertPrints(
      program({ main: `check_events\n${alarm('ring', '0.0')}\nsay 1\ncheck_events\nsay 3`, ring: 'say 2' }),
      [1, 2, 3],
    ));

  it('rings while the main task sleeps', () =>
    assertPrints(program({ main: `${alarm('ring', '0.0')}\nsleep 1000`, ring: 'say 1\nexit 0' }), [1]));

  it('gives back its settings, as does its clone', () =>
    assertPrints(
      program({
        main: `${alarm('ring', '1.5')}\n$P0 = clone $P0\n$N0 = $P0\nsay $N0\n$P1 = $P0[.PARROT_ALARM_TASK]\nsay $P1`,
        ring: '',
      }),
      [1.5, 'ring'],
    ));

  it('refuses a time that never comes, a missing task, and being frozen', async () => {
    await assertDies(program({ main: `$N0 = 'NaN'\n${alarm('ring', '$N0')}`, ring: '' }), /set for NaN/);
    await assertDies("$P0 = new 'Alarm'\n$P0()", 'Null PMC access in isa()');
    await assertDies("$P0 = new 'Alarm'\n$S0 = freeze $P0", /Freezing an Alarm is not supported/);
  });
});

describe('a Timer', () => {
  it('runs once more than it repeats, and keeps the program alive', () =>
    assertPrints(program({ main: `${timer(2)}\nsay 0`, tick: 'say 1' }), [0, 1, 1, 1]));

  it('repeats until its handler stops it', () =>
    assertPrints(
      program({
        main: `$P1 = box 0\nset_global 'count', $P1\n${timer(-1)}`,
        tick: "$P1 = get_global 'count'\ninc $P1\nsay $P1\n$P0 = get_global 'timer'\n$I0 = $P1\n$I0 = islt $I0, 3\n$P0[.PARROT_TIMER_RUNNING] = $I0",
      }),
      [1, 2, 3],
    ));

  it('holds nothing up once it is stopped', () =>
    assertPrints(
      program({ main: `${timer(0, '1000.0')}\n$P0[.PARROT_TIMER_RUNNING] = 0`, tick: 'say 1' }),
      [],
    ));

  it('takes its settings from an array', () =>
    assertPrints(
      program({
        main: `$P1 = new 'ResizablePMCArray'
          ${['.PARROT_TIMER_SEC', 3, '.PARROT_TIMER_USEC', 250000, '.PARROT_TIMER_REPEAT', 4].map((item) => `push $P1, ${item}`).join('\n')}
          $P0 = new 'Timer', $P1
          $P0 = clone $P0
          ${['SEC', 'USEC', 'REPEAT'].map((key) => `$I0 = $P0[.PARROT_TIMER_${key}]\nsay $I0`).join('\n')}
          $N0 = $P0[.PARROT_TIMER_NSEC]
          say $N0`,
      }),
      [3, 250000, 4, 3.25],
    ));

  it('refuses an unknown key', () =>
    assertDies("$P0 = new 'Timer'\n$P0[20] = 1", 'Unknown timer type in Timer.set_integer_keyed_int: 20'));
});
