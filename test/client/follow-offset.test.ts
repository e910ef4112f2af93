import assert from 'node:assert/strict';
import { followOffset } from '../../client/follow-offset';

const change = (rangeOffset, rangeLength, text) => ({ rangeOffset, rangeLength, text });

describe('following an offset through edits', () => {
  it('moves with edits before it, and not with those after it', () => {
    assert.equal(followOffset(10, [change(20, 5, ''), change(10, 0, 'abc'), change(0, 2, '')]), 11);
  });

  it('stays within text that replaces it', () => {
    assert.equal(followOffset(10, [change(8, 5, '')]), 8);
    assert.equal(followOffset(10, [change(8, 5, 'abcdef')]), 10);
  });
});
