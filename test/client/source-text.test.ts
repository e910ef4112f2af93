import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expressionAt, linesOfFunction, variablesOn } from '../../client/annotated/source-text';

describe('reading an annotated source', () => {
  // The cursor is on the character after the bar.
  for (const [marked, expected] of [
    ['if $co|unt > 2 {', '$count'],
    ['for |@list {', '@list'],
    ['say(%|h<k>);', '%h<k>'],
    ['say(%h<|k>);', '%h<k>'],
    ['%|h{$key} := 1', '%h{$key}'],
    ['%h{$k|ey} := 1', '$key'],
    ['$!na|me := $name', '$!name'],
    ['$long-na|me - 1', '$long-name'],
    ['say("has $co|unt")', '$count'],
    ['x = item.na|me;', 'item.name'],
    ['x = it|em.name;', 'item'],
    ['self.st|ock["pen"] += 1', 'self.stock["pen"]'],
    ['self.stock["p|en"] += 1', 'self.stock["pen"]'],
    ['rows[i + 1].wi|de', 'rows[i + 1].wide'],
    ['rows[|i].wide', 'i'],
    ['ro|ws[i++]', 'rows'],
    ['ro|ws[next()]', 'rows'],
    ['a%|b', 'b'],
    ['a&&|b', 'b'],
    ['|a<b>c', 'a'],
    ['1..|n', 'n'],
    ['grö|ße', 'größe'],
    ['list.po|p()', undefined],
    ['make().na|me', undefined],
    ['say("a wo|rd")', undefined],
    ['x = 1 // a wo|rd', undefined],
    ['a |+ b', undefined],
    ['0x|ff', undefined],
  ]) {
    it(`evaluates ${expected ?? 'nothing'} in ${marked}`, () => {
      assert.equal(expressionAt(marked.replace('|', ''), marked.indexOf('|'))?.text, expected);
    });
  }

  it('gives only expressions that hold the cursor', () => {
    const pieces = fc.array(fc.constantFrom(...'ab$%!.[]<>{}"\'( #'), { maxLength: 20 });
    const holdsCursor = (characters: string[], cursor: number) => {
      const span = expressionAt(characters.join(''), cursor);
      return span === undefined || (span.start <= cursor && cursor < span.end);
    };
    fc.assert(fc.property(pieces, fc.nat(20), holdsCursor), { seed: 1, numRuns: 2000 });
  });

  it('finds no variables in strings, comments, members and calls', () => {
    const names = variablesOn(`$a = f(b.c, "d \\" $e", '#', /* g */ %h<k>) # i`).map(({ text }) => text);
    assert.deepEqual(names, ['$a', 'b', '%h']);
  });

  const lines = [
    'var limit = 3;',
    'function first(n)',
    '{',
    '    return n;',
    '}',
    'function fact(n)',
    '{',
    '    if (n < 2)',
    '        return 1;',
    '    return n * fact(n - 1);',
    '}',
    'while (limit)',
    '    say(limit);',
  ];

  it('starts a function at its header, also where it calls itself', () => {
    assert.deepEqual(linesOfFunction(lines, 9, 'Maths::fact'), [5, 6, 7, 8, 9]);
  });

  it('leaves the functions out of the top level', () => {
    assert.deepEqual(linesOfFunction(lines, 12, 'main'), [0, 11, 12]);
  });
});
