import assert from 'node:assert/strict';
import { readPackfile } from '../../server/src/bytecode/packfile';
import { programSegmentsOf } from '../../server/src/bytecode/program-segments';
import { CompileError } from '../../server/src/unit/loader';
import { runPir } from '../vm/run-pir';
import { compile, read, TOUR } from './programs';

const refusal = (cause) => (error) =>
  error instanceof CompileError &&
  error.message.startsWith("Can't read the bytecode in test.pbc: ") &&
  cause.test(error.message);

function changed(bytes, change) {
  const copy = Buffer.from(bytes);
  change(copy);
  return copy;
}

describe('damaged bytecode', () => {
  let sound;
  before(async () => ({ bytecode: sound } = await compile(TOUR)));

  for (const [offset, value, cause] of [
    [0, 0, /signature/],
    [8, 2, /2 bytes/],
    [9, 2, /neither little-endian nor big-endian/],
    [10, 5, /floats are of type 5, which is not supported/],
    [14, 12, /format is 12\.1/],
    [15, 0, /format is 13\.0/],
  ]) {
    it(`is refused for ${value} in byte ${offset} of its header`, () =>
      assert.throws(() => read(changed(sound, (bytes) => (bytes[offset] = value))), refusal(cause)));
  }

  it('is refused wherever it is cut short', () => {
    for (let size = 0; size < sound.length; size += 13) {
      assert.throws(() => read(sound.subarray(0, size)), refusal(/truncated|ends too soon/));
    }
  });

  it('names an op library that is not standard', () => {
    const bytes = changed(sound, (copy) => copy.write('mine', copy.indexOf('core_ops')));
    assert.throws(() => read(bytes), refusal(/"mine_ops", which is not supported/));
  });

  describe('in its code', () => {
    let bytecode, code, constants;
    before(async () => {
      ({ bytecode } = await compile("$I0 = 1\n'other'(2)"));
      ({ code, constants } = programSegmentsOf(readPackfile(bytecode)));
    });

    const numberOf = (name) => code.ops.findIndex(({ form }) => form.name === name);
    function withWord(index, value) {
      const start = code.words.halves.byteOffset - bytecode.byteOffset;
      return changed(bytecode, (bytes) => bytes.writeBigInt64LE(BigInt(value), start + 8 * index));
    }

    it('is refused for an op that its map lacks', () => {
      for (const number of [code.ops.length, -1, 2 ** 32]) {
        assert.throws(() => read(withWord(0, number)), refusal(RegExp(`no op with the number ${number}`)));
      }
    });

    it('is refused for a call without a signature', () => {
      const call = 3;
      assert.equal(code.words.at(call), numberOf('set_args'));
      const sub = constants.pmcs.findIndex(({ typeName }) => typeName === 'Sub');
      assert.throws(() => read(withWord(call + 1, sub)), refusal(/call at word 3 has no signature/));
      for (const number of [constants.pmcs.length, -1, 2 ** 32]) {
        assert.throws(() => read(withWord(call + 1, number)), refusal(/no PMC constant with the number/));
      }
    });

    it('is refused for a last instruction that lacks its operands', () => {
      const bytes = withWord(code.words.length - 1, numberOf('set'));
      assert.throws(() => read(bytes), refusal(/last instruction is cut short/));
    });
  });

  it('reports a bad operand at its line', async () => {
    const { bytecode } = await compile("say 'before'\n$I0 = 0x5151515151");
    const constant = Buffer.from(bytecode).indexOf('QQQQQ');
    const damaged = changed(bytecode, (bytes) => (bytes[constant - 8] = 200));
    const { stdout, stderr } = await runPir('', { bytecode: damaged });
    assert.equal(stdout, 'before\n');
    assert.match(
      stderr,
      /^Can't read the bytecode in test\.pbc: a sub has no register I200.*\n.*test\.pir:3/,
    );
  });

  it('reports an annotation whose text is missing', async () => {
    const { bytecode } = await compile(".annotate 'file', 'shop.demo'\nsay 'hello'");
    const reports = [];
    for (let offset = 0; offset < bytecode.length; offset += 8) {
      try {
        const { subs } = read(changed(bytecode, (bytes) => bytes.writeInt32LE(9999, offset)));
        reports.push(...subs[0].instructions.filter(({ op }) => op.form.name === 'die'));
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
      }
    }
    assert.ok(
      reports.some(({ operands }) => /no string constant with the number 9999/.test(operands[0].value)),
    );
  });
});
