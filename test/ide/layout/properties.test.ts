import assert from 'node:assert/strict';
import fc from 'fast-check';
import { foldsOf } from '../../../server/src/ide/layout/folding';
import { formatDocument, formatRange, formatText } from '../../../server/src/ide/layout/format';
import { RegionFinder } from '../../../server/src/ide/layout/regions';
import { selectionRangesAt } from '../../../server/src/ide/layout/selection-ranges';
import { defaultOptions } from '../../../server/src/source/options';
import { diskFiles } from '../../../server/src/source/platform/disk';
import { initializeParser } from '../../../server/src/syntax/parser';
import { compiled } from './compiled';

const RUNS = { seed: 5, numRuns: 300 };

// `_` is a gap that must be open, and `^` one that may be closed.
const PRELUDE = [
  '.macro_const ONE 1',
  '.macro twice(body)',
  '^.body',
  '^.body',
  '.endm',
  '^.sub_main',
  '^.local_int_a^,^b',
  '^top:',
];
const STATEMENTS = [
  ...[
    'a^=^b^*^2',
    'a^=^b^-_1',
    'a^=^-1',
    'a^=^-^b',
    'a^-=^.ONE',
    'a^=^b^+^.ONE',
    'a^=^b^>>^a',
    '$S0^.=^"a  ,😀"',
  ],
  ...['$S0^=^$S1_._$S2', "$P0^=^new^[^'A'^;^'B'^]", '$P0^[^a^]^=^1', "(^a^,^b^)^=^$P0.'m'(^1^,^'k'^=>^b^)"],
  ...[
    'if_a^<=^b_goto_top',
    'f(^$P0_:flat^)',
    'say_<<"E"^\n_a=1^\nE\n',
    'noop\n=pod\n_a=1^\n=cut\n',
    'say_a^#^c',
    '#^c',
    '',
  ],
  ...['.twice(^inc_a^)', '.twice(^{^\n^a^=^b^\n^}^)'],
];
const PIECES = [
  ...[
    '.sub f',
    '.end',
    '.macro m',
    '.endm',
    '.m(',
    '{',
    '}',
    '(',
    ')',
    ',',
    '<<"a"',
    'a',
    'a:',
    '=',
    '=cut',
    '.',
    '-',
    '1',
  ],
  ...[
    '"',
    '# c',
    '.namespace []',
    '.pcc_sub',
    ' ',
    '  ',
    '\t',
    '\f',
    '\r',
    '😀',
    '\n',
    '\n',
    '\n',
    '\n',
    '\r\n',
  ],
];

const styles = fc.record({
  tabSize: fc.integer({ min: 1, max: 8 }),
  insertSpaces: fc.boolean(),
  trimTrailingWhitespace: fc.boolean(),
  insertFinalNewline: fc.boolean(),
  trimFinalNewlines: fc.boolean(),
});
const programs = fc
  .tuple(
    fc.array(fc.constantFrom(...STATEMENTS), { maxLength: 10 }),
    fc.array(fc.constantFrom('', '', ' ', '   ', '\t'), { minLength: 20 }),
    fc.constantFrom('\n', '\r\n'),
  )
  .map(([statements, gaps, lineEnd]) => {
    const body = statements.map((line) => `^${line}^`);
    const template = [...PRELUDE, ...body, '^.end^', ''].join('\n').replace('macro_const', 'macro~const');
    let count = 0;
    const fill = (mark) => gaps[count++ % gaps.length] || (mark === '_' ? ' ' : '');
    return template.replace(/[_^]/g, fill).replace('~', '_').replaceAll('\n', lineEnd);
  });
const anyText = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' })
  .map((pieces) => pieces.join(''));

describe('layout, for any input', () => {
  before(initializeParser);

  it('never changes the compiled code', () => {
    const compile = (text) =>
      compiled({ path: 'a.pir', name: 'a.pir', text }, { options: defaultOptions({}), files: diskFiles });
    const property = fc.property(programs, styles, (text, style) => {
      const expected = compile(text);
      assert.deepEqual(expected.errors, []);
      assert.deepEqual(compile(formatText(text, style)), expected);
    });
    fc.assert(property, RUNS);
  });

  it('is idempotent, and changes nothing but spaces and the last line ends', () => {
    const bare = (text) => text.replace(/[ \t]/g, '').replace(/[\r\n]*$/, '');
    const property = fc.property(fc.oneof(programs, anyText), styles, (text, style) => {
      const formatted = formatText(text, style);
      assert.equal(bare(formatted), bare(text));
      assert.equal(formatText(formatted, style), formatted);
    });
    fc.assert(property, RUNS);
  });

  it('indents a line alone as it does in the whole document', () => {
    const property = fc.property(programs, fc.nat(), (text, place) => {
      const style = { tabSize: 4, insertSpaces: true };
      const start = text.lastIndexOf('\n', place % text.length) + 1;
      const atLineStart = (edits) => edits.filter((edit) => edit.start === start);
      fc.pre(!/^[ \t]*#/.test(text.slice(start)));
      assert.deepEqual(
        atLineStart(formatRange(text, { start, end: start }, style)),
        atLineStart(formatDocument(text, style)),
      );
    });
    fc.assert(property, RUNS);
  });

  it('gives folds within the text, and selections that grow around the cursor', () => {
    const finder = new RegionFinder();
    const property = fc.property(fc.oneof(programs, anyText), fc.nat(), (text, place) => {
      const regions = finder.regionsOf(text);
      assert.deepEqual(regions, new RegionFinder().regionsOf(text));
      for (const { startLine, endLine } of foldsOf(text, regions)) {
        assert.ok(startLine >= 0 && startLine < endLine && endLine < text.split('\n').length);
      }
      const offset = place % (text.length + 1);
      let inner = { start: offset, end: offset };
      for (const range of selectionRangesAt(text, regions, offset)) {
        assert.ok(range.start <= inner.start && inner.end <= range.end);
        inner = range;
      }
      assert.deepEqual(inner, { start: 0, end: text.length });
    });
    fc.assert(property, RUNS);
  });
});
