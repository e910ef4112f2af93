// The process that a debugged program runs in. Its main thread only relays messages, so it can
// always notice that the adapter has gone; the VM runs in a worker started from this same file.
import { connect } from 'node:net';
import { isMainThread, type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads';
import { Channel } from '../debugger/channel';
import type { LaunchOptions, TargetMessage } from '../debugger/protocol';
import { connectionOver, launchNotification, messageNotification, requestNotification } from './pipe';

interface WorkerData {
  readonly options: LaunchOptions;
  readonly forwarded: Int32Array;
}

/** `process.exit` waits for the worker, which may be blocked on a read. */
function abandon(): void {
  process.kill(process.pid, 'SIGKILL');
}

function relay(pipePath: string): void {
  const socket = connect(pipePath);
  const connection = connectionOver(socket);
  const forwarded = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const send = (message: TargetMessage): void => {
    connection.sendNotification(messageNotification, message).catch(abandon);
  };
  let worker: Worker | undefined;
  let hasEnded = false;

  connection.onNotification(launchNotification, (options) => {
    worker = new Worker(__filename, { workerData: { options, forwarded } satisfies WorkerData });
    worker.on('message', send);
    worker.on('error', (error) => send({ kind: 'failed', message: error.message }));
    worker.on('exit', () => (hasEnded = true));
  });
  connection.onNotification(requestNotification, (request) => {
    worker?.postMessage(request);
    Atomics.add(forwarded, 0, 1);
    Atomics.notify(forwarded, 0);
  });
  socket.on('close', () => (hasEnded ? process.exit() : abandon()));
  connection.listen();
}

async function runVm({ options, forwarded }: WorkerData): Promise<void> {
  const { runUnderDebugger } = await import('../debugger/vm-thread');
  await runUnderDebugger(new Channel(parentPort as MessagePort, forwarded), options);
}

if (isMainThread) relay(process.argv[2]);
else void runVm(workerData as WorkerData);
