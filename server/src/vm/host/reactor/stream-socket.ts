import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, Socket } from 'node:net';
import { type Connection, HostError, type SocketAddress } from '../host';
import { Endpoint } from './endpoint';

/** Node accepts every connection at once. Past this many that the program has not taken, new ones are dropped. */
const MOST_WAITING = 4096;

function connectionOf(socket: Socket, known: SocketAddress): Connection {
  const { family } = known;
  if (family === 'unix') return { local: known, remote: known };
  return {
    local: { family, host: socket.localAddress ?? '', port: socket.localPort ?? 0 },
    remote: { family, host: socket.remoteAddress ?? '', port: socket.remotePort ?? 0 },
  };
}

/** A TCP or Unix socket: a listener, or one end of a connection. */
export class StreamSocket extends Endpoint {
  private socket: Socket | undefined;
  private server: Server | undefined;
  private bound: SocketAddress | undefined;
  private isListening = false;
  private readonly waiting: Socket[] = [];

  protected get sink(): Socket | undefined {
    return this.socket;
  }

  /** Node can't bind without listening, so until `listen` each connection is dropped. */
  async bind(address: SocketAddress): Promise<SocketAddress> {
    if (this.bound !== undefined || this.socket !== undefined) throw new HostError('EINVAL');
    const { family, host, port } = address;
    const options = { allowHalfOpen: true, pauseOnConnect: true, noDelay: true };
    const server = createServer(options, (socket) => this.queue(socket, address));
    server.listen({ backlog: MOST_WAITING, ...(family === 'unix' ? { path: host } : { host, port }) });
    await once(server, 'listening');
    this.server = server.on('error', this.fail);
    this.bound = family === 'unix' ? address : { ...address, port: (server.address() as AddressInfo).port };
    return this.bound;
  }

  listen(): void {
    if (this.server === undefined) throw new HostError('EINVAL');
    this.isListening = true;
  }

  acceptFrom(listener: StreamSocket): void {
    const socket = listener.waiting.shift();
    if (socket === undefined || socket.destroyed) throw new HostError('ECONNRESET');
    this.use(socket);
  }

  connect(address: SocketAddress): void {
    // The connection takes over the bound port.
    this.server?.close();
    this.server = undefined;
    const { family, host, port } = address;
    const from = { localAddress: this.bound?.host, localPort: this.bound?.port };
    const socket = new Socket({ allowHalfOpen: true });
    this.use(socket);
    socket.connect(family === 'unix' ? { path: host } : { host, port, ...from }, () => {
      socket.setNoDelay();
      this.tell({ kind: 'connected', connection: connectionOf(socket, address) });
    });
  }

  close(): void {
    this.server?.close();
    for (const socket of [this.socket, ...this.waiting]) socket?.destroy();
  }

  private queue(socket: Socket, address: SocketAddress): void {
    if (!this.isListening || this.waiting.length >= MOST_WAITING) {
      socket.destroy();
      return;
    }
    // A failure destroys the socket, which `acceptFrom` then reports.
    this.waiting.push(socket.on('error', () => undefined));
    this.tell({ kind: 'incoming', connection: connectionOf(socket, address) });
  }

  private use(socket: Socket): void {
    this.socket = socket;
    this.passOn(socket, (bytes) => ({ kind: 'data', bytes }));
    socket.on('end', () => this.tell({ kind: 'endOfInput' })).resume();
  }
}
