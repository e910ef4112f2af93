import fc from 'fast-check';
import { assertPrints } from '../run-pir';

const bit = fc.integer({ min: 0, max: 1 });
const count = fc.integer({ min: 1, max: 70 });

/** Each gives PIR, and does the same to a plain array. */
const change = fc.oneof(
  fc.tuple(bit, count).map(([value, times]) => (model) => {
    model.push(...Array(times).fill(value));
    return `push $P0, ${value}\n`.repeat(times);
  }),
  fc.tuple(bit, count).map(([value, times]) => (model) => {
    model.unshift(...Array(times).fill(value));
    return `unshift $P0, ${value}\n`.repeat(times);
  }),
  count.map((times) => (model) => '$I0 = shift $P0\n'.repeat(model.splice(0, times).length)),
  count.map((times) => (model) => '$I0 = pop $P0\n'.repeat(model.splice(-times).length)),
  fc.nat(150).map((size) => (model) => {
    while (model.length < size) model.push(0);
    model.length = size;
    return `$P0 = ${size}\n`;
  }),
  fc.tuple(fc.nat(150), bit).map(([index, value]) => (model) => {
    while (model.length <= index) model.push(0);
    model[index] = value;
    return `$P0[${index}] = ${value}\n`;
  }),
  bit.map((value) => (model) => {
    model.fill(value);
    return `$P0.'fill'(${value})\n`;
  }),
  fc.constant(() => '$P0 = clone $P0\n'),
);

describe('ResizableBooleanArray', () => {
  it('holds what a plain array would, across the borders of its words', () =>
    fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 8, maxLength: 12 }), (changes) => {
        const model = [];
        const lines = [];
        const steps = changes.map((apply) => {
          const code = apply(model);
          lines.push(model.join(''));
          return `${code}$S0 = join '', $P0\nsay $S0`;
        });
        return assertPrints(`$P0 = new 'ResizableBooleanArray'\n${steps.join('\n')}`, lines);
      }),
      { seed: 4, numRuns: 60 },
    ));
});
