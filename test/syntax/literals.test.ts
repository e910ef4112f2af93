import assert from 'node:assert/strict';
import fc from 'fast-check';
import { inSub, problemsOf, run, statementsOf, textAt } from '../preprocess/fixture';

function literal(text) {
  const program = run(inSub(`say ${text}`));
  assert.deepEqual(problemsOf(program), []);
  const { kind, value, encoding } = statementsOf(program)[0].operands[0];
  return [encoding ?? kind, value];
}

describe('literals', () => {
  const valid = [
    ['-0', 'int', 0],
    ['010', 'int', 10],
    ['0b101', 'int', 5],
    ['0o17', 'int', 15],
    ['0xFFFFFFFFFFFFFFFF', 'int', -1],
    ['-9223372036854775808', 'int', -(2n ** 63n)],
    ['9223372036854775808', 'num', 2 ** 63],
    ['-.5e1', 'num', -5],
    ['1.', 'num', 1],
    [String.raw`'a\n'`, 'ascii', 'a\\n'],
    [String.raw`"\e\x41\x{42}\103\cA\[\""`, 'ascii', '\x1bABC\x01["'],
    [String.raw`unicode:"é\u263a\U0001F600"`, 'utf8', 'é☺😀'],
    [String.raw`binary:"é\xff"`, 'binary', '\xc3\xa9\xff'],
    ['<<"A"\r\n\\ta\r\nA\r', 'ascii', '\ta\n'],
    ["<<'A'\nA", 'ascii', ''],
  ];
  for (const [text, ...expected] of valid) {
    it(`decodes ${JSON.stringify(text)}`, () => assert.deepEqual(literal(text), expected));
  }

  const invalid = [
    [String.raw`"dir\quux"`, '\\q'],
    [String.raw`"\xg"`, '\\x'],
    [String.raw`utf8:"\x{d800}"`, '\\x{d800}'],
    ['klingon:"a"', 'klingon'],
    ...[String.raw`ascii:"\xe9"`, String.raw`binary:"\x{100}"`, 'ucs2:"😀"'].map((text) => [text, text]),
  ];
  for (const [text, fault] of invalid) {
    it(`refuses ${text}`, () => {
      const program = run(inSub(`say ${text}`));
      assert.deepEqual(problemsOf(program), ['main.pir:2 bad-string']);
      assert.equal(textAt(program.diagnostics[0].origin), fault);
    });
  }

  it('points at a bad escape on its line of a heredoc', () => {
    assert.deepEqual(problemsOf(run(inSub('say <<"A"\nfine\n\\q\nA'))), ['main.pir:4 bad-string']);
  });

  it('keeps every 64-bit integer, as a number where that is exact', () => {
    const property = fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), (value) => {
      assert.deepEqual(literal(String(value)), [
        'int',
        Number.isSafeInteger(Number(value)) ? Number(value) : value,
      ]);
    });
    fc.assert(property, { seed: 1 });
  });
});
