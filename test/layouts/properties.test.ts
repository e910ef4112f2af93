import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LayoutError } from '../../server/src/layouts/errors';
import { platformNamed } from '../../server/src/layouts/platforms';
import { choicesFrom, generateRecords, generateStructs } from './generated';
import { layoutOf, read, write } from './plain-values';

function forAllChoices(numRuns, check) {
  const property = fc.property(fc.gen(), (generate) => void check(choicesFrom(generate)));
  fc.assert(property, { seed: 7, numRuns, unbiased: true, endOnFailure: true });
}

/** Without the counts and offsets, which the writer filled in. */
function withoutFilledIn(value) {
  if (Array.isArray(value)) return value.map(withoutFilledIn);
  if (!(value instanceof Map)) return value;
  const given = [...value].filter(([name]) => !/_(count|size|at)$/.test(name));
  return new Map(given.map(([name, field]) => [name, withoutFilledIn(field)]));
}

/** Gives undefined if the action fails, which it may do only with such a message. */
function attempt(action, message) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof LayoutError)) throw error;
    assert.match(error.message, message);
    return undefined;
  }
}

const FIELD_ERROR = /^\w+[\w.[\]]* at offset \d+: ./;
const ODD_TOKENS =
  `{ } [ ] ( ) * : ; , . @ # /* // _ 0 1 65 99999999 99999999999999999999999 0x u0 u64 f16 bytes text
  record order Top R0 f0 struct typedef union void long unsigned const s0 t0 __proto__ constructor é \0`.split(
    /\s+/,
  );

function mutate({ below, pick, times }, text) {
  const tokens = text.split(/(\w+|\S)/).filter((token) => token !== '');
  times(1 + below(2), () => {
    const inserted = times(below(2), () => ` ${pick(pick([ODD_TOKENS, tokens]))} `);
    tokens.splice(below(tokens.length), below(3), ...inserted);
  });
  return tokens.join('');
}

describe('generated layouts', () => {
  it('read what they wrote, and write it again the same', () =>
    forAllChoices(500, (choices) => {
      const { text, value } = generateRecords(choices);
      const layout = layoutOf(text);
      const bytes = write(layout, 'Top', value);
      const { record, size } = read(layout, 'Top', bytes);
      assert.deepEqual(withoutFilledIn(record), value, text);
      assert.equal(size, bytes.length);
      assert.deepEqual(write(layout, 'Top', record), bytes, text);
    }));

  it('refuse input that is cut short, with a field and an offset', () =>
    forAllChoices(300, (choices) => {
      const { text, value } = generateRecords(choices);
      const layout = layoutOf(text);
      const bytes = write(layout, 'Top', value);
      if (bytes.length === 0) return;
      const short = bytes.subarray(0, choices.below(bytes.length));
      assert.throws(() => read(layout, 'Top', short), { fault: 'input', message: FIELD_ERROR }, text);
    }));

  it('read damaged input, or refuse it with a field and an offset', () => {
    const outcomes = new Set();
    forAllChoices(500, (choices) => {
      const { text, value } = generateRecords(choices);
      const layout = layoutOf(text);
      const bytes = write(layout, 'Top', value);
      for (let round = 0; round < 8 && bytes.length > 0; round++) {
        bytes[choices.below(bytes.length)] = choices.pick([0, 0x7f, 0xff, choices.below(256)]);
        const result = attempt(() => read(layout, 'Top', bytes), FIELD_ERROR);
        outcomes.add(result === undefined ? 'refused' : 'read');
        assert.ok((result?.size ?? 0) <= bytes.length);
      }
    });
    assert.deepEqual([...outcomes].sort(), ['read', 'refused']);
  });

  const descriptions = {
    layout: (choices) => ({ name: 'Top', text: generateRecords(choices).text }),
    c: (choices) => {
      const structs = generateStructs(choices, 2, platformNamed('unix'));
      return { name: 't1', text: structs.map(({ text }) => text).join('') };
    },
  };
  for (const [language, generate] of Object.entries(descriptions)) {
    it(`work from a damaged description in ${language}, or refuse it with a line`, () => {
      const outcomes = new Set();
      forAllChoices(400, (choices) => {
        const { name, text } = generate(choices);
        const bytes = new Uint8Array(400).fill(choices.pick([0, 1, 2, 0xff]));
        for (let round = 0; round < 10; round++) {
          const layout = attempt(
            () => layoutOf(mutate(choices, text), language),
            /^Line \d+ of the layout: ./,
          );
          const result = layout && attempt(() => read(layout, name, bytes), /at offset \d+: |has no record/);
          outcomes.add(result === undefined ? 'refused' : 'read');
          if (result !== undefined) assert.equal(write(layout, name, result.record).length, result.size);
        }
      });
      assert.deepEqual([...outcomes].sort(), ['read', 'refused']);
    });
  }
});
