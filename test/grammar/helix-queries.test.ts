import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { capturesOf, linesOf, ROOT, textsOf } from './captures';

const HIGHLIGHTS = 'editors/helix/queries/highlights.scm';
const INDENTS = 'editors/helix/queries/indents.scm';

/** Between them, these files hold every kind of statement. */
function samples(): string[][] {
  const files = globSync(['grammar/test/**/*.{txt,pir}', 'examples/**/*.pir'], { cwd: ROOT });
  assert.notEqual(files.length, 0);
  return files.flatMap((file) => {
    const text = readFileSync(join(ROOT, file), 'utf8');
    const programs = file.endsWith('.txt')
      ? [...text.matchAll(/^={3,}\n.+\n={3,}\n([^]*?)^-{3,}$/gm)].map(([, program]) => program)
      : [text];
    assert.notEqual(programs.length, 0, file);
    return programs.map((program) => program.split('\n'));
  });
}

describe("Helix's highlights query", () => {
  it("uses Helix's names", async () => {
    const captures = await capturesOf(HIGHLIGHTS, ['if self goto done', 'a = new ["\\n"; 1; 2.5]']);
    assert.deepEqual(
      captures
        .filter(({ name }) => !name.startsWith('punctuation'))
        .map(({ text, name }) => `${text} ${name}`),
      [
        'if keyword.control.conditional',
        'self variable.builtin',
        'goto keyword.control',
        'done label',
        'a variable',
        '= operator',
        'new function.builtin',
        '"\\n" string',
        '\\n constant.character.escape',
        '1 constant.numeric.integer',
        '2.5 constant.numeric.float',
      ],
    );
  });

  it('captures no node twice, as versions of Helix differ on which pattern wins', async () => {
    for (const lines of samples()) {
      const captures = await capturesOf(HIGHLIGHTS, lines);
      const repeated = captures.filter(({ range }, index) => captures[index - 1]?.range === range);
      assert.deepEqual(repeated, []);
    }
  });

  it("captures all that the grammar's own query does, but for names of no known kind", async () => {
    for (const lines of samples()) {
      const covered = new Set((await capturesOf(HIGHLIGHTS, lines)).map(({ range }) => range));
      const wanted = [
        ...(await capturesOf('grammar/queries/highlights.scm', lines)).filter(
          ({ name }) => name !== 'variable',
        ),
        ...(await capturesOf('grammar/queries/locals.scm', lines)).filter(
          ({ name }) => name !== 'local.scope',
        ),
      ];
      const missed = wanted.filter(({ range }) => !covered.has(range));
      assert.deepEqual(missed, []);
    }
  });
});

describe("Helix's indents query", () => {
  it('opens a level for each block, and aligns a label to itself', async () => {
    const lines = ['.macro once', '.endm', '.sub main', 'top:', '.twice({', 'say 1', '})', '.end'];
    const captures = await capturesOf(INDENTS, lines);
    assert.deepEqual(linesOf(captures, 'indent'), ['1-2', '3-8', '5-7', '5-7']);
    assert.deepEqual(textsOf(captures, 'outdent'), ['.endm', '}', ')', '.end']);
    assert.deepEqual(textsOf(captures, 'extend.prevent-once'), ['.end']);
    assert.deepEqual([textsOf(captures, 'align'), textsOf(captures, 'anchor')], [['top:'], ['top:']]);
  });

  it('indents after the first line of a sub or macro that has no end yet', async () => {
    assert.deepEqual(linesOf(await capturesOf(INDENTS, ['.sub main']), 'extend'), ['1-2']);
    assert.deepEqual(linesOf(await capturesOf(INDENTS, ['.macro once']), 'indent'), ['1-2']);
  });
});
