import assert from 'node:assert/strict';
import fc from 'fast-check';
import { runPir } from '../run-pir';

const neverStops = { budget: 1e9, check: () => false };
const packed = { eagerInstructions: 0, instructionsBeforeCompiling: Infinity };
/** The store fills up part of the way through the program. */
const cramped = [40, 70, 110].map((packedWords) => ({ ...packed, packedWords }));
const soonCompiled = { eagerInstructions: 0, instructionsBeforeCompiling: 0, runsBeforeCompiling: 1 };

const type = fc.constantFrom('int', 'num', 'string', 'pmc');
const name = fc.constantFrom('a', 'b', 'c');
const value = fc.constantFrom('7', '-9007199254740993', '2.5', "'12'", '$I0', '$N0', '$S0', '$P0');

const values = fc
  .tuple(
    fc.array(fc.oneof({ weight: 6, arbitrary: value }, fc.constant('list :flat')), { maxLength: 5 }),
    fc.uniqueArray(name, { maxLength: 2 }),
    value,
  )
  .map(([positional, names, named]) => [...positional, ...names.map((key) => `'${key}' => ${named}`)]);

/** Each is a type and flags. */
const receivers = fc
  .record({
    required: fc.array(type, { maxLength: 4 }),
    optional: fc.array(type, { maxLength: 2 }),
    slurps: fc.boolean(),
    names: fc.uniqueArray(name, { maxLength: 2 }),
  })
  .map(({ required, optional, slurps, names }) => [
    ...required.map((each) => [each, '']),
    ...optional.flatMap((each) => [
      [each, ':optional'],
      ['int', ':opt_flag'],
    ]),
    ...(slurps ? [['pmc', ':slurpy']] : []),
    ...names.map((key) => ['string', `:named('${key}') :optional`]),
  ]);

const FITTING_VALUES = {
  int: ['$I0', '7', '-1', '0'],
  num: ['$N0', '2.5', '1e300', '0.0'],
  string: ['$S0', "'b'", "''", "'d'"],
  pmc: ['$P0', 'list', '$P0', 'list'],
};

const fitting = (types) => types.map((each, index) => FITTING_VALUES[each][index % 4]);

/** Values of the right types, for all but the last few of the optional receivers. */
const shortHandovers = fc
  .tuple(
    fc.array(type, { maxLength: 3 }),
    fc.array(fc.tuple(type, fc.boolean()), { maxLength: 5 }),
    fc.nat(5),
  )
  .map(([required, optional, count]) => [
    fitting([...required, ...optional.slice(0, count).map(([each]) => each)]),
    [
      ...required.map((each) => [each, '']),
      ...optional.flatMap(([each, hasFlag]) => [
        [each, ':optional'],
        ...(hasFlag ? [['int', ':opt_flag']] : []),
      ]),
    ],
  ]);

/** What is passed and what takes it. Mostly they are of just the same types, as in most programs. */
const handovers = fc.oneof(
  fc.tuple(values, receivers),
  shortHandovers,
  fc.array(type, { maxLength: 4 }).map((types) => [fitting(types), types.map((each) => [each, ''])]),
);

const SET_UP = `.local pmc list
  list = split ' ', '3 4'
  $I0 = 2147483648
  $N0 = -0.5
  $S0 = 'text'
  $P0 = box 5`;

function shown(list) {
  return list
    .map(([kind], index) =>
      kind === 'pmc' ? `if null r${index} goto null${index}\nsay r${index}\nnull${index}:` : `say r${index}`,
    )
    .join('\n');
}

function programFor({ inward: [passed, parameters], outward: [returned, results], asMethod, byTailCall }) {
  const call = `${asMethod ? 'object.' : ''}'callee'(${passed.join(', ')})`;
  const targets = results.map(([, flags], index) => `r${index} ${flags}`).join(', ');
  return `.sub main :main
      $P0 = newclass 'Thing'
      $P1 = new $P0
    again:
      push_eh failed
      'caller'($P1)
      goto next
    failed:
      .get_results ($P2)
      say $P2
    next:
      pop_eh
      inc $I0
      if $I0 < 3 goto again
    .end
    .sub 'caller'
      .param pmc object
      ${SET_UP}
      ${results.map(([kind], index) => `.local ${kind} r${index}`).join('\n')}
      (${targets}) = ${byTailCall ? "'relay'(object)" : call}
      ${shown(results)}
    .end
    .sub 'relay'
      .param pmc object
      ${SET_UP}
      .tailcall ${call}
    .end
    ${asMethod ? ".namespace ['Thing']" : ''}
    .sub 'callee' ${asMethod ? ':method' : ''}
      ${parameters.map(([kind, flags], index) => `.param ${kind} r${index} ${flags}`).join('\n')}
      ${shown(parameters)}
      ${SET_UP}
      .return (${returned.join(', ')})
    .end`;
}

describe('a call', () => {
  it('passes the same in compiled, packed and debug code', async () => {
    const call = fc.record({
      inward: handovers,
      outward: handovers,
      asMethod: fc.boolean(),
      byTailCall: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(call, async (shape) => {
        const source = programFor(shape);
        const expected = await runPir(source, { debugHook: neverStops });
        assert.equal(expected.stderr, '');
        for (const compilePolicy of [undefined, packed, soonCompiled, ...cramped]) {
          assert.deepEqual(await runPir(source, { compilePolicy }), expected);
        }
      }),
      { seed: 7, numRuns: 300 },
    );
  });
});
