import { check } from '../check';
import { applying, checkAction, sub, titles } from './apply';

const LOOP = '.macro loop(body)\n.label $top:\n  .body # turn\n  goto .$top\n.endm\n';

describe('inline a macro call', () => {
  it('gives its labels names that are free', () =>
    checkAction(
      'Inline .loop',
      LOOP + sub('top:', '.lo$0op({ add $I1, 2 })'),
      `${LOOP}.sub main\n    top:\n  top_1:\n    add $I1, 2 # turn\n    goto top_1\n.end\n`,
    ));

  it('keeps the labels private within another macro', () =>
    checkAction(
      'Inline .loop',
      `${LOOP}.macro outer(x)\n    .lo$0op(say .x)\n.endm\n${sub('.outer(1)', '.outer(2)')}`,
      `${LOOP}.macro outer(x)\n  .label $top_1:\n    say .x # turn\n    goto .$top_1\n.endm\n${sub('.outer(1)', '.outer(2)')}`,
    ));

  it('inlines a constant within its line', () =>
    checkAction(
      'Inline .N',
      `.macro_const N 3\n${sub('add $I1, .N$0, 1')}`,
      `.macro_const N 3\n${sub('add $I1, 3, 1')}`,
    ));

  it('keeps a heredoc whole', () => {
    const macro = ".macro m()\n  say <<'END'\n text\nEND\n.endm\n";
    return checkAction('Inline .m', macro + sub('.m$0()'), macro + sub("say <<'END'\n text\nEND"));
  });

  it('refuses where an outer macro would repeat the labels', () =>
    check(
      applying('Inline .loop'),
      `${LOOP}.macro twice(x)\n.x\n.x\n.endm\n${sub('.twice({ .lo$0op(say 1) })')}`,
      'This would change what the program does.',
    ));
});

describe('turn a register into a named local', () => {
  it('changes one sub, and names the local for what it holds', () =>
    checkAction(
      'Turn $P1 into a named local',
      sub('.param int n', "$P1$0 = new 'ResizablePMCArray'", 'push $P1, n') + sub('null $P1'),
      sub(
        '.param int n',
        '.local pmc resizable_pmc_array',
        "resizable_pmc_array = new 'ResizablePMCArray'",
        'push resizable_pmc_array, n',
      ) + sub('null $P1'),
    ));

  it('takes no name that is in use, and reaches half-typed lines', () =>
    checkAction(
      'Turn $I1 into a named local',
      sub('$I1$0 = int_1()', '$I1 = = 2'),
      sub('.local int int_1_1', 'int_1_1 = int_1()', 'int_1_1 = = 2'),
    ));

  it('changes every program that shares a macro which uses it', () =>
    checkAction(
      'Turn $I1 into a named local',
      `//- /main.pir\n.include 'm.pir'\n${sub('$I1$0 = 1', '.show()')}//- /m.pir\n.macro show()\nsay $I1\n.endm
//- /other.pir\n.include 'm.pir'\n${sub('$I1 = 2', '.show()')}`,
      `//- /main.pir\n.include 'm.pir'\n${sub('.local int int_1', 'int_1 = 1', '.show()')}//- /m.pir
.macro show()\nsay int_1\n.endm
//- /other.pir\n.include 'm.pir'\n${sub('.local int int_1', 'int_1 = 2', '.show()')}`,
    ));

  it('declares it in a macro that writes the whole sub', () =>
    checkAction(
      'Turn $I1 into a named local',
      '.macro make(name)\n.sub .name\n    .param int n\n    $I1$0 = n\n.end\n.endm\n.make(a)\n.make(b)\n',
      '.macro make(name)\n.sub .name\n    .param int n\n    .local int int_1\n    int_1 = n\n.end\n.endm\n.make(a)\n.make(b)\n',
    ));

  it('changes a register that starts the first line of its sub', () =>
    checkAction(
      'Turn $I1 into a named local',
      '.sub main\n$I1$0 = 1\n.end\n',
      '.sub main\n.local int int_1\nint_1 = 1\n.end\n',
    ));

  it('works from a fragment', () =>
    checkAction(
      'Turn $S1 into a named local',
      `//- /main.pir\n${sub("$S1 = 'a'", ".include 'b.pir'")}//- /b.pir\nsay $S1$0\n`,
      `//- /main.pir\n${sub('.local string string_1', "string_1 = 'a'", ".include 'b.pir'")}//- /b.pir\nsay string_1\n`,
    ));

  it('refuses while an include is missing', () =>
    check(
      applying('Turn $I1 into a named local'),
      sub('$I1$0 = 1', ".include 'absent.pir'"),
      'An include is missing, and it may use the register too.',
    ));

  it('is not offered in PASM', () => check(titles, '//- /a.pasm\nset I1$0, 1\n', []));
});
