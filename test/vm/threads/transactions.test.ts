import fc from 'fast-check';
import { assertDies, assertPrints } from '../run-pir';

const variable = (value) => `$P0 = box ${value}\n$P1 = new 'STMVar', $P0\n`;
const SHOW = "$P9 = $P1.'get_read'()\nsay $P9\n";

describe('transactions', () => {
  it('commit, abort and nest', () =>
    assertPrints(
      `${variable(1)}
      again: stm_start
      $P2 = $P1.'get_update'()
      inc $P2
      stm_start
      $P1.'set'(50)
      stm_depth $I0
      say $I0
      stm_abort
      ${SHOW}
      inner: stm_start
      $P3 = $P1.'get_update'()
      $P3 += 10
      stm_commit inner
      inc $P2
      stm_commit again
      inc $P2
      ${SHOW}`,
      [2, 2, 13],
    ));

  it('fail once another thread has changed what they read', () =>
    assertPrints(
      `.sub main :main
        ${variable(1)}
        stm_start
        ${SHOW}
        $P2 = new 'ParrotThread'
        $P3 = get_global 'change'
        $P2.'run_clone'($P3, $P1)
        $P2.'join'()
        ${SHOW}
        stm_validate invalid
        say 'valid'
      invalid:
        stm_commit failed
        say 'committed'
      failed:
        ${SHOW}
      .end
      .sub change
        .param pmc shared
        shared.'set'(2)
      .end`,
      [1, 1, 2],
    ));

  it('wait for a change to what a replayed log has read', () =>
    assertPrints(
      `.sub main :main
        ${variable(1)}
        stm_start
        ${SHOW}
        $P4 = new 'STMLog'
        stm_abort
        $P2 = new 'ParrotThread'
        $P3 = get_global 'change'
        $P2.'run_clone'($P3, $P1)
        stm_start
        $P4.'replay'()
        stm_wait invalid
        ${SHOW}
      invalid:
      .end
      .sub change
        .param pmc shared
        shared.'set'(2)
      .end`,
      [1, 2],
    ));

  it('are needed to commit or update', async () => {
    await assertDies('here: stm_commit here', 'stm_commit without transaction');
    await assertDies(`${variable(1)}$P1.'get_update'()`, 'get_update without transaction');
  });

  it("pass an STMRef's operators and methods on to a draft", () =>
    assertPrints(
      `$P0 = box 'ab'
      $P1 = new 'STMRef', $P0
      stm_start
      $P1.'reverse'()
      $P1 = concat $P1, 'c'
      say $P1
      stm_abort
      say $P1`,
      ['bac', 'ab'],
    ));

  const ARRAY = "$P0 = new 'ResizablePMCArray'\npush $P0, 2\npush $P0, 1";
  const OBJECT = "$P5 = newclass 'A'\naddattribute $P5, 'x'\n$P0 = new 'A'";
  for (const [setUp, change] of [
    ['$P0 = box 1', '$P2 += 1'],
    ['$P0 = box 1', 'copy $P2, $P0'],
    ['$P0 = box 1', "$P2.'set_random'()"],
    ['$P0 = box 1', "$P3 = box 0\nsetprop $P2, '_ro', $P3"],
    ["$P0 = new 'Undef'", '$P2 = 1'],
    [ARRAY, "$P2.'sort'()"],
    [ARRAY, '$P2[0] = $P0'],
    [ARRAY, '$P3 = $P2[0]\ninc $P3'],
    ["$P0 = new 'Hash'\n$P0['self'] = $P0", "$P3 = $P2['self']\n$P3.'update'($P0)"],
    [OBJECT, "setattribute $P2, 'x', $P0"],
  ]) {
    it(`refuse ${change.replace('\n', '; ')} on what get_read gave`, () =>
      assertDies(
        `${setUp}\n$P1 = new 'STMVar', $P0\nstm_start\n$P1.'get_update'()\n$P2 = $P1.'get_read'()\n${change}`,
        /in read-only instance of/,
      ));
  }

  it('keep every account right under any schedule', async () => {
    const account = fc.nat(2);
    const transfer = fc.record({ from: account, to: account, amount: fc.integer({ min: 1, max: 9 }) });
    const TIMES = 20;
    const program = (transfers) => `
      .sub main :main
        ${[0, 1, 2].map((number) => `$P9 = box 100\n$P${number} = new 'STMRef', $P9`).join('\n')}
        $P8 = get_global 'move'
        ${transfers
          .map(
            ({ from, to, amount }, index) =>
              `$P1${index} = new 'ParrotThread'\n$P1${index}.'run_clone'($P8, $P${from}, $P${to}, ${amount})`,
          )
          .join('\n')}
        ${transfers.map((_, index) => `$P1${index}.'join'()`).join('\n')}
        ${[0, 1, 2].map((number) => `$I0 = $P${number}\nsay $I0`).join('\n')}
      .end
      .sub move
        .param pmc from
        .param pmc to
        .param int amount
        $I0 = ${TIMES}
      again:
        stm_start
        from -= amount
        allow_switch()
        to += amount
        stm_commit again
        dec $I0
        if $I0 goto again
      .end
      .sub allow_switch
      .end`;
    const balance = (transfers, number) =>
      transfers.reduce(
        (sum, { from, to, amount }) =>
          sum + TIMES * amount * (Number(to === number) - Number(from === number)),
        100,
      );
    await fc.assert(
      fc.asyncProperty(
        fc.array(transfer, { minLength: 2, maxLength: 5 }),
        fc.nat(),
        (transfers, scheduleSeed) =>
          assertPrints(
            program(transfers),
            [0, 1, 2].map((number) => balance(transfers, number)),
            { scheduleSeed },
          ),
      ),
      { seed: 1, numRuns: 20 },
    );
  });
});
