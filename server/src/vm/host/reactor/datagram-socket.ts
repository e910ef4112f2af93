import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { AddressFamily, SocketAddress } from '../host';
import { Endpoint } from './endpoint';
import type { News } from './messages';

/** Past this many that the program has not read, datagrams are dropped, as the system would drop them. */
const MOST_UNREAD = 256;

/** A UDP socket. */
export class DatagramSocket extends Endpoint {
  protected readonly sink = undefined;
  private readonly socket: Socket;
  private unread = 0;

  constructor(
    tell: (news: News) => void,
    private readonly family: AddressFamily,
  ) {
    super(tell);
    this.socket = createSocket(family === 'ipv6' ? 'udp6' : 'udp4').on('error', this.fail);
    this.socket.on('message', (bytes) => {
      if (this.unread >= MOST_UNREAD) return;
      this.unread++;
      tell({ kind: 'data', bytes });
    });
  }

  async bind({ host, port }: SocketAddress): Promise<SocketAddress> {
    // A failure to bind is the answer to this call, and no news for a later one.
    this.socket.off('error', this.fail);
    try {
      await once(this.socket.bind(port, host), 'listening');
    } finally {
      this.socket.on('error', this.fail);
    }
    return this.localAddress();
  }

  connect(remote: SocketAddress): void {
    this.socket.connect(remote.port, remote.host, (error?: Error) => {
      if (error) this.fail(error);
      else this.tell({ kind: 'connected', connection: { local: this.localAddress(), remote } });
    });
  }

  override write(bytes: Uint8Array): void {
    this.socket.send(bytes, (error) => {
      if (error) this.fail(error);
      this.tell({ kind: 'written', length: bytes.length });
    });
  }

  override more(): void {
    this.unread--;
  }

  close(): void {
    this.socket.close();
  }

  private localAddress(): SocketAddress {
    const { address, port } = this.socket.address();
    return { family: this.family, host: address, port };
  }
}
