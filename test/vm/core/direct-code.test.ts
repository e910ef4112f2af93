import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Signal } from '../../../server/src/vm/errors';
import { assertDies, assertPrints, inLastInterpreter, runPir } from '../run-pir';

const atOnce = { tier: 'direct' };
const neverStops = { tier: 'debug' };

/** Whether the last run left a sub running without frames. */
function isDirect(name) {
  return inLastInterpreter(
    (vm) => vm.hlls.parrot.namespace.getGlobal(name).routine.directSub()?.isOpen === true,
  );
}

async function assertSameAsWithFrames(source) {
  const expected = await runPir(source, neverStops);
  assert.deepEqual(await runPir(source, atOnce), expected);
  return expected;
}

const COUNT_DOWN = `.sub depth\n.param int n\nif n goto more\n.return (0)
  more: dec n\n$I0 = depth(n)\ninc $I0\n.return ($I0)\n.end`;

describe('direct code', () => {
  it('runs recursive subs that build and read a structure', async () => {
    await assertPrints(
      `.sub main :main\n$P0 = build(3)\n$I0 = total($P0)\nsay $I0\n.end
      .sub build\n.param int n\n.local pmc node\nnode = new 'ResizablePMCArray'\npush node, n\nunless n goto done
        dec n\n$P0 = build(n)\npush node, $P0\n$P0 = build(n)\npush node, $P0\ndone: .return (node)\n.end
      .sub total\n.param pmc node\n$I0 = node[0]\nunless $I0 goto done
        $P0 = node[1]\n$I1 = total($P0)\n$P0 = node[2]\n$I2 = total($P0)\n$I0 += $I1\n$I0 += $I2
        done: .return ($I0)\n.end`,
      [11],
      atOnce,
    );
    assert.ok(isDirect('build') && isDirect('total'));
  });

  it('starts each tail call with fresh registers, and takes no stack for it', async () => {
    await assertPrints(
      `.sub main :main\n$I0 = loop(300000, 0)\nsay $I0\n.end
      .sub loop\n.param int n\n.param int sum\ninc $I5\nsum += $I5\nif n goto more\n.return (sum)
      more: dec n\n.tailcall loop(n, sum)\n.end`,
      [300001],
      atOnce,
    );
    assert.ok(isDirect('loop'));
  });

  it('meets the recursion limit at the same depth', async () => {
    for (const depth of [46, 47, 48, 49]) {
      const main = `.sub main :main\n$P0 = getinterp\n$P0.'recursion_limit'(50)
        loop: $I0 = depth($I1)\ninc $I1\nif $I1 <= ${depth} goto loop\nsay $I0\n.end`;
      await assertSameAsWithFrames(`${main}\n${COUNT_DOWN}`);
    }
    const { stderr } = await assertSameAsWithFrames(
      `.sub main :main\n$I0 = depth(2000)\n.end\n${COUNT_DOWN}`,
    );
    assert.match(stderr, /^maximum recursion depth exceeded/);
  });

  it('recurses deeper than JavaScript can', () =>
    assertPrints(
      `.sub main :main\n$P0 = getinterp\n$P0.'recursion_limit'(500000)\n$I0 = depth(200000)\nsay $I0\n.end\n${COUNT_DOWN}`,
      [200000],
      atOnce,
    ));

  it('reports a fault with every frame', async () => {
    for (const fault of ['$I0 = 1 / n', "die 'at the bottom'"]) {
      const { stderr } = await assertSameAsWithFrames(`.sub main :main\n$I0 = fall(2)\n.end
        .sub fall\n.param int n\nif n goto more\n${fault}\nmore: dec n\n$I0 = fall(n)\n.return ($I0)\n.end`);
      assert.match(stderr, /current instr\.: 'fall'.*\ncalled from Sub 'fall'/);
    }
  });

  it('does nothing twice when an override, a callee or a write needs a frame', async () => {
    const bodies = {
      override: '$I0 = value\n$I0 = value',
      callee: '$I0 = noisy()',
      argument: 'value[0] = 1\n$I0 = value',
    };
    for (const [cause, body] of Object.entries(bodies)) {
      await assertSameAsWithFrames(`.sub main :main\n$P0 = subclass 'ResizablePMCArray', 'Loud'\n$P1 = new 'Loud'
        $I0 = look($P1)\n$I0 = look($P1)\nsay $I0\n.end
        .sub look\n.param pmc value\n${body}\n.return ($I0)\n.end
        .sub noisy\nsay 'called'\n.return (1)\n.end
        .namespace ['Loud']\n.sub '' :vtable('get_integer')\nsay 'read'\n.return (7)\n.end`);
      assert.equal(isDirect('look'), false, cause);
    }
  });

  it('ends at a type that has not opted in, and at any use of the host', async () => {
    const looks = {
      "$P0 = new 'Hash'": true,
      "$P0 = new 'Env'": false,
      '$P0 = getinterp': false,
    };
    for (const [make, staysDirect] of Object.entries(looks)) {
      await assertSameAsWithFrames(`.sub main :main\n${make}\n$I0 = look($P0)\n$I0 = look($P0)\n.end
        .sub look\n.param pmc value\n$P0 = value['sub']\n.return (1)\n.end`);
      assert.equal(isDirect('look'), staysDirect, make);
    }
    inLastInterpreter((vm) => {
      vm.isInDirectCode = true;
      assert.throws(() => vm.host.now(), Signal);
    });
  });

  it('does not change twice a PMC that a new object is made to wrap', () =>
    assertSameAsWithFrames(
      `.sub main :main\n$P0 = subclass 'Exception', 'Wrapper'\n$P1 = new 'Exception'\n$P1 = 'a'
        extend($P1)\nextend($P1)\nsay $P1\n.end
      .sub extend\n.param pmc shared\n$P0 = new 'Wrapper'\nsetattribute $P0, 'proxy', shared
        $S0 = shared\n$S0 .= 'x'\n$P1 = box $S0\nsetattribute $P0, 'message', $P1\nnoisy()\n.end
      .sub noisy\nsay 'called'\n.end`,
    ));

  it('shows a sub its own frame through an interpreter that it is handed', () =>
    assertPrints(
      `.sub main :main\n$P0 = getinterp\nloop: $S0 = whoami($P0)\nsay $S0\ninc $I0\nif $I0 < 3 goto loop\n.end
      .sub whoami\n.param pmc interp\n$P0 = interp['sub']\n$S0 = $P0\n.return ($S0)\n.end`,
      ['whoami', 'whoami', 'whoami'],
      atOnce,
    ));

  it('follows a sub that is assigned other code, and a method of another class', async () => {
    const { stdout } = await assertSameAsWithFrames(`.sub main :main
      .const 'Sub' first = 'one'\n.const 'Sub' second = 'two'\nnewclass $P0, 'A'\nsubclass $P1, 'A', 'B'\n$P2 = new 'A'
      loop: $I0 = one()\n$I1 = both($P2)\nprint $I0\nsay $I1\ninc $I2\nif $I2 != 3 goto same
      assign first, second\n$P2 = new 'B'\nsame: if $I2 < 4 goto loop\n.end
      .sub one\n.return (1)\n.end\n.sub two\n.return (2)\n.end
      .sub both\n.param pmc object\n$I0 = one()\n$I1 = object.'size'()\n$I0 += $I1\n.return ($I0)\n.end
      .namespace ['A']\n.sub size :method\n.return (10)\n.end
      .namespace ['B']\n.sub size :method\n.return (20)\n.end`);
    assert.equal(stdout, '111\n111\n111\n222\n');
  });

  it('gives what framed code gives, for generated subs', async () => {
    const register = fc.integer({ min: 0, max: 2 }).map((index) => `$I${index}`);
    const label = fc.integer({ min: 0, max: 7 }).map((index) => `at_${index}`);
    const value = fc.constantFrom(0, 1, -3, 30, 2 ** 31 - 1, -(2 ** 31), 2n ** 53n, 2n ** 63n - 1n);
    const operator = fc.constantFrom('+', '-', '*', '%', '/', '<<', '>>');
    const callee = fc.constantFrom('one', 'other');
    const statement = fc.oneof(
      fc
        .tuple(register, register, operator, fc.oneof(register, value))
        .map(([a, b, op, c]) => `${a} = ${b} ${op} ${c}`),
      fc.tuple(register, register, label).map(([a, b, to]) => `if ${a} <= ${b} goto ${to}`),
      fc.tuple(register, callee, register).map(([a, name, b]) => `${a} = ${name}(fuel, ${b})`),
      fc.tuple(callee, register).map(([name, a]) => `.tailcall ${name}(fuel, ${a})`),
      fc.tuple(register, label).map(([a, to]) => `$S0 = ${a}\nif ${a} goto ${to}`),
      register.map((a) => `${a} = length $S0`),
      register.map((a) => `$N0 += 0.75\n${a} = $N0`),
    );
    const body = fc
      .array(statement, { minLength: 8, maxLength: 8 })
      .map((lines) =>
        lines.map((line, index) => `at_${index}: dec fuel\nif fuel < 0 goto done\n${line}`).join('\n'),
      );
    const sub = (name, text) =>
      `.sub ${name}\n.param int fuel\n.param int n\n$I0 = n\n${text}\ndone: $I0 += $I1\n$I0 += $I2\n.return ($I0)\n.end`;
    let directRuns = 0;
    await fc.assert(
      fc.asyncProperty(body, body, value, async (one, other, start) => {
        const main = `.sub main :main\n$I0 = ${start}\nloop: $I0 = one($I1, $I0)\nsay $I0\ninc $I1\nif $I1 < 12 goto loop\n.end`;
        await assertSameAsWithFrames([main, sub('one', one), sub('other', other)].join('\n'));
        if (isDirect('one')) directRuns++;
      }),
      { seed: 3, numRuns: 150 },
    );
    assert.ok(directRuns > 75, `only ${directRuns} ran without frames`);
  });

  it('stops calling a sub that has turned into another type', async () => {
    for (const callee of ['one', 'outer']) {
      await assertDies(
        `.sub main :main\n.const 'Sub' first = 'one'\nloop: $I0 = ${callee}()\ninc $I1\nif $I1 != 3 goto same
        $P0 = box 3\ncopy first, $P0\nsame: if $I1 < 6 goto loop\n.end
        .sub one\n.return (1)\n.end\n.sub outer\n$I0 = one()\n.return ($I0)\n.end`,
        "invoke() not implemented in class 'Integer'",
        atOnce,
      );
    }
  });
});
