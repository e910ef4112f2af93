// Node's sockets and child processes need an event loop, which the VM's thread never returns to.
import { lookup } from 'node:dns/promises';
import type { MessagePort } from 'node:worker_threads';
import { type AddressFamily, HostError, type SocketAddress } from '../host';
import { asHostError } from '../system-call';
import { DatagramSocket } from './datagram-socket';
import type { Endpoint } from './endpoint';
import type { News, Order, Question, Report, Request } from './messages';
import { RunningCommand } from './running-command';
import { StandardInput } from './standard-input';
import { StreamSocket } from './stream-socket';
import type { WakeUps } from './wake-ups';

const QUESTIONS = new Set<Request['kind']>(['resolve', 'spawn', 'bind', 'listen', 'close']);

function isQuestion(request: Question | Order): request is Question {
  return QUESTIONS.has(request.kind);
}

async function resolve(name: string, family: AddressFamily | undefined): Promise<SocketAddress[]> {
  const version = family === undefined ? 0 : family === 'ipv6' ? 6 : 4;
  const found = await lookup(name, { all: true, family: version });
  return found
    .filter((entry) => version === 0 || entry.family === version)
    .map((entry) => ({ family: entry.family === 6 ? 'ipv6' : 'ipv4', host: entry.address, port: 0 }));
}

/** Runs one host's endpoints on another thread, and reports what happens to them. */
export class Reactor {
  private readonly endpoints = new Map<number, Endpoint>();
  private readonly processIds = new Set<number>();

  /** `onCommands` gets the ids of the running commands whenever they change. */
  constructor(
    private readonly port: MessagePort,
    private readonly wakeUps: WakeUps,
    private readonly onCommands?: (processIds: number[]) => void,
  ) {
    port.on('message', (request: Request) => void this.serve(request));
  }

  private async serve(request: Request): Promise<void> {
    const { descriptor } = request;
    const tell = (news: News): void => {
      this.port.postMessage({ ...news, descriptor } satisfies Report);
      this.wakeUps.wake();
    };
    try {
      if (isQuestion(request)) tell({ kind: 'reply', value: await this.answer(descriptor, request, tell) });
      else this.obey(descriptor, request, tell);
    } catch (error) {
      const code = error instanceof Error && 'code' in error ? asHostError(error).code : 'EIO';
      tell({ kind: isQuestion(request) ? 'refusal' : 'failed', code });
    }
  }

  private answer(descriptor: number, question: Question, tell: (news: News) => void): unknown {
    switch (question.kind) {
      case 'resolve':
        return resolve(question.name, question.family);
      case 'spawn':
        return this.start(descriptor, new RunningCommand(tell, question.setup, question.use));
      case 'bind':
        return this.socket(descriptor).bind(question.address);
      case 'listen':
        this.streamSocket(descriptor).listen();
        return undefined;
      case 'close':
        return this.close(descriptor);
    }
  }

  private obey(descriptor: number, order: Order, tell: (news: News) => void): void {
    const endpoint = this.endpoints.get(descriptor);
    switch (order.kind) {
      case 'socket':
        this.endpoints.set(
          descriptor,
          order.socketKind === 'stream' ? new StreamSocket(tell) : new DatagramSocket(tell, order.family),
        );
        break;
      case 'connect':
        this.socket(descriptor).connect(order.address);
        break;
      case 'accept':
        this.endpoints.set(descriptor, new StreamSocket(tell));
        this.streamSocket(descriptor).acceptFrom(this.streamSocket(order.listener));
        break;
      case 'watchInput':
        this.endpoints.set(descriptor, new StandardInput(tell));
        break;
      case 'write':
        endpoint?.write(order.bytes);
        break;
      case 'more':
        endpoint?.more();
        break;
      case 'shutDown':
        if (endpoint instanceof RunningCommand) endpoint.shutDown();
        break;
      case 'discard':
        void this.close(descriptor);
    }
  }

  private async start(descriptor: number, command: RunningCommand): Promise<number> {
    const processId = await command.started();
    this.endpoints.set(descriptor, command);
    this.onCommands?.([...this.processIds.add(processId)]);
    command.child.on('exit', () => {
      this.processIds.delete(processId);
      this.onCommands?.([...this.processIds]);
    });
    return processId;
  }

  private close(descriptor: number): void | Promise<void> {
    const endpoint = this.endpoints.get(descriptor);
    this.endpoints.delete(descriptor);
    return endpoint?.close();
  }

  private socket(descriptor: number): StreamSocket | DatagramSocket {
    const endpoint = this.endpoints.get(descriptor);
    return endpoint instanceof DatagramSocket ? endpoint : this.streamSocket(descriptor);
  }

  private streamSocket(descriptor: number): StreamSocket {
    const endpoint = this.endpoints.get(descriptor);
    if (endpoint instanceof StreamSocket) return endpoint;
    throw new HostError('ENOTSUP');
  }
}
