import assert from 'node:assert/strict';
import fc from 'fast-check';
import picomatch from 'picomatch';
import { globMatcher } from '../../server/src/source/globs';
import { IgnoreRules } from '../../server/src/source/ignore-rules';

describe('globs', () => {
  it('match what picomatch matches', () => {
    const pieces = 'a b . / * ? ** **/ [ab] [!a] {a,b} {,.b} @(a|b) !(a) +(ab) *(b) ?(a) (a|b) \\* !'.split(
      ' ',
    );
    const text = (parts) =>
      fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 5 }).map((each) => each.join(''));
    let matchCount = 0;
    const agrees = fc.property(text(pieces), text('aab./*'), fc.boolean(), (glob, name, dot) => {
      const expected = picomatch(glob, { dot })(name);
      matchCount += Number(expected);
      assert.equal(globMatcher(glob, { dot })(name), expected);
    });
    fc.assert(agrees, { seed: 1, numRuns: 5000 });
    assert.ok(matchCount > 100);
  });

  const letters = 'a'.repeat(60);
  const folders = 'a/'.repeat(60);
  const backtracking = [
    ['*a'.repeat(14) + '*b', letters],
    ['*[a-z]'.repeat(14) + '*b', letters.replaceAll('a', 'z')],
    ['*?a'.repeat(14) + '*b', letters],
    ['{a,a}'.repeat(60) + 'b', letters],
    ['*(*a)b', letters],
    ['(a+)+b', letters],
    ['**/a/'.repeat(14) + 'b', folders],
  ];
  for (const [glob, start] of backtracking) {
    it(`give an answer for ${glob.slice(0, 20)}, on which a regular expression would not`, () => {
      const matches = globMatcher(glob, { dot: true });
      assert.deepEqual([matches(`${start}b`), matches(`${start}C`)], [true, false]);
    });
  }

  it('give an answer in an ignore file, which passes over a line with too many **', () => {
    const rules = new IgnoreRules(`${'*a'.repeat(14)}*b\n${'**/a/'.repeat(14)}b\n**/a/**/d`);
    assert.deepEqual(
      [`${letters}b`, `${letters}c`, `${folders}c`, `${folders}d`].map((name) => rules.ignores(name)),
      [true, undefined, undefined, true],
    );
  });
});
