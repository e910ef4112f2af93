import assert from 'node:assert/strict';
import fc from 'fast-check';
import ignore from 'ignore';
import { IgnoreRules } from '../../server/src/source/ignore-rules';

const joined = (parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 3 }).map((p) => p.join('/'));
const either = (text) => fc.constantFrom('', text);
const line = fc
  .tuple(either('!'), either('/'), joined(['a', 'b', 'x.pir', '*', '**', 'a*']), either('/'))
  .map((parts) => parts.join(''));
const name = fc.tuple(joined(['a', 'ab', 'b', 'x.pir']), either('/')).map((parts) => parts.join(''));

describe('ignore rules', () => {
  it('give the answer that trying every line gives', () => {
    fc.assert(
      fc.property(fc.array(line, { maxLength: 6 }), name, (lines, path) => {
        const { ignored, unignored } = ignore().add(lines).test(path);
        assert.equal(
          new IgnoreRules(lines.join('\r\n')).ignores(path),
          ignored || unignored ? ignored : undefined,
        );
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
