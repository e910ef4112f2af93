import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import fc from 'fast-check';
import { SourceLoader } from '../../server/src/compiler/loader';
import { CompileMemory } from '../../server/src/compiler/memory';
import { variantsNamed } from '../../server/src/opcodes/catalogue';
import { initializeParser } from '../../server/src/syntax/parser';
import { CompileError } from '../../server/src/unit/loader';
import { sub } from '../analysis/fixture';
import { temporaryFolders } from './folder';

function plainOrigin({ file, range, expansion }) {
  return { file, range, expansion: expansion && { ...expansion, site: plainOrigin(expansion.site) } };
}

const placed = (item) => ({ ...item, origin: plainOrigin(item.origin) });

/** The private fields of a recalled sub. */
const NO_INNER_STATE = { reader: null, stored: null, read: null };

function plainUnit(unit) {
  const subs = unit.subs.map((sub) => ({
    ...placed(sub),
    ...NO_INNER_STATE,
    instructions: sub.instructions.map(placed),
  }));
  return { ...unit, subs, hllMaps: unit.hllMaps.map(placed) };
}

const firstValue = (unit) => unit.subs[0].instructions[0].operands[0].value;

describe('recalling compiled units', () => {
  const folderWith = temporaryFolders();
  let folder: string;
  let memory: CompileMemory;
  before(initializeParser);
  beforeEach(() => {
    folder = folderWith({});
    memory = new CompileMemory();
  });

  function write(name, text) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  }

  /** The loader of the next run. */
  function nextLoader(options = {}) {
    memory = new CompileMemory(deserialize(serialize(memory.compilations)));
    return new SourceLoader({ cwd: folder, env: {}, ...options, memory });
  }

  function recalled(name) {
    const compiled = nextLoader().loadFile(name);
    const unit = nextLoader().loadFile(name);
    assert.equal(memory.hasCompiled, false);
    assert.deepEqual(plainUnit(unit), plainUnit(compiled));
    return unit;
  }

  it('gives all that compiling gave, and shares what that shared', () => {
    write(
      'part.pir',
      '.macro twice(x)\n  say .x\n  say .x\n.endm\n.sub part :anon :load\n  .twice(1)\n.end\n',
    );
    write(
      'main.pir',
      `.HLL 'lang'
.HLL_map 'Integer' = 'BigInt'
.loadlib 'bit_ops'
.include 'part.pir'
.namespace ['A'; 'B']
.sub one :method :multi(_, int) :tag('t')
  .const 'Integer' shared = '5'
  .lex '$x', $P0
  .annotate 'line', 3
  one(9223372036854775807, -0.0, utf8:"\\x{1F600}", $P0 :named('n'))
again:
  $I0 = $P0[1; $S0]
  $I0 = bnot $I0
  $P0 = n_add $P0, 1
  if $I0 goto again
.end
.sub two :outer('one')
  .const 'Integer' shared = '5'
.end
`,
    );
    const [, one, two] = recalled('main.pir').subs;
    const constantOf = ({ instructions }) =>
      instructions.flatMap(({ operands }) => operands).find(({ kind }) => kind === 'pmc');
    assert.equal(constantOf(one).typeName, 'Integer');
    assert.equal(constantOf(one), constantOf(two));
    const call = one.instructions.findIndex(({ op }) => op.form.name === 'set_args');
    assert.equal(one.instructions[call].origin, one.instructions[call + 1].origin);
    for (const { op } of one.instructions) assert.ok(variantsNamed(op.form.name).includes(op), op.fullName);
  });

  it('keeps the way from one PASM sub into the next', () => {
    write('main.pasm', '.pcc_sub a:\n  noop\n.pcc_sub b:\n  end\n');
    assert.equal(recalled('main.pasm').sharesLabels, true);
  });

  it('notices an include that comes to hide another, or goes', () => {
    write('main.pir', sub('.include "part.pir"'));
    write('second/part.pir', 'say 2\n');
    const load = () => nextLoader({ includePaths: ['first', 'second'] }).loadFile('main.pir');
    assert.equal(firstValue(load()), 2);
    write('first/part.pir', 'say 1\n');
    assert.equal(firstValue(load()), 1);
    write('first/part.pir', '\0\0');
    assert.throws(load, /not a text file/);
    fs.rmSync(join(folder, 'first'), { recursive: true });
    assert.equal(firstValue(load()), 2);
    fs.rmSync(join(folder, 'second'), { recursive: true });
    assert.throws(load, /Can't find part\.pir/);
  });

  it('notices other settings', () => {
    write('main.pir', sub('.include "part.pir"\n$P0 = find_global "x"'));
    write('one/part.pir', 'say 1\n');
    write('two/part.pir', 'say 2\n');
    assert.equal(firstValue(nextLoader({ includePaths: ['one'] }).loadFile('main.pir')), 1);
    const env = { PARROT_INCLUDE: 'two' };
    assert.equal(firstValue(nextLoader({ env }).loadFile('main.pir')), 2);
    write('pir.json', '{ "strict": true }');
    assert.throws(() => nextLoader({ env }).loadFile('main.pir'), CompileError);
    for (const hll of ['one', 'two'])
      assert.equal(nextLoader().compileText(sub(''), 'text', 'pir', hll).subs[0].hll, hll);
  });

  it('defines the macros of a recalled unit as its includes then were', () => {
    write('main.pir', `.include "value.pir"\n${sub('')}`);
    write('value.pir', '.macro_const VALUE 1\n');
    nextLoader().loadFile('main.pir');
    const loader = nextLoader();
    loader.loadFile('main.pir');
    assert.equal(memory.hasCompiled, false);
    write('value.pir', '.macro_const VALUE 2\n');
    assert.equal(firstValue(loader.compileText(sub('say .VALUE'), 'text', 'pir')), 1);
  });

  it('recalls a unit that follows a changed one without macros', () => {
    const run = (number) => {
      const loader = nextLoader();
      loader.compileText(sub(`say ${number}`), 'first', 'pir');
      memory.hasCompiled = false;
      loader.compileText(sub('say 0'), 'second', 'pir');
      return memory.hasCompiled;
    };
    assert.deepEqual([run(1), run(2)], [true, false]);
  });

  it('gives what a fresh loader does, whatever macros earlier texts left behind', () => {
    const text = fc.constantFrom(
      `.macro_const VALUE 1\n${sub('say .VALUE')}`,
      `.macro_const VALUE 2\n${sub('')}`,
      `.macro_const VALUE 3\n${sub('no_such_op')}`,
      sub('say .VALUE'),
      sub('say 0'),
    );
    const outcomes = (loader, texts) =>
      texts.map((each, index) => {
        try {
          return plainUnit(loader.compileText(each, `text${index % 3}`, 'pir'));
        } catch (error) {
          assert.ok(error instanceof CompileError);
          return error.message;
        }
      });
    fc.assert(
      fc.property(fc.array(fc.array(text, { minLength: 2, maxLength: 4 }), { minLength: 4 }), (runs) => {
        for (const texts of runs) {
          const fresh = new SourceLoader({ cwd: folder, env: {} });
          assert.deepEqual(outcomes(nextLoader(), texts), outcomes(fresh, texts));
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  it('keeps a bounded number of units', () => {
    const loader = nextLoader();
    for (let number = 0; number < 300; number++) loader.compileText(sub(''), `text${number}`, 'pir');
    assert.equal(memory.compilations.length, 200);
  });

  it('keeps a bounded amount of text', () => {
    const loader = nextLoader();
    for (let number = 0; number < 6; number++)
      loader.compileText(sub(`#${'x'.repeat(900_000)}`), `text${number}`, 'pir');
    assert.equal(memory.compilations.length, 4);
  });
});
