// The process that a debugged program runs in. Its main thread only relays messages, so it can
// always notice that the adapter has gone; the VM runs in a worker started from this same file.
import { connect } from 'node:net';
import { isMainThread, type MessagePort, parentPort, Worker, workerData } from 'node:worker_threads';
import { Channel } from '../debugger/thread/channel';
import { OutputJoiner } from '../debugger/thread/output-joiner';
import type { LaunchOptions, TargetMessage } from '../debugger/protocol';
import { connectionOver, launchNotification, messageNotification, requestNotification } from './pipe';

const OUTPUT_DELAY_MS = 10;

interface WorkerData {
  readonly options: LaunchOptions;
  readonly forwarded: Int32Array;
}

/** Ends the program and the commands that it runs. `process.exit` would wait for a worker that is blocked. */
function abandon(): void {
  try {
    process.kill(-process.pid, 'SIGKILL');
  } catch {
    // This process leads no group. Windows has none, and ends a Node process's children with it.
    process.kill(process.pid, 'SIGKILL');
  }
}

function relay(pipePath: string): void {
  const socket = connect(pipePath);
  const connection = connectionOver(socket);
  const forwarded = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const joiner = new OutputJoiner((message) => {
    connection.sendNotification(messageNotification, message).catch(abandon);
  });
  let worker: Worker | undefined;
  let flushTimer: NodeJS.Timeout | undefined;
  let exitCode: number | undefined;

  function send(message: TargetMessage): void {
    if (message.kind === 'exited') exitCode = message.exitCode;
    if (message.kind === 'failed') exitCode = 1;
    joiner.send(message);
    if (message.kind === 'output') flushTimer ??= setTimeout(flush, OUTPUT_DELAY_MS);
  }

  function flush(): void {
    flushTimer = undefined;
    joiner.flush();
  }

  connection.onNotification(launchNotification, (options) => {
    // Not every editor starts its terminal in the folder that was asked for.
    process.chdir(options.cwd);
    worker = new Worker(__filename, { workerData: { options, forwarded } satisfies WorkerData });
    worker.on('message', send);
    worker.on('error', (error) => send({ kind: 'failed', message: error.message }));
  });
  connection.onNotification(requestNotification, (request) => {
    worker?.postMessage(request);
    Atomics.add(forwarded, 0, 1);
    Atomics.notify(forwarded, 0);
  });
  socket.on('close', () => (exitCode === undefined ? abandon() : process.exit(exitCode)));
  connection.listen();
}

async function runVm({ options, forwarded }: WorkerData): Promise<void> {
  const { runUnderDebugger } = await import('../debugger/thread/vm-thread');
  await runUnderDebugger(new Channel(parentPort as MessagePort, forwarded), options);
}

export function startDebuggee(): void {
  if (isMainThread) relay(process.argv[2]);
  else void runVm(workerData as WorkerData);
}
