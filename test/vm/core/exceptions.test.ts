import assert from 'node:assert/strict';
import { assertPrints, runPir } from '../run-pir';

describe('exceptions', () => {
  it("a handler catches an op's fault, and sees the registers as they were", () =>
    assertPrints(
      `push_eh caught
      $I0 = 3
      loop:
      dec $I0
      $I1 = 6 / $I0
      goto loop
      caught:
      .get_results ($P0)
      say $P0
      say $I1`,
      ['Divide by zero', 6],
    ));

  for (const division of ['$N1 = $N1 / $N0', '$N1 /= $N0']) {
    it(`reports a fault in ${division} at its own line, and leaves the register as it was`, () =>
      assertPrints(
        `push_eh caught
        $N1 = 9.0
        $N0 = 0.0
        .annotate 'line', 1
        print ''
        $N1 = sqrt $N1
        .annotate 'line', 2
        ${division}
        .annotate 'line', 3
        caught:
        .get_results ($P0)
        say $P0
        $P1 = $P0.'annotations'('line')
        say $P1
        say $N1`,
        ['Divide by zero', 2, 3],
      ));
  }

  it('a handler can resume', () =>
    assertPrints(
      `push_eh caught
      die 'first'
      say 'resumed'
      exit 0
      caught:
      .get_results ($P0)
      pop_eh
      $P1 = $P0['resume']
      $P1()`,
      ['resumed'],
    ));

  it('a rethrow goes to the next handler that takes the type', () =>
    assertPrints(
      `push_eh outer
      $P1 = new 'ExceptionHandler', [7]
      set_label $P1, wrong
      push_eh $P1
      push_eh inner
      die 'passed on'
      inner:
      .get_results ($P0)
      rethrow $P0
      wrong:
      say 'wrong'
      outer:
      .get_results ($P0)
      say $P0`,
      ['passed on'],
    ));

  const failing = `.namespace ['Failing']
    .sub get_integer :vtable
      die 'from the override'
      .return (5)
    .end`;

  it('a handler can resume into a vtable override', () =>
    assertPrints(
      `.sub main :main
        $P0 = newclass 'Failing'
        $P0 = new $P0
        push_eh caught
        $I0 = $P0
        say $I0
        .return ()
      caught:
        .get_results ($P1)
        $P1 = $P1['resume']
        $P1()
      .end\n${failing}`,
      [5],
    ));

  it('catching from an override any number of times does not use up the stack', () =>
    assertPrints(
      `.sub main :main
        $P0 = newclass 'Failing'
        $P0 = new $P0
        push_eh caught
        $I1 = 0
      again:
        $I0 = $P0
      caught:
        .get_results ($P1)
        $S0 = $P1
        inc $I1
        if $I1 < 20000 goto again
        say $S0
      .end\n${failing}`,
      ['from the override'],
    ));

  it('an uncaught one shows each frame with its line and annotations', async () => {
    const { stderr, exitCode } = await runPir(
      `.sub main :main\n.annotate 'file', 'a.toy'\n.annotate 'line', 8\ninner()\n.end\n.sub inner\n.annotate 'line', 2\ndie 'stop'\n.end`,
    );
    assert.equal(
      stderr.replace(/pc \d+/g, 'pc N'),
      "stop\ncurrent instr.: 'inner' pc N (test.pir:8) (a.toy:2)\ncalled from Sub 'main' pc N (test.pir:4) (a.toy:8)\n",
    );
    assert.equal(exitCode, 1);
  });

  it('exit sets the exit code', async () => {
    assert.deepEqual(await runPir("exit 7\nsay 'unreached'"), { exitCode: 7, stdout: '', stderr: '' });
  });
});
