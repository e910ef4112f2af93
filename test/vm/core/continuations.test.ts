import assert from 'node:assert/strict';
import { assertDies, assertPrints, runPir } from '../run-pir';

describe('continuations and coroutines', () => {
  it('a continuation can be invoked again, and sees the latest registers', () =>
    assertPrints(
      `$I0 = 0
      $P0 = new 'Continuation'
      set_label $P0, again
      again:
      inc $I0
      say $I0
      if $I0 == 3 goto done
      $P0()
      done:`,
      [1, 2, 3],
    ));

  it('a sub can return twice', () =>
    assertPrints(
      `.sub main :main
        $I0 = 0
        $P0 = capture()
        inc $I0
        say $I0
        if $I0 == 3 goto done
        .tailcall $P0($P0)
      done:
      .end
      .sub capture
        $P0 = getinterp
        $P0 = $P0['continuation']
        .return ($P0)
      .end`,
      [1, 2, 3],
    ));

  const twice = `.sub twice
    $I0 = 1
    .yield ($I0)
    inc $I0
    .return ($I0)
  .end`;

  it('a coroutine goes on from its last yield, whoever calls it', () =>
    assertPrints(
      `.sub main :main\n$I0 = twice()\nsay $I0\nother()\n.end\n.sub other\n$I0 = twice()\nsay $I0\n.end\n${twice}`,
      [1, 2],
    ));

  it('a coroutine that has returned is dead', () =>
    assertDies(`.sub main :main\ntwice()\ntwice()\ntwice()\n.end\n${twice}`, 'Cannot resume dead coroutine'));

  it("a coroutine's return goes back to its first call", async () => {
    const { stdout } = await runPir(
      `.sub main :main\n$I0 = twice()\nsay $I0\ntwice()\nsay 'after'\n.end\n${twice}`,
    );
    assert.equal(stdout, '1\n2\n');
  });

  for (const branch of ['branch 3', 'if I0, 3', 'lt I0, 2, 3', 'unless_null P0, 3']) {
    it(`${branch} is not supported once it is taken`, async () => {
      const source = `set I0, 1\nnew P0, 'Undef'\nunless I0, 3\nsay 'not taken'\n${branch}\nsay 'passed'\nend\n`;
      const { stdout, stderr, exitCode } = await runPir(source, { language: 'pasm' });
      assert.equal(stdout, 'not taken\n');
      assert.match(stderr, /^A branch by a computed offset is not supported\n.*test.pasm:5/);
      assert.equal(exitCode, 1);
    });
  }

  it('local_branch and jump keep the registers', () =>
    assertPrints(
      `$P0 = new 'ResizableIntegerArray'
      $I0 = 1
      local_branch $P0, double
      local_branch $P0, double
      set_addr $I1, done
      jump $I1
      double:
      $I0 *= 2
      local_return $P0
      done:
      say $I0`,
      [4],
    ));

  it('ends a program whose coroutine is resumed by a sub that it called', async () => {
    const ending = (last) => `.sub main :main\n$P0 = counter()\n$P0()\n.end
      .sub counter\npush_eh caught\nhelper()\ncaught: .get_results ($P0)\n$P1 = $P0['resume']\n.yield ($P1)\npop_eh
        $P2 = find_dynamic_lex 'absent'\nsay 'round'\n${last}\n.end
      .sub helper\n$P0 = new 'Exception'\nthrow $P0\ncounter()\n.end`;
    await assertPrints(ending('exit 0'), ['round']);
    await assertDies(ending("die 'in a circle'"), 'in a circle');
  });
});
