// On the desktop, the browser's server runs in a thread of Node's.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { type MessageTransports, PortMessageReader, PortMessageWriter } from 'vscode-languageclient/node';
import type { StartReport } from '../../server/src/browser/protocol';

/** A browser's worker talks through `self`, which Node's port can stand in for. */
const STARTER = `
  const { parentPort, workerData } = require('node:worker_threads');
  globalThis.self = parentPort;
  require(workerData);
`;

export async function startServerThread(script: string): Promise<MessageTransports> {
  const thread = new Worker(STARTER, { eval: true, workerData: script });
  const [report] = (await once(thread, 'message')) as [StartReport];
  if (!report.isReady) throw new Error(report.cause);
  const reader = new ThreadReader(thread);
  return { reader, writer: new PortMessageWriter(thread) };
}

/** Tells the client when the thread dies, and ends the thread when the client is done with it. */
class ThreadReader extends PortMessageReader {
  constructor(private readonly thread: Worker) {
    super(thread);
    thread.once('exit', () => this.fireClose());
  }

  override dispose(): void {
    super.dispose();
    void this.thread.terminate();
  }
}
