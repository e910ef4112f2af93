import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { preprocess, Preprocessor } from '../../server/src/preprocess/preprocessor';
import { placeOf, plain, project, ROOT } from './fixture';

const PROJECT = `//- main.pir
.include 'sizes.pasm'
.macro repeat(body)
  .label $top:
  .body
  goto .$top
.endm
.sub first :main
  .local pmc a
  .repeat({
    say .SIZE
  })
.end
=pod

=cut
.sub second
  .include 'step.pir'
  f(<<'A', "b\\n")
text
A
.end
.sub third
  (a, b) = o.'m'($P0[1], 2.5)
.end
.sub fourth
  .repeat(noop)
.end
//- sizes.pasm
.macro_const SIZE 3
//- step.pir
inc $I0
`;

function session() {
  const { file, ...settings } = project(PROJECT);
  const preprocessor = new Preprocessor(settings);
  return { file, settings, preprocessor, before: preprocessor.run(file) };
}

const kept = (before, after) => after.sections.map((section) => before.sections.includes(section));

describe('preprocessing after an edit', () => {
  it('keeps the other subs, and moves them', () => {
    const { file, preprocessor, before } = session();
    const after = preprocessor.run({ ...file, text: file.text.replace('pmc a', 'pmc a\n.repeat(noop)') });
    assert.deepEqual(kept(before, after), [false, true, true, true]);
    assert.equal(placeOf(after.sections[1].header.origin), 'main.pir:17');
  });

  for (const [name, text, expected] of [
    ['sizes.pasm', '.macro_const SIZE 4\n', [false, true, true, true]],
    ['step.pir', 'dec $I0\n', [true, false, true, true]],
  ]) {
    it(`redoes only the sub that uses ${name}`, () => {
      const { file, settings, preprocessor, before } = session();
      settings.files.set(resolve(ROOT, name), text);
      assert.deepEqual(kept(before, preprocessor.run(file)), expected);
    });
  }

  it('never throws, and equals a fresh run', () => {
    const insertions = fc.oneof(
      fc.constantFrom(
        '',
        '\n',
        '\r\n',
        '(',
        ')',
        '{',
        '}',
        '"',
        "'",
        '#',
        ',',
        ':',
        '.',
        '$',
        '\0',
        '😀',
        '\n=',
      ),
      fc.constantFrom('\n.end\n', '\n.sub x\n', '.endm', '.macro ', '.repeat(', '<<"A"', '\nA\n', '\n=cut\n'),
      fc.constantFrom('.include ', '.label ', '.macro_local ', '.macro_const ', '.SIZE', '.body', '.$top'),
      fc.string({ maxLength: 3 }),
    );
    const edits = fc.array(fc.tuple(fc.integer({ min: 0, max: 100_000 }), fc.nat(6), insertions), {
      maxLength: 8,
    });
    const describeOrigin = ({ file, range, expansion }) => [file.name, range, expansion?.site.range];
    const snapshot = ({ sections, diagnostics }) => plain({ sections, diagnostics }, describeOrigin);
    const property = fc.property(edits, (steps) => {
      const { file, settings, preprocessor } = session();
      let { text } = file;
      for (const [position, removed, inserted] of steps) {
        const offset = position % (text.length + 1);
        text = text.slice(0, offset) + inserted + text.slice(offset + removed);
        const edited = { ...file, text };
        assert.deepEqual(snapshot(preprocessor.run(edited)), snapshot(preprocess(edited, settings)));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
