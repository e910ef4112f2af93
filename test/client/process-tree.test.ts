import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ProcessTree } from '../../server/src/test-runner/process-tree';
import { installedPath } from '../../server/src/source/platform/installation';
import { isRunning, untilEnded, WAITING_COMMAND } from './waiting-command';

const ARGS = [installedPath('dist', 'pir.js'), 'run', 'main.pir'];

describe("a program's commands", () => {
  let folder;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'pir-tree-'));
    writeFileSync(join(folder, 'waits.js'), WAITING_COMMAND);
    // With a second command, the shell stays between the program and the first.
    writeFileSync(
      join(folder, 'main.pir'),
      `.sub main\n$I0 = spawnw '"${process.execPath}" waits.js && echo done'\n.end\n`,
    );
  });
  afterEach(() => rmSync(folder, { recursive: true, maxRetries: 5 }));

  async function endsCommand(child, end) {
    await once(child.stdout, 'data');
    const id = Number(readFileSync(join(folder, 'waits.pid'), 'utf8'));
    assert.ok(isRunning(id));
    end();
    await once(child, 'close');
    await untilEnded(id);
  }

  for (const method of ['kill', 'interrupt']) {
    it(`end with it on ${method}`, async () => {
      const tree = new ProcessTree(process.execPath, ARGS, { cwd: folder, env: process.env });
      await endsCommand(tree.root, () => tree[method]());
    });
  }

  it('end when something else kills it', async function () {
    // Windows can't find the children of a process that is gone.
    if (process.platform === 'win32') this.skip();
    const tree = new ProcessTree(process.execPath, ARGS, { cwd: folder, env: process.env });
    await endsCommand(tree.root, () => tree.root.kill('SIGKILL'));
  });

  it('end when the process that started it exits', async () => {
    const script = `
      const { ProcessTree } = require(${JSON.stringify(require.resolve('../../server/src/test-runner/process-tree'))});
      const tree = new ProcessTree(process.execPath, ${JSON.stringify(ARGS)}, { cwd: '.', env: process.env });
      tree.root.stdout.pipe(process.stdout);
      process.stdin.on('data', () => process.exit());`;
    const host = spawn(process.execPath, ['-r', require.resolve('tsx/cjs'), '-e', script], { cwd: folder });
    await endsCommand(host, () => host.stdin.write('exit'));
  });
});
