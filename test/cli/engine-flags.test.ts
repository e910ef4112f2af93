import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { installedPath } from '../../server/src/source/platform/installation';

const PROGRAM = '.sub main\n.end\n';

function errorsOf(args, input, nodeFlags = []) {
  const command = [...nodeFlags, installedPath('dist', 'pir.js'), ...args];
  const env = { ...process.env, PIR_CACHE_DIR: '' };
  return spawnSync(process.execPath, command, { input, env, encoding: 'utf8' }).stderr;
}

/** What the server and a program set, with this Node, when V8 gives that version. */
function flagsSetOn(v8) {
  const pose = `
    import v8 from 'node:v8';
    Object.defineProperty(process.versions, 'v8', { value: '${v8}' });
    v8.setFlagsFromString = (flag) => console.error(flag);`;
  const nodeFlags = [`--import=data:text/javascript,${encodeURIComponent(pose)}`];
  return errorsOf(['lsp'], '', nodeFlags) + errorsOf(['run', '-'], PROGRAM, nodeFlags);
}

/** V8 prints an error for each flag that its version lacks. */
describe("V8's flags", () => {
  it('are all known, for the language server', () => {
    assert.equal(errorsOf(['lsp'], ''), '');
  });

  it('are all known, for a program', () => {
    assert.equal(errorsOf(['run', '-'], PROGRAM), '');
  });

  it("go by V8's version, whatever Node's is", () => {
    assert.match(flagsSetOn('11.3.244.8-node.38'), /--interrupt-budget/);

    const onElectron = flagsSetOn('12.4.254.20-electron.0');
    assert.match(onElectron, /--wasm-lazy-validation/);
    assert.doesNotMatch(onElectron, /--interrupt-budget/);

    const onLaterElectron = flagsSetOn('15.6.75.113-electron.0');
    assert.match(onLaterElectron, /--no-turbo-loop-peeling/);
    assert.doesNotMatch(onLaterElectron, /--wasm-lazy-validation|--no-wasm-async-compilation/);
  });

  it('are each set once', () => {
    const [server, program] = flagsSetOn('11.3.244.8-node.38').split(/(?<=--interrupt-budget.*\n)/);
    for (const flags of [server.split('\n'), program.split('\n')])
      assert.deepEqual(flags, [...new Set(flags)]);
  });

  it('are left alone on a V8 that is newer than any that was tried', () => {
    assert.equal(flagsSetOn('99.0.1.1-electron.0'), '');
  });
});
