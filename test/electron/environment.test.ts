import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { installedPath } from '../../server/src/source/platform/installation';
import { useDebugRuns } from '../dap/client';
import { imitateElectron } from './imitation';

/** Lists the variables that it sees, and then those that a command sees. */
const PROGRAM = `.sub main :main
    $P0 = new 'Env'
    $P1 = iter $P0
  next:
    unless $P1 goto done
    $S0 = shift $P1
    print 'program:'
    say $S0
    goto next
  done:
    $P2 = split '|', utf8:${JSON.stringify(`${process.execPath}|-p|Object.keys(process.env).map((name) => 'command:' + name).join(os.EOL)`)}
    $I0 = spawnw $P2
.end
`;

function assertHidesElectron(output: string) {
  assert.match(output, /^program:PIR_ELECTRON_LOG$/m);
  assert.match(output, /^command:PIR_ELECTRON_LOG$/m);
  assert.doesNotMatch(output, /:ELECTRON_(RUN_AS_NODE|NO_ASAR)/);
}

describe('the variables that turn Electron into Node', () => {
  imitateElectron();
  const runOf = useDebugRuns();

  it('reach neither a program that is run nor its commands', () => {
    const command = [installedPath('dist', 'pir.js'), 'run', '-'];
    assertHidesElectron(spawnSync(process.execPath, command, { input: PROGRAM, encoding: 'utf8' }).stdout);
  });

  for (const noDebug of [false, true]) {
    it(`reach neither from the adapter, ${noDebug ? 'without' : 'with'} debugging`, async () => {
      const run = runOf({ 'main.pir': PROGRAM });
      await run.launch({ noDebug });
      assert.equal(await run.start(), 'ended');
      assertHidesElectron(run.output.stdout);
    });
  }

  it("are asked of the editor's terminal, whatever the launch removes", async () => {
    const run = runOf({ 'main.pir': PROGRAM });
    const { request } = await run.launchInTerminal({}, { env: { ELECTRON_RUN_AS_NODE: null } });
    assert.deepEqual(request.env, { ELECTRON_RUN_AS_NODE: '1', ELECTRON_NO_ASAR: '1' });
  });
});
