import assert from 'node:assert/strict';
import fc from 'fast-check';
import { numberedOps } from '../../server/src/bytecode/op-numbers';
import { createProgramLoader } from '../../server/src/bytecode/loader';
import { assertDies, assertPrints, runPir } from '../vm/run-pir';
import { compile, read, TOUR, TOUR_OUTPUT } from './programs';

async function assertCompiledPrints(source, lines, options) {
  const { bytecode } = await compile(source, options);
  await assertPrints('', lines, { bytecode });
}

describe('bytecode', () => {
  it('runs as its source does', async () => {
    await assertPrints(TOUR, TOUR_OUTPUT);
    await assertCompiledPrints(TOUR, TOUR_OUTPUT);
  });

  it('runs from any place in a buffer', async () => {
    const { bytecode } = await compile(TOUR);
    for (const start of [1, 2, 4]) {
      const buffer = new Uint8Array(start + bytecode.length);
      buffer.set(bytecode, start);
      await assertPrints('', TOUR_OUTPUT, { bytecode: buffer.subarray(start) });
    }
  });

  it('reads back as the unit that was written', async () => {
    const source = TOUR.replace(' :immediate', '');
    const summary = (sub) => ({
      header: [sub.name, sub.id, sub.hll, sub.namespace, sub.methodName, sub.vtableName, sub.multi],
      scope: [sub.outer, sub.lexicals, sub.registerCounts, sub.isCoroutine, [...sub.tags].sort()],
      count: sub.instructionCount,
      code: sub.instructions.map(({ op, operands, origin, annotations }) => [
        op.fullName,
        operands,
        origin.range.start.line,
        annotations,
      ]),
    });
    const written = (await createProgramLoader({ env: {} })).compileText(source, 'test.pir', 'pir');
    const unit = read((await compile(source)).bytecode);
    assert.deepEqual(unit.subs.map(summary), written.subs.map(summary));
    assert.deepEqual(unit.libraries, ['trans_ops']);
  });

  it('keeps any constant exact', async () => {
    const loader = await createProgramLoader({ env: {} });
    const unit = loader.compileText(".sub main\nf(1, 1.5, 'a')\n.end\n", 'test.pir', 'pir');
    const [sub] = unit.subs;
    const [passing, ...rest] = sub.instructions;
    const integer = fc
      .bigInt(-(2n ** 63n), 2n ** 63n - 1n)
      .map((value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value));
    const encoding = fc.constantFrom('utf8', 'utf16', 'ucs4');
    const property = fc.property(
      integer,
      fc.double(),
      fc.string({ unit: 'binary' }),
      encoding,
      (i, n, s, encoding) => {
        const operands = [
          passing.operands[0],
          { kind: 'int', value: i },
          { kind: 'num', value: n },
          { kind: 'string', value: s, encoding },
        ];
        const subs = [{ ...sub, instructions: [{ ...passing, operands }, ...rest] }];
        assert.deepEqual(
          read(loader.bytecode.write({ ...unit, subs })).subs[0].instructions[0].operands,
          operands,
        );
      },
    );
    fc.assert(property, { seed: 13 });
  });

  it('runs :immediate and :postcomp subs only while compiling, and keeps what they gave', async () => {
    const { bytecode, stdout } = await compile(`
      .sub greet
        say 'hello'
      .end
      .sub list :immediate
        say 'immediate'
        $P0 = new 'ResizablePMCArray'
        $P1 = get_global 'greet'
        push $P0, $P1
        push $P0, $P0
        .return ($P0)
      .end
      .sub after :postcomp
        say 'postcomp'
      .end
      .sub main :main
        .const 'Sub' list = 'list'
        $P0 = list[1;1;0]
        $P0()
        $P1 = get_global 'greet'
        $I0 = issame $P0, $P1
        say $I0
      .end`);
    assert.equal(stdout, 'immediate\npostcomp\n');
    await assertPrints('', ['hello', '1'], { bytecode });
  });

  it('keeps PMC constants', () =>
    assertCompiledPrints(
      `.sub main :main
        .const 'Integer' seven = '7'
        .lex 'x', $P0
        say seven
        .const 'LexInfo' info = 'main'
        $I0 = elements info
        say $I0
      .end`,
      ['7', '1'],
    ));

  it('writes an op on constants alone with the ops that Parrot has', () =>
    assertCompiledPrints(
      "$S0 = 'x'\n$S1 = concat 'a', 'b'\nif 'a' < 'b' goto less\nsay 0\nless: say $S1\nsay $S0",
      ['ab', 'x'],
    ));

  it('lets PASM subs run into one another', () =>
    assertCompiledPrints('set I3, 1\n.pcc_sub a:\ninc I3\n.pcc_sub b:\ninc I3\nsay I3\nend\n', ['3'], {
      language: 'pasm',
    }));

  it('shows the PIR line and the annotations of each frame', async () => {
    const source =
      ".sub main :main\n.annotate 'file', 'a.src'\n.annotate 'line', 9\nf()\n.end\n.sub f\ndie 'no'\n.end\n";
    const { stderr } = await runPir('', await compile(source));
    assert.match(stderr, /^no\n.*'f' pc \d+ \(test\.pir:7\).*\n.*'main' pc \d+ \(test\.pir:4\) \(a\.src:9\)/);
  });

  it('refuses to write what the format has no room for', async () => {
    const { stderr, exitCode } = await runPir('say 1\nbsr x\nx: ret', { onCompiled: assert.fail });
    assert.match(stderr, /test\.pir:3: writing the op 'bsr_ic' as bytecode is not supported/);
    assert.equal(exitCode, 1);
  });

  it('numbers the ops as Parrot does', () => {
    const sizes = {
      core: 1131,
      bit_ops: 79,
      debug_ops: 7,
      io_ops: 50,
      math_ops: 31,
      obscure_ops: 20,
      sys_ops: 12,
      trans_ops: 57,
    };
    for (const [library, size] of Object.entries(sizes)) assert.equal(numberedOps(library).length, size);
    const names = [0, 100, 400, 700, 1000, 1130].map((number) => numberedOps('core')[number].fullName);
    assert.deepEqual(names, ['end', 'sweepon', 'add_p_p_i', 'set_i_n', 'find_caller_lex_p_sc', 'terminate']);
  });

  it('passes through a PackfileView', () =>
    assertPrints(
      `$P0 = compreg 'PIR'
      $P1 = $P0.'compile'(".sub f\\nsay 'thawed'\\n.end\\n")
      $S0 = $P1.'serialize'()
      $P2 = new 'PackfileView'
      $P2.'deserialize'($S0)
      $P3 = $P2.'main_sub'()
      $P3()`,
      ['thawed'],
    ));

  it('is not made of any string', () =>
    assertDies(
      "$P0 = new 'PackfileView'\n$S0 = repeat 'x', 99\n$P0.'deserialize'($S0)",
      /Can't read the bytecode in a string: it does not start with the signature/,
    ));
});

describe("what Parrot's compiler and libraries rely on", () => {
  it('fills a named parameter that is flagged as named itself', () =>
    assertPrints(
      `.sub main :main
        f(1 :named('a'), 2 :named('b'))
      .end
      .sub f
        get_params '0x200, 0x200, 0x200, 0x200', 'b', $I0, 'a', $I1
        say $I0
        say $I1
      .end`,
      ['2', '1'],
    ));

  it('keeps a boxed null string null', () =>
    assertPrints('null $S0\n$P0 = box $S0\n$S1 = $P0\n$I0 = isnull $S1\nsay $I0', ['1']));
});
