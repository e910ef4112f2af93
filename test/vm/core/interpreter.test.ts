import assert from 'node:assert/strict';
import { assertDies, assertPrints, runPir } from '../run-pir';

describe('the interpreter, as a program sees it', () => {
  it('compiles PIR at run time, and leaves its :init subs to the program', () =>
    assertPrints(
      `$P0 = compreg 'PIR'
      $P1 = $P0(".sub setup :init\\nsay 'init'\\n.end\\n.sub start :main\\nsay 'main'\\n.end")
      $P2 = $P1.'main_sub'()
      $P2()
      $P3 = $P1.'subs_by_tag'('init')
      $P2 = $P3[0]
      $P2()`,
      ['main', 'init'],
    ));

  it('throws a compile error that can be caught', () =>
    assertPrints(
      `$P0 = compreg 'PIR'
      push_eh caught
      $P0(".sub broken\\n= =\\n.end")
      caught:
      .get_results ($P1)
      $S0 = $P1
      $S0 = substr $S0, 0, 23
      say $S0`,
      ['error:imcc:syntax error'],
    ));

  it("shows a caller's sub, lexicals and annotations", () =>
    assertPrints(
      `.sub main :main
        .lex '$x', $P0
        $P0 = box 1
        .annotate 'line', 9
        peek()
        say $P0
      .end
      .sub peek
        $P0 = getinterp
        $P1 = $P0['sub'; 1]
        say $P1
        $P1 = $P0['annotations'; 1]
        $I0 = $P1['line']
        say $I0
        $P1 = find_dynamic_lex '$x'
        say $P1
        $P1 = $P0['lexpad'; 1]
        $P2 = box 2
        $P1['$x'] = $P2
      .end`,
      ['main', 9, 1, 2],
    ));

  it('passes a whole call on with :call_sig', () =>
    assertPrints(
      `.sub main :main\nrelay(1, 'two', 'three' => 3.5)\n.end
      .sub relay
        .param pmc call :call_sig
        $I0 = elements call
        say $I0
        receiver(call :call_sig)
      .end
      .sub receiver
        .param int one
        .param string two
        .param num three :named('three')
        say two
        say three
      .end`,
      [2, 'two', 3.5],
    ));

  it("counts a sub's parameters", () =>
    assertPrints(
      `.sub main :main
        .const 'Sub' counted = 'counted'
        $I0 = counted.'arity'()
        say $I0
        $P0 = inspect counted, 'pos_optional'
        say $P0
      .end
      .sub counted
        .param int a
        .param int b :optional
        .param int c :named('c')
      .end`,
      [2, 1],
    ));

  it('answers interpinfo, and loads only the libraries that are built in', () =>
    assertPrints(
      `.include 'interpinfo.pasm'
      $I0 = interpinfo .INTERPINFO_PARROT_INTMAX
      say $I0
      $P0 = interpinfo .INTERPINFO_CURRENT_SUB
      say $P0
      $P0 = loadlib 'file'
      $I0 = istrue $P0
      say $I0
      $P0 = loadlib 'no_such_library'
      $I0 = istrue $P0
      say $I0`,
      ['9223372036854775807', 'main', 1, 0],
    ));

  it('runs a million frames deep once the limit is raised', () =>
    assertPrints(
      `.sub main :main
        $P0 = getinterp
        $P0.'recursion_limit'(2000000)
        $I0 = depth(1000000)
        say $I0
      .end
      .sub depth
        .param int n
        unless n goto bottom
        dec n
        n = depth(n)
        inc n
      bottom:
        .return (n)
      .end`,
      [1000000],
    ));

  it('lets PASM run on into the next sub with its registers', () =>
    assertPrints('.pcc_sub :main main:\nset I0, 4\n.pcc_sub other:\ninc I0\nsay I0\nend\n', [5], {
      language: 'pasm',
    }));

  it('goes on to the main sub after an :init sub that ends', () =>
    assertPrints(".sub setup :init\nend\n.end\n.sub main :main\nsay 'main'\n.end", ['main']));

  it('ends on an uncaught warning, with its exit code', async () => {
    const { exitCode, stdout } = await runPir(
      "$P0 = new 'Exception'\n$P0['severity'] = 1\n$P0['exit_code'] = 4\nthrow $P0\nsay 'resumed'",
    );
    assert.deepEqual([exitCode, stdout], [4, '']);
  });

  it('warns only in the sub that turned warnings on, and its callees', async () => {
    const { stderr } = await runPir(
      `.sub main :main\nloud()\nshow()\n.end\n.sub loud\nwarningson 1\nshow()\n.end\n.sub show\n$P0 = new 'Undef'\nprint $P0\n.end`,
    );
    assert.match(stderr, /^Stringifying an Undef PMC\ncurrent instr.: 'show' pc \d+ \(test.pir:11\)\n$/);
  });

  it('names an op or a type that it does not have', async () => {
    await assertDies('debug_break', "The op 'debug_break' is not supported");
    await assertDies("$P0 = new 'OpLib'", "The PMC type 'OpLib' is not supported");
  });

  it('refuses a sub that is to be of another type', async () => {
    const program = (type) => `.sub main\nsay 1\n.end\n.sub other :instanceof('${type}')\n.end`;
    await assertDies(program('Block'), "test.pir:4: :instanceof('Block') is not supported.");
    await assertPrints(program('Sub'), [1]);
  });
});
