import { Console } from 'node:console';
import { createConnection, StreamMessageWriter } from 'vscode-languageserver/node';
import { initializeParser } from '../syntax/parser';
import { IndexThread } from './indexing/index-thread';
import { serve } from './serve';
import { CheckingReader } from './transport/message-reader';
import { OutsideWatcher } from './workspace/outside-watcher';

/** Speaks LSP on standard input and output. The process ends when the client says so or goes away. */
export async function startLanguageServer(): Promise<void> {
  // Whatever a library prints must stay out of the protocol.
  globalThis.console = new Console(process.stderr);
  await initializeParser();
  const writer = new StreamMessageWriter(process.stdout);
  const reader = new CheckingReader(process.stdin, writer);
  const connection = createConnection(reader, writer, { messageStrategy: reader.strategy });
  reader.onClose(() => process.exit(reader.isShutDown ? 0 : 1));
  const indexThread = new IndexThread();
  serve(connection, {
    drained: () => reader.drained(),
    index: (job, files) => indexThread.run(job, files.all),
    watchOutside: (onChange) => new OutsideWatcher(onChange),
  });
}
