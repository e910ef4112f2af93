import assert from 'node:assert/strict';
import { ProgramRun, runProgram } from '../../../server/src/vm/program';
import { preparePir } from '../run-pir';

/** Both programs use the same names, for classes that differ. */
const greeter = (word, pause) => `.sub main :main
    $P0 = newclass 'Greeter'
    $P1 = box '${word}'
    set_global 'word', $P1
  again:
    $P2 = new 'Greeter'
    $P2.'greet'($I0)
    ${pause}
    inc $I0
    if $I0 < 2 goto again
  .end
  .namespace ['Greeter']
  .sub greet :method
    .param int count
    $P0 = get_hll_global 'word'
    print $P0
    print ' ${word} '
    say count
  .end`;

const greetings = (word) => `${word} ${word} 0\n${word} ${word} 1\n`;

describe('two programs', () => {
  it('take turns', async () => {
    const programs = [
      await preparePir(greeter('one', 'pass')),
      await preparePir(greeter('two', 'sleep 0.001')),
    ];
    const runs = programs.map(({ options }) => new ProgramRun(options));
    const turn = () => runs.map((run) => run.advance());
    assert.deepEqual(
      [turn(), turn(), turn(), turn()],
      [
        ['yielded', 'blocked'],
        ['yielded', 'blocked'],
        ['done', 'done'],
        ['done', 'done'],
      ],
    );
    assert.deepEqual(
      programs.map(({ written }) => written(1)),
      [greetings('one'), greetings('two')],
    );
  });

  it('nest, the inner one running inside an op of the outer', async () => {
    const inner = await preparePir(greeter('inner', ''));
    const outer = await preparePir(greeter('outer', 'unless $I0 == 0 goto on\n$N0 = time\non:'));
    const host = Object.assign(outer.options.host, { now: () => runProgram(inner.options) });
    assert.equal(runProgram({ ...outer.options, host }), 0);
    assert.deepEqual([outer.written(1), inner.written(1)], [greetings('outer'), greetings('inner')]);
  });

  it('do not stop for `pass` inside an override, whose built-in caller cannot be put aside', async () => {
    const { options, written } = await preparePir(`.sub main :main
        $P0 = newclass 'Thing'
        $P1 = new $P0
        say $P1
      .end
      .namespace ['Thing']
      .sub get_string :vtable :method
        pass
        .return ('done')
      .end`);
    assert.equal(new ProgramRun(options).advance(), 'done');
    assert.equal(written(1), 'done\n');
  });
});
