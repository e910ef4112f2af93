import assert from 'node:assert/strict';
import { join } from 'node:path';
import { createProgramLoader } from '../../server/src/bytecode/loader';
import { CompileError } from '../../server/src/unit/loader';
import { sub } from '../analysis/fixture';
import { temporaryFolders } from './folder';

describe('the unit loader', () => {
  const folderWith = temporaryFolders();
  const loaderFor = (files, options = {}) =>
    createProgramLoader({ cwd: folderWith(files), env: {}, programPath: 'main.pir', ...options });
  const refusal = (pattern) => (error) => error instanceof CompileError && pattern.test(error.message);

  it("reports an error in Parrot's words and ours, at its true place", async () => {
    const loader = await loaderFor({ 'main.pir': sub('.include "part.pir"'), 'part.pir': '\ninc $S0\n' });
    assert.throws(
      () => loader.loadFile('main.pir'),
      refusal(/^error:imcc:The opcode 'inc_s' \(inc<1>\) was not found/),
    );
    assert.throws(
      () => loader.loadFile('main.pir'),
      refusal(/part\.pir:2:1: error: No form.*\n {2}main\.pir:2:/),
    );
  });

  it('refuses a missing file, and an op that only an unknown library could define', async () => {
    const loader = await loaderFor({ 'main.pir': `.loadlib "mine"\n${sub('my_op 1')}` });
    assert.throws(() => loader.loadFile('gone.pir'), refusal(/gone\.pir/));
    assert.throws(() => loader.loadFile('main.pir'), refusal(/main\.pir:3:1: error/));
  });

  it('finds the source of a library that is named without an extension', async () => {
    const loader = await loaderFor({ 'lib/A/B.pir': sub() }, { env: { PARROT_LIBRARY: 'lib' } });
    assert.equal(loader.findLibrary('A/B'), join('lib', 'A', 'B.pir'));
    assert.equal(loader.findLibrary('A'), undefined);
  });

  it('searches an include path that the program adds', async () => {
    const loader = await loaderFor({ 'more/part.pir': sub() });
    loader.includePaths.push('more');
    assert.equal(loader.compileText('.include "part.pir"\n', 'text', 'pir').subs.length, 1);
  });

  it('reads only the program as PASM when forced', async () => {
    const loader = await loaderFor({ 'main.pir': 'set I4, 1\n', 'other.pir': sub() }, { forcePasm: true });
    assert.equal(loader.loadFile('main.pir').subs[0].registerCounts.I, 5);
    assert.equal(loader.loadFile('other.pir').subs[0].name.value, 'main');
  });

  it('passes on warnings', async () => {
    const warnings = [];
    const loader = await loaderFor(
      { 'main.pir': sub('$N0 = sin 1.0') },
      { onWarning: (text) => warnings.push(text) },
    );
    loader.loadFile('main.pir');
    assert.match(warnings.join(), /^main\.pir:2:7: warning: .*trans_ops/);
  });
});
