import assert from 'node:assert/strict';
import fc from 'fast-check';
import { useDebugRuns } from './client';

const oddName = fc.oneof(
  fc.constantFrom('x', '$!x', '@!x', 'a-b', 'null', 'new', '0', 'a.b', 'A::b', '#1', 'é', 'and', 'OUTER::x'),
  fc.string({ unit: fc.constantFrom(...'a$!"\'\\ \n\0{}[]()<>.😀'), minLength: 1, maxLength: 4 }),
);

function literal(text) {
  return `utf8:"${[...text].map((character) => `\\x{${character.codePointAt(0).toString(16)}}`).join('')}"`;
}

/** Uses each name in every place that has names. No two values are alike, so a wrong one is noticed. */
function programWith(names) {
  let serial = 0;
  const forEachName = (lines) =>
    names.map((name, index) => `$P0 = box ${serial++}\n${lines(literal(name), index)}`).join('\n');
  const lexicals = () => forEachName((name, index) => `.lex ${name}, $P${index + 10}\n$P${index + 10} = $P0`);
  return `.sub main :main
    ${lexicals()}
    .const 'Sub' inner = 'inner'
    capture_lex inner
    inner()
.end
.sub inner :outer(main)
    .local pmc table, ordered, byNumber, byPmc, capture, object, error, code
    ${lexicals()}
    table = new 'Hash'
    ordered = new 'OrderedHash'
    capture = new 'Capture'
    byNumber = new 'Hash'
    byNumber.'set_key_type'(0)
    byPmc = new 'Hash'
    byPmc.'set_key_type'(5)
    ${forEachName((name) => `table[${name}] = $P0`)}
    ${forEachName((name) => `ordered[${name}] = $P0`)}
    ${forEachName((name) => `capture[${name}] = $P0`)}
    ${forEachName(() => 'push capture, $P0')}
    ${forEachName((_, index) => `byNumber[${index - 2}] = $P0`)}
    ${forEachName(() => 'byPmc[$P0] = $P0')}
    ${forEachName((name) => `set_root_global ${name}, $P0`)}
    ${forEachName((name) => `set_global ${name}, $P0\nset_global [${name}], 'inside', table`)}
    $P1 = newclass 'Parent'
    $P2 = subclass $P1, 'Child'
    ${forEachName((name) => `addattribute $P1, ${name}\naddattribute $P2, ${name}`)}
    object = new $P2
    ${forEachName((name) => `setattribute object, $P1, ${name}, $P0`)}
    ${forEachName((name) => `setattribute object, $P2, ${name}, $P0`)}
    error = new 'Exception'
    error['payload'] = table
    code = get_global 'inner'
    .annotate 'note', 'here'
    noop
.end
`;
}

describe('expressions', () => {
  const debug = useDebugRuns();

  async function stopIn(program) {
    const run = debug({ 'main.pir': program });
    await run.launch();
    await run.setBreakpoints('main.pir', program.split('\n').indexOf('    noop') + 1);
    assert.match(await run.start(), /^breakpoint/);
    return run;
  }

  /** Gives how many children it checked. */
  async function checkChildren(run, container, depth) {
    let checked = 0;
    for (const child of await run.children(container)) {
      const found = await run
        .send('evaluate', { expression: child.evaluateName, context: 'watch' })
        .catch((error) => ({ result: error.message }));
      assert.equal(found.result, child.value, `${child.name} as ${child.evaluateName}`);
      checked += 1 + (child.variablesReference && depth > 1 ? await checkChildren(run, child, depth - 1) : 0);
    }
    return checked;
  }

  it('every evaluateName evaluates to its value', async () => {
    const property = fc.asyncProperty(
      fc.uniqueArray(oddName, { minLength: 6, maxLength: 8 }),
      async (names) => {
        const run = await stopIn(programWith(names));
        const { scopes } = await run.send('scopes', { frameId: 0 });
        for (const scope of scopes) assert.ok((await checkChildren(run, scope, 3)) > 0);
        for (const expression of ['0 || object', "get_root_namespace ['parrot']", 'error.payload'])
          assert.ok((await checkChildren(run, await run.send('evaluate', { expression }), 1)) > 0);
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 3, endOnFailure: true });
  });

  it('groups operators as JavaScript does', async () => {
    const run = await stopIn('.sub main :main\n    noop\n.end\n');
    const operator = fc.constantFrom('+', '-', '*', '<', '>=', '==', '!=', '&&', '||');
    const { sum } = fc.letrec((tie) => ({
      operand: fc.oneof(
        { maxDepth: 2 },
        fc.nat(5).map(String),
        tie('sum').map((inner) => `!(${inner})`),
        fc.tuple(tie('sum'), fc.nat(5), fc.nat(5)).map(([test, a, b]) => `(${test} ? ${a} : ${b})`),
      ),
      sum: fc
        .tuple(tie('operand'), fc.array(fc.tuple(operator, tie('operand')), { maxLength: 4 }))
        .map((parts) => parts.flat(2).join(' ')),
    }));
    const property = fc.asyncProperty(sum, async (expression) => {
      const { result } = await run.send('evaluate', { expression });
      assert.equal(result, String(Number(new Function(`return ${expression}`)())));
    });
    await fc.assert(property, { seed: 5, numRuns: 200 });
  });

  it('refuses endless nesting, and goes on', async () => {
    const run = await stopIn('.sub main :main\n    noop\n.end\n');
    for (const start of ['(', '-', 'not ', '1 ? 1 : ', 'f(:a(', '1 + '])
      await assert.rejects(run.send('evaluate', { expression: `${start.repeat(20_000)}1` }), {
        message: 'The expression is nested too deeply.',
      });
    assert.equal(await run.go(), 'ended');
  });
});
