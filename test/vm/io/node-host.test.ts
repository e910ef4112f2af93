import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, createReadStream, openSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { blockingCall } from '../../../server/src/vm/host/system-call';
import { itOnPosix, scratchFolder } from './scratch-folder';

/** Runs JavaScript in a worker thread, with a NodeHost named `host`. */
function inWorker(code, workerData) {
  const source = `
    require(${JSON.stringify(require.resolve('tsx/cjs'))});
    const { NodeHost } = require(${JSON.stringify(require.resolve('../../../server/src/vm/host/node-host'))});
    const { workerData } = require('node:worker_threads');
    const host = new NodeHost();
    ${code}`;
  return once(new Worker(source, { eval: true, workerData }), 'exit');
}

describe('NodeHost', () => {
  const { path, read } = scratchFolder();

  it('has a directory, an environment and a mask of its own in a worker thread', async () => {
    await inWorker(
      `host.changeDirectory(workerData);
      host.setCreationMask(0o022);
      host.setEnvironmentValue('PIR_WORD', 'set');
      host.sleep(0.001);
      host.run([process.execPath, '-e', 'fs.writeFileSync("f", process.env.PIR_WORD)']);`,
      path(),
    );
    assert.equal(read('f'), 'set');
  });

  itOnPosix('writes everything to a non-blocking pipe that fills up', async () => {
    const size = 1_000_000;
    execFileSync('mkfifo', [path('fifo')]);
    const descriptor = openSync(path('fifo'), constants.O_RDWR | constants.O_NONBLOCK);
    const writing = inWorker(`host.write(workerData, Buffer.alloc(${size}));`, descriptor);
    const [chunks] = await Promise.all([
      createReadStream(path('fifo')).toArray(),
      writing.finally(() => closeSync(descriptor)),
    ]);
    assert.equal(Buffer.concat(chunks).length, size);
  });

  itOnPosix('goes on only when a command that it kills is gone', async () => {
    // A command that has only been sent its signal is often gone by chance, so one would prove little.
    const [exitCode] = await inWorker(`
      for (let count = 0; count < 20; count++) {
        const { descriptor, processId } = host.openPipe('exec sleep 1000', 'read');
        host.endpoints.close(descriptor);
        require('node:assert').throws(() => process.kill(processId, 0), { code: 'ESRCH' });
      }`);
    assert.equal(exitCode, 0);
  });

  it('tries an interrupted call again, and gives up on any other failure', () => {
    const codes = ['EINTR', 'EAGAIN', 'EBADF', 'EIO'];
    const fail = () => {
      throw Object.assign(new Error(), { code: codes.shift() });
    };
    assert.throws(() => blockingCall(fail), { code: 'EBADF' });
  });
});
