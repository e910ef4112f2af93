// The process that a debugged program runs in. Its main thread only relays messages and runs the reactor, so it can
// always notice that the adapter has gone; the VM runs in a worker started from the same script.
import { connect } from 'node:net';
import {
  isMainThread,
  MessageChannel,
  type MessagePort,
  parentPort,
  Worker,
  workerData,
} from 'node:worker_threads';
import { Channel } from '../debugger/thread/channel';
import type { ProgramMessage, ThreadLinks } from '../debugger/thread/messages';
import { OutputJoiner } from '../debugger/thread/output-joiner';
import { SharedCounters } from '../debugger/thread/shared-counters';
import type { LaunchOptions } from '../debugger/protocol';
import { installedPath } from '../source/platform/installation';
import { Reactor } from '../vm/host/reactor/reactor';
import { endCommands, type ProgramProcesses } from './end-commands';
import {
  connectionOver,
  inputNotification,
  launchNotification,
  messageNotification,
  outputTakenNotification,
  processesNotification,
  receiptNotification,
  requestNotification,
} from './pipe';

const OUTPUT_DELAY_MS = 10;

interface WorkerData {
  readonly options: LaunchOptions;
  readonly links: ThreadLinks;
}

function relay(pipePath: string): void {
  const socket = connect(pipePath);
  const connection = connectionOver(socket);
  const counters = new SharedCounters();
  const input = new MessageChannel();
  const reactor = new MessageChannel();
  const joiner = new OutputJoiner((message) => {
    connection.sendNotification(messageNotification, message).catch(abandon);
  });
  let worker: Worker | undefined;
  let flushTimer: NodeJS.Timeout | undefined;
  let exitCode: number | undefined;
  let processes: ProgramProcesses = { program: process.pid, commands: [] };

  /** Ends the program and the commands that it runs. `process.exit` would wait for a worker that is blocked. */
  function abandon(): void {
    endCommands(processes);
    process.kill(process.pid, 'SIGKILL');
  }

  /** Should this process be killed, the adapter ends the commands. */
  function reportProcesses(commands: readonly number[]): void {
    processes = { program: process.pid, commands };
    connection.sendNotification(processesNotification, processes).catch(abandon);
  }

  function send(message: ProgramMessage): void {
    if (message.kind === 'exited') exitCode = message.exitCode;
    if (message.kind === 'failed') exitCode = 1;
    joiner.send(message);
    if (message.kind === 'output') flushTimer ??= setTimeout(flush, OUTPUT_DELAY_MS);
  }

  function flush(): void {
    flushTimer = undefined;
    joiner.flush();
  }

  connection.onNotification(launchNotification, ({ options, consoleInput }) => {
    // Not every editor starts its terminal in the folder that was asked for.
    process.chdir(options.cwd);
    reportProcesses([]);
    new Reactor(reactor.port1, counters, reportProcesses);
    const links = {
      counters: counters.memory,
      input: consoleInput ? input.port2 : undefined,
      reactor: reactor.port2,
    };
    worker = new Worker(installedPath('dist', 'debuggee.js'), {
      workerData: { options, links } satisfies WorkerData,
      transferList: [input.port2, reactor.port2],
    });
    worker.on('message', send);
    worker.on('error', (error) => send({ kind: 'failed', message: error.message }));
  });
  connection.onNotification(requestNotification, (request) => {
    worker?.postMessage(request);
    counters.addRequests(1);
    counters.wake();
  });
  connection.onNotification(outputTakenNotification, ({ weight }) => {
    counters.addBacklog(-weight);
    counters.wake();
  });
  connection.onNotification(receiptNotification, () => {
    counters.addReceipt();
    counters.wake();
  });
  connection.onNotification(inputNotification, ({ typed }) => {
    input.port1.postMessage(typed);
    counters.wake();
  });
  socket.on('close', () => (exitCode === undefined ? abandon() : process.exit(exitCode)));
  connection.listen();
}

async function runVm({ options, links }: WorkerData): Promise<void> {
  const { runUnderDebugger } = await import('../debugger/thread/vm-thread');
  const channel = new Channel(parentPort as MessagePort, new SharedCounters(links.counters));
  await runUnderDebugger(channel, links, options);
}

export function startDebuggee(): void {
  if (isMainThread) relay(process.argv[2]);
  else void runVm(workerData as WorkerData);
}
