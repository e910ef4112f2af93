import assert from 'node:assert/strict';
import fc from 'fast-check';
import { tokenize } from './tokenize';

/** The expected tokens must come in this order, though others may stand between them. */
async function check(language, text, expected) {
  const tokens = await tokenize(language, text);
  let from = 0;
  for (const token of expected) {
    from = tokens.indexOf(token, from) + 1;
    assert.ok(from > 0, `no "${token}" in its place among:\n${tokens.join('\n')}`);
  }
}

describe('the TextMate grammars, at __END__ and __DATA__', () => {
  for (const language of ['pir', 'pasm']) {
    it(`takes the rest of a ${language} file as text`, async () => {
      await check(language, ' __END__\r\n=cut\nsay 1', [
        '__END__: keyword.other.directive',
        '=cut: comment.block.ignored',
        'say 1: comment.block.ignored',
      ]);
      await check(language, '.macro m 1 .endm\n.macro n\n.endm\n__DATA__\n# a', [
        '# a: string.unquoted.data',
      ]);
    });

    it(`goes on in ${language} where the word is no marker`, async () => {
      const texts = ["say <<'A'\n__END__\nA", '=pod\n__END__\n=cut', '.macro m\n__END__\n.endm', '__END__:'];
      for (const text of texts) await check(language, `${text}\nsay 7`, ['7: constant.numeric']);
    });
  }
});

describe('the TextMate grammar for PIR', () => {
  it('marks subs, flags and declarations', () =>
    check('pir', ".sub 'main' :main\n  .local int n, m\n.end", [
      '.sub: storage.type.function',
      "'main': entity.name.function",
      ':main: storage.modifier.flag',
      '.local: storage.modifier',
      'int: storage.type',
      'n: variable.other',
      '.end: storage.type.function',
    ]));

  it('tells ops from variables and calls by their place', () =>
    check('pir', "  my_op $I0, 0x1F\n  say += 1.5e3\n  f(x)\n  p = new 'Hash'\n  a = b\n  p['k'] = 1", [
      'my_op: support.function.op',
      '$I0: variable.language.register',
      '0x1F: constant.numeric',
      'say: variable.other',
      '1.5e3: constant.numeric',
      'f: entity.name.function',
      'new: support.function.op',
      'b: variable.other',
      'p: variable.other',
    ]));

  it('marks labels and branches', () =>
    check('pir', 'top: inc n\n  unless null p goto top', [
      'top: entity.name.label',
      'inc: support.function.op',
      'unless: keyword.control',
      'null: keyword.operator.word',
      'goto: keyword.control',
      'top: entity.name.label',
    ]));

  it('does not take a method for a directive', () =>
    check('pir', "  self.end()\n  p.'go'()", [
      'self: variable.language.self',
      'end: entity.name.function.method',
      "'go': entity.name.function.method",
    ]));

  it('has escapes only in double quotes, and no comment inside a string', () =>
    check('pir', `  f(utf8:"a#\\x{263a}", '\\n') # note`, [
      'utf8:: storage.type.encoding',
      'a#: string.quoted.double',
      '\\x{263a}: constant.character.escape',
      "'\\n': string.quoted.single",
      'note: comment.line.number-sign',
    ]));

  it('marks macros, their parameters, labels and uses', () =>
    check('pir', '.macro_const N 3\n.macro m(a)\n.label $x:\n  goto .$x\n.endm\n  .m(.N)', [
      'N: variable.other.constant',
      '.macro: storage.type.macro',
      'm: entity.name.function.macro',
      'a: variable.parameter',
      '$x: entity.name.label',
      '.$x: entity.name.label',
      '.endm: storage.type.macro',
      '.m: entity.name.function.macro',
      '.N: variable.other.constant',
    ]));

  it('runs POD to =cut, and ignores a stray =cut', () =>
    check('pir', '=head1 NAME\n\n.sub x\n\n=cut\n  noop\n=cut\n  exit 0', [
      'NAME: markup.heading.pod',
      '.sub x: comment.block.documentation.pod',
      'noop: support.function.op',
      'exit: support.function.op',
    ]));

  it('keeps the rest of a heredoc line as code, and ends only at the exact delimiter', () =>
    check('pir', '  f(<<"E.D", $I0)\n=pod\nEND\n E.D\nE.D\n  noop', [
      '$I0: variable.language.register',
      '=pod: string.unquoted.heredoc',
      'END: string.unquoted.heredoc',
      'E.D: string.unquoted.heredoc',
      'E.D: string.unquoted.heredoc.delimiter',
      'noop: support.function.op',
    ]));

  for (const second of ['A', 'B']) {
    it(`takes the heredocs A and ${second} of one line in turn`, () =>
      check('pir', `  f(<<'A', <<'${second}')\none\nA\nsay <<'two'\n${second}\n  noop`, [
        'one: string.unquoted.heredoc',
        "say <<'two': string.unquoted.heredoc",
        'noop: support.function.op',
      ]));
  }

  it('lets no slip but an open heredoc or POD colour the next line', async () => {
    const pieces = ['"', "'", '\\', '.sub', '.macro', '(', '{', ' ', 'x', ':', '#', '$P0', ' = ', '<< '];
    const line = fc.array(fc.constantFrom(...pieces)).map((chosen) => chosen.join(''));
    await fc.assert(
      fc.asyncProperty(line, async (broken) => {
        const tokens = await tokenize('pir', `${broken}\n  noop`);
        assert.equal(tokens.at(-1), 'noop: support.function.op');
      }),
      { seed: 1 },
    );
  });
});

describe('the TextMate grammar for PASM', () => {
  it('marks subs, ops and bare registers', () =>
    check('pasm', '.pcc_sub :main main:\nL1: set I0, 2 # two\n  if I0, L1\n=pod\n  end\n=cut', [
      'main: entity.name.function',
      'L1: entity.name.label',
      'set: support.function.op',
      'I0: variable.language.register',
      'two: comment.line.number-sign',
      'if: support.function.op',
      'end: comment.block.documentation.pod',
    ]));
});

describe('the TextMate grammar for disassembly', () => {
  it('marks subs, labels, ops, registers, PMC constants and places', () =>
    check('disassembly', '.sub "f" :main\nL1:     set P0, <sub "g"> # a.pir:2\n        if I0, L1\n.end', [
      '"f": entity.name.function',
      ':main: storage.modifier.flag',
      'L1: entity.name.label',
      'set: support.function.op',
      'P0: variable.language.register',
      'sub: storage.type',
      'if: support.function.op',
      'L1: entity.name.label',
      '.end: storage.type.function',
    ]));
});
