import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { installedPath } from '../../server/src/source/installation';

/** V8 prints an error for each flag that its version lacks. */
describe("V8's flags", () => {
  const errorsOf = (args, input) =>
    spawnSync(process.execPath, [installedPath('dist', 'pir.js'), ...args], { input, encoding: 'utf8' })
      .stderr;

  it('are all known, for the language server', () => {
    assert.equal(errorsOf(['lsp'], ''), '');
  });

  it('are all known, for a large program', () => {
    assert.equal(errorsOf(['run', '-'], `.sub main\n${'inc $I0\n'.repeat(16_000)}.end\n`), '');
  });
});
