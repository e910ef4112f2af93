import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { installedPath } from '../../server/src/source/platform/installation';
import { assertPrints } from '../vm/run-pir';

describe('the bundled includes', () => {
  it('check clean under --strict', () => {
    const folder = installedPath('server', 'runtime', 'include');
    const files = readdirSync(folder).filter((name) => name !== 'test_more.pir');
    const command = [installedPath('dist', 'pir.js'), 'check', '--strict', '--format', 'json', ...files];
    assert.deepEqual(JSON.parse(spawnSync(process.execPath, command, { cwd: folder }).stdout.toString()), []);
  });

  it('hold the numbers that the VM uses', () =>
    assertPrints(
      `.include 'cclass.pasm'
      .include 'except_types.pasm'
      $I0 = find_cclass .CCLASS_NUMERIC, 'ab1', 0, 3
      say $I0
      push_eh caught
      $I0 = 0
      $I0 = 1 / $I0
      caught:
      .get_results ($P0)
      $I0 = $P0['type']
      $I0 = $I0 == .EXCEPTION_DIV_BY_ZERO
      say $I0`,
      [2, 1],
    ));

  it('give structured control flow', () =>
    assertPrints(
      `.include 'hllmacros.pir'
      .For({$I0 = 0}, $I0 < 3, {inc $I0}, {
        .If($I0 == 0, {say 'zero'})
        .Unless($I0 < 2, {say 'two'})
        .IfElse($I0 == 1, {say 'one'}, {say 'not one'})
      })
      .While($I0 > 1, {dec $I0 .NL() say $I0})
      .DoWhile({say 'once'}, $I0 > 1)
      $P0 = split '', 'ab'
      .Foreach($S0, $P0, {
        .Foreach($S1, $P0, {
          $S2 = $S0 . $S1
          say $S2
        })
      })
      .Loop({goto out})
      out:`,
      ['zero', 'not one', 'one', 'two', 'not one', 2, 1, 'once', 'aa', 'ab', 'ba', 'bb'],
    ));

  it('compare floats to within a millionth', () =>
    assertPrints(
      `.include 'fp_equality.pasm'
      .fp_eq(1.0, 1.0000001, close)
      say 'wrongly apart'
      close:
      .fp_ne(1.0, 1.0000001, done)
      say 'close'
      .fp_eq(1.0, 1.00001, done)
      say 'apart'
      done:`,
      ['close', 'apart'],
    ));
});
