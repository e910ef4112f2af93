import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { DEEPEST_STACK } from '../../server/src/vm/profiling/call-tree';
import { temporaryFolders } from '../compiler/folder';
import { wanderingProgram } from '../vm/core/wandering-programs';
import { runPir } from '../vm/run-pir';
import { profilePir, ticksOf } from './profile-pir';

const TIERS = ['packed', 'compiled', 'direct', 'debug'];

async function assertTicks(lines, expected, settings = {}) {
  for (const tier of TIERS) {
    const { profile } = await profilePir(lines.join('\n'), { tier, ...settings });
    assert.deepEqual(ticksOf(profile), expected, tier);
  }
}

const sub = (head, ...body) => [`.sub ${head}`, ...body, '.end'];
const WORK = '$N0 = time';

describe('the sampler', () => {
  const folderWith = temporaryFolders();

  it("gives a built-in's time to its line and stack, and waiting to (idle)", () =>
    assertTicks([...sub('main', 'inner()', WORK, 'sleep 2', WORK), ...sub('inner', '$I0 = 1', WORK)], {
      'main > inner test.pir:9': 100,
      'main test.pir:3': 100,
      '(idle)': 2000,
      'main test.pir:5': 100,
    }));

  it('follows overrides, coroutines, tail calls and handlers', () =>
    assertTicks(
      [
        ...sub('main', "$P0 = newclass 'Odd'", "$P1 = new 'Odd'", '$I0 = $P1', 'co()', 'via()', 'fail()'),
        ...sub('co', '.yield ()', WORK),
        ...sub('via', '.tailcall last(1)'),
        ...sub('last', '.param int n', 'co()'),
        ...sub('fail', 'push_eh caught', 'die 1, 1', 'caught:', WORK),
        ".namespace ['Odd']",
        ...sub('get_integer :vtable :method', WORK, '.return (1)'),
      ],
      {
        'main > get_integer test.pir:28': 100,
        'main > last > co test.pir:11': 100,
        'main > fail test.pir:24': 100,
      },
    ));

  it('gives each task its own stack', () =>
    assertTicks(
      [...sub('main', "$P0 = get_global 'job'", 'schedule $P0', 'pass', WORK), ...sub('job', WORK)],
      // `schedule` asks the time too.
      { 'main test.pir:3': 100, 'job test.pir:8': 100, 'main test.pir:5': 100 },
    ));

  it('covers code that is compiled at run time', () =>
    assertTicks(sub('main', "$P0 = compreg 'PIR'", `$P1 = $P0(".sub made\\n${WORK}\\n.end")`, '$P1()'), {
      'main > made EVAL_1:2': 100,
    }));

  it('keeps what came before an exit or an uncaught exception', async () => {
    for (const end of ['exit 3', "die 'no'"])
      await assertTicks(sub('main', WORK, end), { 'main test.pir:2': 100 });
  });

  it("gives a macro's time to its call, and an include's to its own file", () => {
    const folder = folderWith({ 'part.pir': `\n${WORK}\n` });
    return assertTicks(
      ['.macro work()', WORK, '.endm', ...sub('main', '.work()', ".include 'part.pir'")],
      { 'main test.pir:5': 100, 'main > main part.pir:2': 100 },
      { includePaths: [folder] },
    );
  });

  it('shows annotated lines, unless PIR is asked for', async () => {
    const lines = [
      ...sub('main', ".annotate 'file', 'shop.demo'", ".annotate 'line', 30", WORK, 'inner()'),
      ...sub('inner', WORK, ".annotate 'line', 40", 'noop', ".annotate 'line', 41", WORK),
    ];
    await assertTicks(lines, {
      'main shop.demo:30': 100,
      'main > inner shop.demo:40': 100,
      'main > inner shop.demo:41': 100,
    });
    const inPir = { 'main test.pir:4': 100, 'main > inner test.pir:8': 100, 'main > inner test.pir:12': 100 };
    await assertTicks(lines, inPir, { terms: 'pir' });
  });

  it("takes lines with no file for those of the compiler's one input", () =>
    assertTicks(
      sub('main', ".annotate 'line', 7", WORK),
      { 'main in.demo:7': 100 },
      {
        args: ['-x', join(folderWith({ 'in.demo': '' }), 'in.demo')],
      },
    ));

  it('has the stacks and lines of direct code, from a call and from a loop', async () => {
    const source = [
      ...sub(
        'main',
        '$N0 = outer(1.0)',
        '$N0 = outer(1.0)',
        'again:',
        '$N0 = outer(1.0)',
        'inc $I0',
        'if $I0 < 9 goto again',
      ),
      ...sub('outer', '.param num x', '$N0 = sin x', '$N0 = inner($N0)', '.return ($N0)'),
      ...sub('inner', '.param num x', '$N0 = cos x', '.return ($N0)'),
    ].join('\n');
    const ticks = ticksOf((await profilePir(source, { tier: 'direct', period: 1 })).profile);
    const stacks = new Set(Object.keys(ticks).map((key) => key.replace(/ test.*/, '')));
    assert.deepEqual([...stacks].sort(), [
      '(idle)',
      '(program)',
      'main',
      'main > outer',
      'main > outer > inner',
    ]);
    assert.equal(ticks['main > outer test.pir:11'], 11);
    assert.equal(
      ticks['main > outer test.pir:13'],
      2,
      'only the first call has a frame, which marks its return',
    );
    assert.ok(ticks['main > outer > inner test.pir:17'] >= 11);
  });

  it('gives a loop of plain arithmetic to its first line, however it is entered', async () => {
    for (const entry of ['noop', 'goto test']) {
      const source = sub(
        'main',
        'say 1',
        entry,
        'again:',
        'inc $I0',
        'test:',
        'if $I0 < 9 goto again',
        'say 2',
      );
      const { profile } = await profilePir(source.join('\n'), { tier: 'compiled', period: 1 });
      assert.equal(ticksOf(profile)['main test.pir:5'], 1);
    }
  });

  it('keeps the innermost calls of a deep stack', async () => {
    const source = [
      ...sub('main', 'down(900)'),
      ...sub('down', '.param int n', 'dec n', 'unless n goto end', 'down(n)', '.return ()', 'end:', WORK),
    ];
    const stack = ['(deep stack)', ...Array(DEEPEST_STACK).fill('down')].join(' > ');
    await assertTicks(source, { [`${stack} test.pir:11`]: 100 });
  });

  it('prints the hottest subs and lines, and counts recursion once', async () => {
    const source = [
      ...sub('main', 'twice(1)', 'sleep 1', WORK),
      ...sub('twice', '.param int more', WORK, 'unless more goto end', 'twice(0)', 'end:'),
    ];
    const { summary } = await profilePir(source.join('\n'));
    assert.deepEqual(summary.replace(/ +/g, ' ').split('\n'), [
      '1300 ms in all, 1000 ms idle, 0 ms loading',
      '',
      ' self total sub',
      ' 200 ms 66.7% 200 ms 66.7% twice test.pir:6',
      ' 100 ms 33.3% 300 ms 100.0% main test.pir:1',
      '',
      ' self line',
      ' 200 ms 66.7% test.pir:8 twice',
      ' 100 ms 33.3% test.pir:4 main',
      '',
    ]);
  });

  it("changes no program's result, in any tier", () =>
    fc.assert(
      fc.asyncProperty(wanderingProgram, fc.integer({ min: 1, max: 7 }), async (source, period) => {
        const expected = await runPir(source);
        for (const tier of TIERS) {
          const { result, profile } = await profilePir(source, { tier, period });
          assert.deepEqual(result, expected, tier);
          assert.ok(profile.samples.every((id) => profile.nodes[id - 1].hitCount > 0));
        }
      }),
      { seed: 5, numRuns: 30, endOnFailure: true },
    ));
});
