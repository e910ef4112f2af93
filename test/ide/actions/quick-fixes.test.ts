import { check } from '../check';
import { applying, checkAction, sub, titles } from './apply';

describe('quick fixes', () => {
  describe('declare a local', () => {
    const cases = [
      ['int', 'x$0 = 1'],
      ['num', 'x$0 = 1.5'],
      ['num', 'x$0 = 1', 'x += 0.5'],
      ['string', "x$0 = 'a'"],
      ['string', '$I1 = length x$0'],
      ['pmc', "x$0 = new 'Hash'"],
      ['pmc', 'x$0 = 1', "x.'m'()"],
      ['pmc', 'x$0 = f()'],
      ['int', 'x$0 = elements $P1'],
      ['int', 'if x$0 < 10 goto a', 'a:'],
    ];
    for (const [type, ...lines] of cases) {
      it(`takes ${type} for ${lines.join('; ').replace('$0', '')}`, () =>
        check(
          (project) => titles(project).find((title) => title.startsWith('Declare')),
          sub(...lines),
          `Declare .local ${type} x`,
        ));
    }

    it("takes the type of the callee's parameter", () =>
      check(titles, `${sub('f(x$0)')}.sub f\n.param string s\n.end\n`, ['Declare .local string x']));

    it('goes below the parameters and locals, with the line ends of the file', () =>
      checkAction(
        'Declare .local int x',
        sub('.param int a', '.local int b', "say '😀'", 'x$0 = a + b').replaceAll('\n', '\r\n'),
        sub('.param int a', '.local int b', '.local int x', "say '😀'", 'x = a + b').replaceAll('\n', '\r\n'),
      ));

    it('declares a name from a macro in every sub that calls it', () => {
      const macro = '.macro m()\n    x$0 = 1\n.endm\n';
      return checkAction(
        'Declare .local int x',
        macro + sub('.m()').repeat(2),
        macro + sub('.local int x', '.m()').repeat(2),
      );
    });

    it('declares a name from a fragment in its includer', () =>
      checkAction(
        'Declare .local int x',
        `//- /main.pir\n${sub('say 1', ".include 'body.pir'")}//- /body.pir\nx$0 = 1\n`,
        sub('.local int x', 'say 1', ".include 'body.pir'"),
      ));
  });

  describe('add a directive', () => {
    it('includes a standard constant, below the opening lines', () =>
      checkAction(
        "Add .include 'cclass.pasm'",
        `# About\n.include 'stat.pasm'\n${sub('say .CCLASS_W$0ORD')}`,
        `# About\n.include 'stat.pasm'\n.include 'cclass.pasm'\n${sub('say .CCLASS_WORD')}`,
      ));

    it("includes the workspace's macros and constants, but no other program", () => {
      const files = (line) => `//- /main.pir\n${sub(line)}//- /lib/defs.pir
.macro greet()\n.endm\n.const int LIMIT = 3\n//- /other.pir\n.macro greet()\n.endm\n${sub()}//- /note.pir\n# .macro greet\n`;
      const includes = (project) => titles(project).filter((title) => title.includes('.include'));
      return Promise.all(
        ['.gr$0eet()', 'say LIM$0IT'].map((line) =>
          check(includes, files(line), ["Add .include 'lib/defs.pir'"]),
        ),
      );
    });

    it('loads the library of an op', () =>
      checkAction(
        "Add .loadlib 'trans_ops'",
        sub('$N1 = si$0n 1.0'),
        `.loadlib 'trans_ops'\n${sub('$N1 = sin 1.0')}`,
      ));
  });

  describe('correct a spelling', () => {
    const cases = [
      ['prnt', 'print', sub('WORD 1')],
      ['cuont', 'count', sub('.local int count', 'WORD = 1')],
      ['agian', 'again', sub('again:', 'goto WORD')],
      ['agian', 'again', `.macro m()\n.label $again:\ngoto .$WORD\n.endm\n${sub('.m()')}`],
      ['.retrun', '.return', sub('WORD (1)')],
      ['strng', 'string', sub('.local WORD s')],
      [':mian', ':main', '.sub a WORD\n.end\n'],
      ['"get_strng"', '"get_string"', '.sub a :vtable(WORD)\n.end\n'],
      ["'mian'", "'main'", `${sub()}.sub b :outer(WORD)\n.end\n`],
      ["'mth_ops'", "'math_ops'", `.loadlib WORD\n${sub()}`],
    ];
    for (const [wrong, right, text] of cases) {
      it(`changes ${wrong} to ${right}`, () =>
        checkAction(
          `Change to ${right}`,
          text.replace('WORD', () => `${wrong}$0`),
          text.replace('WORD', right),
        ));
    }
  });

  it('modernises an old form', () =>
    checkAction('Change to num', sub('.local fl$0oat x', 'x = 1'), sub('.local num x', 'x = 1')));

  it('removes an unused name', async () => {
    await checkAction('Remove the local a', sub('.local int a$0, b', 'b = 1'), sub('.local int b', 'b = 1'));
    await checkAction('Remove the label a', sub('a$0:', 'say 1'), sub('say 1'));
  });

  it('turns a warning off, adding to a comment that is there', async () => {
    const title = 'Turn off unset-register on this line';
    await checkAction(title, sub('say $I1$0'), sub('say $I1  # pir-ignore: unset-register'));
    await checkAction(
      title,
      sub("$S1 = $S2$0 . '#' # pir-ignore: portability (why)"),
      sub("$S1 = $S2 . '#' # pir-ignore: portability, unset-register (why)"),
    );
  });

  it('does not offer to turn an error off', () => check(titles, sub('goto no$0where'), []));

  describe('fix all', () => {
    it('rewrites the old forms of the file, and guesses nothing', () =>
      checkAction(
        'Fix all old forms',
        sub('.local float x', '.local int unused', 'x = sin 1.0', 'prnt x'),
        `.loadlib 'trans_ops'\n${sub('.local num x', '.local int unused', 'x = sin 1.0', 'prnt x')}`,
      ));

    it('leaves a program alone while an include is missing', () =>
      check(
        applying('Fix all old forms'),
        `.include 'absent.pir'\n${sub('.local float x')}`,
        'No old form here can be rewritten safely.',
      ));
  });
});
