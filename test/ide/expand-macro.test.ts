import { expandMacro } from '../../server/src/ide/expand-macro';
import { check, type Project } from './check';

function expansion({ workspace, cursor }: Project) {
  return expandMacro(workspace, cursor);
}

describe('expand macro', () => {
  it('expands nested calls fully', () =>
    check(
      expansion,
      `
      .macro_const ONE 1
      .macro show(x)
        say .x
      .endm
      .macro twice(body)
        .body
        .body
      .endm
      .sub main
        .tw$0ice({ .show(.ONE) })
      .end
      `,
      { name: 'twice', expansion: '    say 1\n    say 1' },
    ));

  it('takes the innermost call', () =>
    check(
      expansion,
      `
      .macro_const ONE 1
      .macro show(x)
        say .x
      .endm
      .macro twice(body)
        .body
        .body
      .endm
      .sub main
        .twice({ .sh$0ow(2) })
      .end
      `,
      { name: 'show', expansion: 'say 2' },
    ));

  it('expands a constant', () =>
    check(
      expansion,
      `
      .macro_const ONE 1
      .sub main
        say .O$0NE
      .end
      `,
      { name: 'ONE', expansion: '1' },
    ));

  it('expands in a fragment with the macros of its includer', () =>
    check(
      expansion,
      `
      //- /main.pir
      .macro_const ONE 1
      .sub main
        .include 'body.pir'
      .end
      //- /body.pir
        say .O$0NE
      `,
      { name: 'ONE', expansion: '1' },
    ));

  it('indents labels and code, and leaves a heredoc alone', () =>
    check(
      expansion,
      `
      .macro m()
      .label $top:
      say <<'END'
       text
      END
               goto   .$top
      .endm
      .sub main
        .m$0()
      .end
      `,
      { name: 'm', expansion: "  local__m__top__1:\n    say <<'END'\n text\nEND\n    goto local__m__top__1" },
    ));

  it('expands one step, keeping inner calls and each argument whole', () =>
    check(
      ({ workspace, cursor }) => expandMacro(workspace, cursor, 'step'),
      `
      .macro_const ONE 1
      .macro run(code)
        .code
      .endm
      .macro loop(body)
      .label $top:
        .run(.body) # again
        goto .$top
      .endm
      .sub main
        .lo$0op({ add $I1, .ONE })
      .end
      `,
      { name: 'loop', expansion: '  .label $top:\n    .run({add $I1, .ONE}) # again\n    goto .$top' },
    ));

  it('expands one step in a macro that nothing calls', () =>
    check(
      ({ workspace, cursor }) => expandMacro(workspace, cursor, 'step'),
      `
      .macro show(x)
        say .x
      .endm
      .macro unused(y)
        .sh$0ow(.y)
      .endm
      `,
      { name: 'show', expansion: 'say .y' },
    ));

  it('gives nothing away from a call', () =>
    check(
      expansion,
      `
      .sub ma$0in
      .end
      `,
      undefined,
    ));
});
