import { inlineValues } from '../../server/src/ide/inline-values';
import { check } from './check';

function shown({ workspace, cursor: { path, position } }) {
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  return inlineValues(workspace, { path, range }, { start: position, end: position }).map(
    (lookup) => `${lookup.range.start.line + 1} ${lookup.variableName}`,
  );
}

const WITH_MACRO = `
  .macro bump(what)
    $I1 = .what
  .endm
  .sub f
    .local int a
    .bump(a)
    say a
  .end`;

describe('inline values', () => {
  it('are the variables of the stopped sub, through the stopped line', () =>
    check(
      shown,
      `
      .sub other
        $I9 = 1
      .end
      .sub f :method
        .param int n
        .const int K = 2
      top: $I0 = n * n
        $0self.'g'($I0, K)
        say n
      .end`,
      ['5 n', '7 $I0', '7 n', '8 self', '8 $I0'],
    ));

  it("take in a macro's arguments but not its body", () =>
    check(
      shown,
      WITH_MACRO.replace('say', () => '$0say'),
      ['5 a', '6 a', '7 a'],
    ));

  it('are those of the body, at a stop in a macro', () =>
    check(
      shown,
      WITH_MACRO.replace('$I1', () => '$0$I1'),
      ['2 $I1'],
    ));

  it('are found in a fragment', () =>
    check(shown, "//- /main.pir\n.sub f\n.local int a\n.include 'b.pir'\n.end\n//- /b.pir\n$0inc a", [
      '1 a',
    ]));
});
