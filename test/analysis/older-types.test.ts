// The old forms that Parrot 8 compiles, and fails on only when they run.
import assert from 'node:assert/strict';
import { initializeParser } from '../../server/src/syntax/parser';
import { analyseText, sub } from './fixture';

const portabilityOf = (text, settings) =>
  analyseText(text, settings).diagnostics.filter(({ code }) => code === 'portability');

/** Each as `line severity`, under --strict. */
const warningsOf = (text) =>
  portabilityOf(text, { strict: true }).map(
    ({ origin, severity }) => `${origin.range.start.line + 1} ${severity}`,
  );

describe('old uses of types', () => {
  before(initializeParser);

  for (const [line, modern] of [
    ["$P1 = new 'Iterator', $P0", '$P1 = iter $P0'],
    ["new $P1, ['Iterator'], $P0", 'iter $P1, $P0'],
  ]) {
    it(`rewrites ${line}`, () => {
      assert.deepEqual(warningsOf(sub(line)), ['2 warning']);
      assert.equal(portabilityOf(sub(line))[0].fix.edits[0].newText, modern);
    });
  }

  it("leaves another language's Iterator alone", () => {
    assert.deepEqual(warningsOf(`.HLL 'toy'\n${sub("$P1 = new 'Iterator', $P0")}`), []);
  });

  it('warns of CodeString, unless the program has such a class', () => {
    assert.deepEqual(warningsOf(sub("$P0 = new 'CodeString'", "$P0 = subclass ['CodeString'], 'Mine'")), [
      '2 warning',
      '3 warning',
    ]);
    assert.deepEqual(warningsOf(sub("$P0 = subclass 'String', 'CodeString'", "$P0 = new 'CodeString'")), []);
  });

  it('warns of each type for threads that the program does not make itself', () => {
    const text = sub("$P0 = newclass 'TQueue'", "$P0 = new 'TQueue'", "$P0 = new 'STMVar'");
    assert.deepEqual(warningsOf(text), ['4 warning']);
  });

  it("warns of a call of the compiler's result, and of an index into it", () => {
    const text = sub("$P0 = compreg 'PIR'", "$P1 = $P0('')", 'again:', '$P1()', '$P2 = $P1[0]', '$P2()');
    assert.deepEqual(warningsOf(text), ['5 warning', '6 warning']);
  });

  it("does not warn once the result is replaced, or for another language's compiler", () => {
    assert.deepEqual(
      warningsOf(sub("$P0 = compreg 'PIR'", "$P1 = $P0('')", "$P1 = $P1.'main_sub'()", '$P1()')),
      [],
    );
    assert.deepEqual(warningsOf(sub("$P0 = compreg 'toy'", "$P1 = $P0('')", '$P1()')), []);
  });
});
