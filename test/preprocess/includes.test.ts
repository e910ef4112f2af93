import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { expansionChain } from '../../server/src/source/diagnostic';
import { inSub, placeOf, problemsOf, ROOT, run, statementsOf } from './fixture';

describe('includes', () => {
  it('bring constants from PASM, found on the first path that has the file', () => {
    const text = `//- main.pir\n${inSub('.include "n.pasm"\nsay .N')}//- a/n.pasm\n.macro_const N 1\n//- b/n.pasm\n.macro_const N 2`;
    const program = run(text, { includePaths: ['none', 'b', 'a'] });
    assert.deepEqual(problemsOf(program), []);
    assert.equal(statementsOf(program)[0].operands[0].value, 2);
  });

  it('report an error where it is written, with the chain', () => {
    const program = run(
      `//- main.pir\n\n.include 'a.pir'\n//- a.pir\n${inSub(".include 'b.pir'")}//- b.pir\nnoop\n\nf(\n`,
    );
    assert.deepEqual(problemsOf(program), ['b.pir:3 syntax-error']);
    const chain = expansionChain(program.diagnostics[0].origin);
    assert.deepEqual(
      chain.map(({ origin }) => placeOf(origin)),
      ['a.pir:2', 'main.pir:2'],
    );
  });

  it('name the folders searched for a missing file, and then let unknown macros pass', () => {
    const program = run(`.include 'gone.pasm'\n${inSub('say .GONE')}`, { includePaths: ['lib'] });
    assert.deepEqual(problemsOf(program), ['main.pir:1 missing-include']);
    assert.ok(program.diagnostics[0].message.includes(resolve(ROOT, 'lib')));
    assert.equal(program.hasMissingInclude, true);
  });

  it('look beside the includer and above it, unless strict', () => {
    const text = "//- src/deep/main.pir\n.include 'a.pir'\n//- src/a.pir\n";
    assert.deepEqual(problemsOf(run(text)), ['src/deep/main.pir:1 portability']);
    assert.deepEqual(problemsOf(run(text, { strict: true })), ['src/deep/main.pir:1 missing-include']);
  });

  it('take their path from a macro argument', () => {
    const program = run(
      `//- main.pir\n.macro use(f)\n.include .f\n.endm\n.use('a.pir')\n//- a.pir\n${inSub('noop')}`,
    );
    assert.deepEqual(
      program.sections.map(({ header }) => placeOf(header.origin)),
      ['a.pir:1'],
    );
  });

  it('refuse a cycle', () => {
    const program = run("//- main.pir\n.include 'a.pir'\n//- a.pir\n\n.include 'main.pir'\n");
    assert.deepEqual(problemsOf(program), ['a.pir:2 include-cycle']);
  });

  it('refuse to double at each of 40 levels', () => {
    const files = Array.from(
      { length: 40 },
      (_, n) => `//- ${n}.pir\n${`.include '${n + 1}.pir'\n`.repeat(2)}`,
    );
    const { diagnostics } = run(`${files.join('')}//- 40.pir\n`);
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['limit-exceeded'],
    );
  });
});
