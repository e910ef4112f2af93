import assert from 'node:assert/strict';
import { foldsOf } from '../../../server/src/ide/layout/folding';
import { RegionFinder } from '../../../server/src/ide/layout/regions';
import { selectionRangesAt } from '../../../server/src/ide/layout/selection-ranges';
import { initializeParser } from '../../../server/src/syntax/parser';
import { dedent } from '../fixture';

function folds(text, limit = undefined) {
  return foldsOf(text, new RegionFinder().regionsOf(text), limit).map(({ startLine, endLine, kind }) =>
    `${startLine + 1}-${endLine + 1} ${kind ?? ''}`.trim(),
  );
}

function selections(marked) {
  const text = marked.replace('$0', '');
  const ranges = selectionRangesAt(text, new RegionFinder().regionsOf(text), marked.indexOf('$0'));
  return ranges.map(({ start, end }) => text.slice(start, end));
}

describe('folding', () => {
  const text = dedent(`
    =pod
    .sub hidden
    =cut
    # one
    # two
    .include 'a'
    .include 'b'
    .namespace ['A']
    .macro m(a, b)
      .a
    .endm
    .sub f
      f(<<'A', <<'B')
    .end
    A
    b
    B
      .m({
        noop
      }, {
        noop
      })
    .end

    .namespace ['B']
    .sub unclosed
      noop

    .sub g
      noop
    .end
  `);

  it('finds each kind of region, with either line end', () => {
    const expected = [
      '1-3 comment',
      '4-5 comment',
      '6-7 imports',
      '8-23',
      '9-10',
      '12-22',
      '13-14',
      '15-16',
      '18-19',
      '20-21',
      '25-31',
      '26-27',
      '29-30',
    ];
    assert.deepEqual(folds(text), expected);
    assert.deepEqual(folds(text.replaceAll('\n', '\r\n')), expected);
  });

  it("keeps the longest within the client's limit", () => {
    assert.deepEqual(folds(text, 2), ['8-23', '12-22']);
  });

  it('folds the subs of PASM', () => {
    assert.deepEqual(folds('.pcc_sub :main a:\n  noop\n  end\n\n.pcc_sub b:\n  returncc\n'), ['1-3', '5-6']);
  });
});

describe('selection ranges', () => {
  before(initializeParser);

  it('grow from inside a string to the file', () => {
    const sub = ".sub f\n  a = g('😀x', 1) # why\n.end";
    assert.deepEqual(selections(`${sub.replace('x', '$0x')}\n`), [
      ...['😀x', "'😀x'", "('😀x', 1)", "g('😀x', 1)", "a = g('😀x', 1)", "a = g('😀x', 1) # why"],
      ...[sub, `${sub}\n`],
    ]);
  });

  it('pass through the block and the call of a macro', () => {
    assert.deepEqual(selections('.m(1, {\ninc a$0\n})\n').slice(0, -1), [
      ...['a', 'inc a', '{\ninc a\n}', '(1, {\ninc a\n})', '.m(1, {\ninc a\n})'],
    ]);
  });

  it('work on a broken line, and take a heredoc as text', () => {
    assert.deepEqual(selections('  a = f(b$0c,\n').slice(0, -1), ['bc', 'a = f(bc,']);
    assert.deepEqual(selections("say <<'A'\ninc $0a\nA\n").slice(0, -1), ['inc a\nA']);
  });
});
