import assert from 'node:assert/strict';
import { findOffsetAgain, followOffset } from '../../client/follow-offset';

const change = (rangeOffset, rangeLength, text) => ({ rangeOffset, rangeLength, text });

describe('following an offset through edits', () => {
  it('moves with edits before it, and not with those after it', () => {
    assert.equal(followOffset(10, [change(20, 5, ''), change(10, 0, 'abc'), change(0, 2, '')]), 11);
  });

  it('stays within text that replaces it', () => {
    assert.equal(followOffset(10, [change(8, 5, '')]), 8);
    assert.equal(followOffset(10, [change(8, 5, 'abcdef')]), 10);
  });

  it('finds its line again in a text that changed unseen', () => {
    assert.equal(findOffsetAgain(4, 'a\n.m()\nb\n', 'new\na\n.m()\nc\n'), 8);
    assert.equal(findOffsetAgain(4, 'a\n.m()\n', 'abc\n.m(1)\n'), 6);
  });
});
