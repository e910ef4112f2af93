import assert from 'node:assert/strict';
import fc from 'fast-check';
import { splitLines } from '../../server/src/syntax/lines';
import { parseLines } from '../../server/src/syntax/parse-lines';
import { initializeParser, parse } from '../../server/src/syntax/parser';

// Each % stands for a digit.
const SHAPES = [
  '$I% = %x%',
  '$I% = %b%%',
  'set N%, %.%e%',
  'a%: goto a%',
  'say iso-885%-1:"\\%"',
  '# %',
  'f(%o%)',
];

describe('parsing by the shape of a line', () => {
  it('gives what the parser gives for the same text', async () => {
    await initializeParser();
    const digits = fc.infiniteStream(fc.constantFrom('0', '1', '2', '9'));
    const property = fc.property(
      fc.array(fc.constantFrom(...SHAPES), { minLength: 1, maxLength: 4 }),
      digits,
      (shapes, stream) => {
        const text = `${shapes.join('\n')}\n`.replaceAll('%', () => stream.next().value);
        assert.deepEqual(parseLines(text, splitLines(text)), parse(text, { start: 0, end: text.length }));
      },
    );
    fc.assert(property, { seed: 5, numRuns: 500 });
  });

  it('does so whatever the indentation, strings, comments and POD', async () => {
    await initializeParser();
    const characters = fc.constantFrom('a', ' ', '#', '"', "'", '\\', 'x', '{', '1', '\r', '\0', 'é');
    const line = fc
      .tuple(
        fc.constantFrom('', '  ', '\t'),
        fc.constantFrom('say "%"', "f('%', 1)", 'a: b = utf8:"%"', 'say 1 #%', '#%', '$P0."%"()'),
        fc.string({ unit: characters, maxLength: 3 }),
        fc.constantFrom('\n', '\r\n', '\n=pod\n\nsay 1\n=cut\n'),
      )
      .map(([indentation, code, filling, ending]) => indentation + code.replace('%', () => filling) + ending);
    const property = fc.property(fc.array(line, { minLength: 1, maxLength: 3 }), (lines) => {
      const text = lines.join('');
      assert.deepEqual(parseLines(text, splitLines(text)), parse(text, { start: 0, end: text.length }));
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });
});
