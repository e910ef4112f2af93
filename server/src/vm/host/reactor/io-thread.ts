import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { ReactorOrder } from './io-worker';
import type { WakeUps } from './wake-ups';

const BUNDLE = 'io-worker.js';
/** A blocked thread gets no `error` event from a worker, so only time tells that it has failed. */
const START_SECONDS = 30;

/** Shared by all hosts on this thread. It does not keep the process alive. */
let worker: Worker | undefined;

function startWorker(): Worker {
  // Run from source, this file is not in the folder of the bundles.
  const path = [__dirname, join(__dirname, '../../../../../dist')]
    .map((folder) => join(folder, BUNDLE))
    .find(existsSync);
  if (path === undefined) throw new Error(`pir-tools is damaged: ${BUNDLE} is missing`);
  // Sharing the standard streams would make Node open them, and set pipes to non-blocking.
  const started = new Worker(path, { stdout: true, stderr: true, execArgv: [] });
  started.unref();
  return started;
}

/** Gives the port of a new reactor on the I/O thread, which starts on first use. */
export function startReactor(wakeUps: WakeUps): MessagePort {
  const { port1, port2 } = new MessageChannel();
  worker ??= startWorker();
  worker.postMessage({ port: port2, memory: wakeUps.memory } satisfies ReactorOrder, [port2]);
  if (wakeUps.waitUntil(() => receiveMessageOnPort(port1) !== undefined, START_SECONDS)) return port1;
  throw new Error('The thread for sockets and pipes did not start');
}
