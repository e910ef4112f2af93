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
      { name: 'twice', expansion: '  say 1\n  say 1' },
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
