import assert from 'node:assert/strict';
import { CallerWalk } from '../../../server/src/vm/frame';
import { ProgramRun } from '../../../server/src/vm/program';
import { assertPrints, preparePir } from '../run-pir';

/** `relay` tail-calls `callee`, which has these parameters. */
const program = (parameters, args, body) => `.sub main :main
    .lex '$who', $P0
    $P0 = box 'main'
    push_eh caught
    relay()
    .return ()
  caught:
    say 'main caught it'
  .end
  .sub relay
    .lex '$who', $P0
    $P0 = box 'relay'
    push_eh caught
    .tailcall callee(${args})
  caught:
    say 'relay caught it'
  .end
  .sub callee
    ${parameters}
    ${body}
  .end`;

const withoutParameters = (body) => program('', '', body);
const withParameter = (body) => program('.param int n', '1', body);

describe('a tail call', () => {
  it("keeps its caller's handlers for a callee without parameters", () =>
    assertPrints(withoutParameters("die 'thrown'"), ['relay caught it']));

  it("drops its caller's handlers once the callee has taken its parameters", () =>
    assertPrints(withParameter("die 'thrown'"), ['main caught it']));

  it("keeps its caller's handlers for arguments that don't fit", () =>
    assertPrints(program('.param int n', '', ''), ['relay caught it']));

  for (const op of ['find_dynamic_lex', 'find_caller_lex']) {
    it(`shows its caller to ${op} in the same way`, async () => {
      const body = `$P0 = ${op} '$who'\nsay $P0`;
      await assertPrints(withoutParameters(body), ['relay']);
      await assertPrints(withParameter(body), ['main']);
    });
  }

  it('never shows its caller as the sub one level up', () =>
    assertPrints(withoutParameters("$P0 = getinterp\n$P1 = $P0['sub'; 1]\nsay $P1"), ['main']));

  for (const [kind, parameters, args] of [
    ['with', '.param int n', '1'],
    ['without', '', ''],
  ]) {
    it(`${kind} parameters holds a bounded number of frames`, async () => {
      const { options } = await preparePir(`.sub main :main
          $P0 = box 20000
          set_global 'left', $P0
          loop(${args})
        .end
        .sub loop
          ${parameters}
          $P0 = get_global 'left'
          dec $P0
          unless $P0 goto done
          .tailcall loop(${args})
        done:
          pass
        .end`);
      const run = new ProgramRun(options);
      assert.equal(run.advance(), 'yielded');
      const walk = new CallerWalk();
      let count = 0;
      for (let frame = run.vm.frame; frame !== null; frame = walk.after(frame)) count++;
      assert.ok(count > 1 && count < 1100, `${count} frames`);
      assert.equal(run.advance(), 'done');
    });
  }
});
