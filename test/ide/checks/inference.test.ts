import assert from 'node:assert/strict';
import fc from 'fast-check';
import { nullnessAt } from '../../../server/src/ide/model/nullness';
import { initializeParser } from '../../../server/src/syntax/parser';
import { runPir } from '../../vm/run-pir';
import { Project } from '../check';

const register = fc.constantFrom('$P0', '$P1', '$P2');
const label = fc.constantFrom('a', 'b', 'c');
const type = fc.constantFrom('Integer', 'Undef', 'Hash', 'Dog', 'Puppy');

/** `$I9` bounds the loops, and `$I8` decides the branches. */
const line = fc.oneof(
  fc.tuple(register, type).map(([to, name]) => `${to} = new '${name}'`),
  fc.tuple(register, register).map(([to, from]) => `${to} = ${from}`),
  fc.tuple(register, fc.constantFrom('1', '1.5', "'s'")).map(([to, value]) => `${to} = box ${value}`),
  register.map((to) => `null ${to}`),
  register.map((to) => `${to} = make($I8)`),
  fc
    .tuple(register, fc.constantFrom('2', '2.5', "'t'"))
    .map(([to, value]) => `${to} = new 'Undef'\n${to} = ${value}`),
  label.map((to) => `inc $I9\n$I8 = $I9 % 3\nif $I9 > 30 goto done\nif $I8 goto ${to}`),
  fc
    .tuple(register, label)
    .map(([tested, to]) => `inc $I9\nif $I9 > 30 goto done\nif null ${tested} goto ${to}`),
  fc
    .tuple(register, type, label)
    .map(
      ([tested, name, to]) =>
        `inc $I9\nif $I9 > 30 goto done\nif null ${tested} goto done\n$I0 = isa ${tested}, '${name}'\nif $I0 goto ${to}`,
    ),
  register.map((shown) => `show(LINE, ${shown})`),
  register.map((shown) => `show(LINE, ${shown})`),
);

const block = fc.array(line, { maxLength: 7 }).map((lines) => lines.join('\n'));
const program = fc.tuple(block, block, block, block).map(([start, a, b, c]) =>
  `.sub main :main
  $P9 = newclass 'Dog'\n$P9 = subclass 'Dog', 'Puppy'
  ${start}\na:\n${a}\nb:\n${b}\nc:\n${c}\ndone:
  .end
  .sub make\n.param int n\nif n goto other\n$P0 = new 'Puppy'\n.return ($P0)\nother:\n.return ('text')\n.end
  .sub show\n.param int line\n.param pmc value\nprint line\n$S0 = 'null'\nif null value goto out\n$S0 = typeof value
  out:\nprint ' '\nsay $S0\n.end\n`
    .split('\n')
    .map((text, index) => text.trim().replace('LINE', String(index)))
    .join('\n'),
);

describe('inferred types', () => {
  it('hold when the program runs', async () => {
    await initializeParser();
    let known = 0;
    await fc.assert(
      fc.asyncProperty(program, async (text) => {
        const { workspace, cursor } = new Project(text);
        const model = workspace.models.of(workspace.rootOf(cursor.path));
        const [sub] = model.own.subs;
        const { stdout, stderr } = await runPir(text);
        assert.equal(stderr, '');
        for (const [shownAt, actual] of stdout
          .split('\n')
          .slice(0, -1)
          .map((each) => each.split(' '))) {
          const index = sub.code.steps.findIndex(({ origin }) => origin.range.start.line === Number(shownAt));
          const variable = sub.code.steps[index].args[1].value;
          if (nullnessAt({ sub, index }, variable)?.when === 'always') assert.equal(actual, 'null');
          const types = model.inference.typesAt({ sub, index }, variable);
          if (types === undefined || actual === 'null') continue;
          known++;
          const names = types.flatMap(({ className, isExact }) =>
            className === 'Dog' && !isExact ? ['Dog', 'Puppy'] : className,
          );
          assert.ok(names.includes(actual), `line ${shownAt} has ${actual}, not ${names}`);
        }
      }),
      { seed: 23, numRuns: 300, endOnFailure: true },
    );
    assert.ok(known > 100);
  });
});
