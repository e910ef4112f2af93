// Highlights and tags are tested by the tree-sitter CLI, in grammar/test.
import assert from 'node:assert/strict';
import { capturesOf, linesOf, textsOf } from './captures';

const BLOCKS = [
  '.macro twice(body)', // 1
  '  .label $again:',
  '  .body',
  '.endm',
  '.sub main', // 5
  '  top:',
  '  .twice({',
  "    say <<'END'",
  'one',
  'END', // 10
  '  })',
  '.end',
  '=pod',
  '=cut',
];

// The CLI's assertions are comments, which can't stand in a tail.
describe('the queries, at __END__ and __DATA__', () => {
  for (const query of ['grammar/queries/highlights.scm', 'editors/helix/queries/highlights.scm']) {
    it(`highlights the marker and the text in ${query}`, async () => {
      const namesIn = async (lines) => (await capturesOf(query, lines)).map(({ name }) => name).join(' ');
      assert.equal(await namesIn(['__DATA__', 'say 1']), 'keyword.directive string');
      assert.match(await namesIn(['__END__', 'say 1']), /^keyword\.directive comment(\.block)?$/);
    });
  }

  it('folds the tail', async () => {
    const captures = await capturesOf('grammar/queries/folds.scm', ['noop', '__END__', '.sub a', '.end']);
    assert.match(linesOf(captures, 'fold').join(), /^2-\d$/);
  });
});

describe('the locals query', () => {
  const locals = (lines) => capturesOf('grammar/queries/locals.scm', lines);

  it('makes a scope of each sub and macro', async () => {
    assert.deepEqual(linesOf(await locals(BLOCKS), 'local.scope'), ['1-4', '5-12']);
  });

  it('defines parameters, locals and constants, and does not take those for references', async () => {
    const captures = await locals([
      '.sub main',
      '  .param int a',
      "  .param int 'name' => b :optional",
      '  .local pmc c, d',
      '  .const int e = 1',
      '.end',
    ]);
    assert.deepEqual(textsOf(captures, 'local.definition'), ['a', 'b', 'c', 'd', 'e']);
    assert.deepEqual(textsOf(captures, 'local.reference'), []);
  });

  for (const line of [
    'a = b',
    'a += b',
    'a = -b',
    'a = b * c',
    'a = b[c; d]',
    'a = b[c .. d]',
    'a = length b',
    'push a, b',
    'global a = b',
    'if a goto done',
    'if a < b goto done',
    'unless null a goto done',
    '(a, b) = c.d(e, f :flat)',
    'a(b)',
    '.return (a)',
    '.get_result a',
    '.invocant a',
    '.call a, b',
    ".lex '$x', a",
    '.twice(a, { inc b })',
  ]) {
    it(`finds each variable of ${line}`, async () => {
      assert.deepEqual(textsOf(await locals([line]), 'local.reference'), line.match(/\b[a-f]\b/g));
    });
  }

  it('does not take a label, a sub or a macro for a variable', async () => {
    const captures = await locals(['.macro a(b)', '.endm', '.sub c', 'd:', 'goto d', '.end']);
    assert.deepEqual(textsOf(captures, 'local.reference'), []);
  });
});

describe('the injections query', () => {
  it('hands POD and comments to their grammars, but not the like in a heredoc', async () => {
    const lines = ['=head1 A', '=cut', "say <<'END' # TODO", '# text', '=pod', 'END'];
    const captures = await capturesOf('grammar/queries/injections.scm', lines);
    assert.deepEqual(
      captures.map(({ name, text, properties }) => [name, text, properties['injection.language']]),
      [
        ['injection.content', '=head1 A\n=cut', 'pod'],
        ['injection.content', '# TODO', 'comment'],
      ],
    );
  });
});

describe('the folds query', () => {
  it('folds macros, subs, blocks, heredocs and POD', async () => {
    const captures = await capturesOf('grammar/queries/folds.scm', BLOCKS);
    assert.deepEqual(linesOf(captures, 'fold'), ['1-4', '5-12', '7-11', '9-10', '13-14']);
  });
});

describe('the indents query', () => {
  const indents = (lines) => capturesOf('grammar/queries/indents.scm', lines);

  it('opens a level for each block, and closes it at its last token', async () => {
    const captures = await indents(BLOCKS);
    assert.deepEqual(linesOf(captures, 'indent.begin'), ['1-4', '1', '5-12', '7-11', '7-11']);
    assert.deepEqual(textsOf(captures, 'indent.end'), ['.endm', '}', ')', '.end']);
  });

  it('moves labels and closing tokens out, and leaves heredocs and POD', async () => {
    const captures = await indents(BLOCKS);
    const verbatim = ['one\nEND', '=pod\n=cut'];
    assert.deepEqual(textsOf(captures, 'indent.auto'), verbatim);
    assert.deepEqual(
      textsOf(captures, 'indent.branch').filter((text) => !verbatim.includes(text)),
      [')', '.label $again:', '.endm', 'top:', '}', ')', '.end'],
    );
  });

  it('indents after the first line of a sub or macro that has no end yet', async () => {
    assert.deepEqual(linesOf(await indents(['.sub main']), 'indent.begin'), ['1-2']);
    assert.deepEqual(linesOf(await indents(['.macro once']), 'indent.begin'), ['1-2']);
  });

  it('indents after a brace that is not closed yet', async () => {
    const captures = await indents(['.sub main', '.twice({', '.end']);
    assert.ok(textsOf(captures, 'indent.begin').includes('{'));
  });

  it('indents an instruction outside a sub, but no directive', async () => {
    const captures = await indents([".include 'a.pasm'", 'print 1']);
    assert.deepEqual(textsOf(captures, 'indent.begin'), ['print 1']);
    assert.equal(captures[0].properties['indent.start_at_same_line'], '1');
  });
});
