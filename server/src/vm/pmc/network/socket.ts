import { vm } from '../../current';
import { ParrotError } from '../../errors';
import type { AddressFamily, Connection, SocketAddress, SocketKind } from '../../host/host';
import { DescriptorStream, flushAll } from '../../io/descriptor-stream';
import { ioError, tryHost } from '../../io/system-errors';
import { waitForDescriptor } from '../../tasks/wait';
import type { Int } from '../../values/int';
import { type EncodingName, type Str, textOf } from '../../values/string';
import { handleMethods } from '../async/handle-methods';
import { Handle } from '../io/handle';
import { method, returningInvocant } from '../method';
import { PMCNULL } from '../null';
import { arrayOf, itemsOf } from '../objects/containers';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { FAMILY_NUMBERS, familyFrom, kindFrom, PROTOCOL_NUMBERS, PROTOCOLS_BY_NAME } from './constants';
import { lookUp } from './lookup';
import { waitForEvents } from './readiness';
import { Sockaddr } from './sockaddr';

const MICROSECONDS = 1e6;

function socketCall<Result>(name: string, call: () => Result): Result {
  return tryHost(call, (text) => {
    throw ioError(`${name} failed: ${text}`);
  });
}

/** Gives the result of the first attempt that succeeds, or throws the last one's failure. */
function firstThatWorks<Result>(
  addresses: readonly SocketAddress[],
  attempt: (address: SocketAddress) => Result,
): Result {
  for (const address of addresses.slice(0, -1)) {
    try {
      return attempt(address);
    } catch (error) {
      if (!(error instanceof ParrotError)) throw error;
    }
  }
  return attempt(addresses[addresses.length - 1]);
}

export class Socket extends Handle {
  local: SocketAddress | undefined = undefined;
  remote: SocketAddress | undefined = undefined;
  protected override encoding: EncodingName | undefined = 'binary';
  private opened: DescriptorStream | undefined = undefined;
  private family: AddressFamily = 'ipv4';
  private kind: SocketKind = 'stream';
  /** While `connect` waits: the address that it tries, then those that are left. It is run again with them. */
  private untried: readonly SocketAddress[] | undefined = undefined;

  override init(): void {}

  override get stream(): DescriptorStream | undefined {
    return this.opened;
  }

  override get descriptor(): number {
    return this.opened?.descriptor ?? -1;
  }

  override getBool(): boolean {
    this.catchUp();
    return this.opened !== undefined;
  }

  override clone(): Pmc {
    this.catchUp();
    const copy = this.sibling(this);
    this.copySettingsTo(copy);
    copy.opened = this.opened;
    if (this.opened !== undefined) this.opened.handleCount++;
    return copy;
  }

  open(familyNumber: Int, kindNumber: Int, protocol: Int): this {
    const [family, kind] = [familyFrom(familyNumber), kindFrom(kindNumber)];
    if (family === 'unix' && kind === 'datagram') throw ioError('Unix datagram sockets are not supported');
    if (protocol !== 0 && (family === 'unix' || protocol !== PROTOCOL_NUMBERS[kind]))
      throw ioError('creating socket failed: Protocol not supported');
    this.close();
    this.attach(socketCall('creating socket', () => vm.host.openSocket(family, kind)));
    this.family = family;
    this.kind = kind;
    this.local = this.remote = undefined;
    return this;
  }

  override close(): number {
    const stream = this.opened;
    if (stream === undefined) return -1;
    stream.prepareToClose();
    this.opened = this.untried = undefined;
    if (--stream.handleCount === 0) stream.close();
    return 0;
  }

  bind(addresses: readonly SocketAddress[]): void {
    const { descriptor } = this.streamFor();
    this.local = firstThatWorks(this.usable('bind', addresses), (address) =>
      socketCall('bind', () => vm.host.bind(descriptor, address)),
    );
  }

  listen(): void {
    const { descriptor } = this.streamFor();
    socketCall('listen', () => vm.host.listen(descriptor));
  }

  accept(): Socket {
    const { descriptor } = this.streamFor();
    flushAll();
    waitForDescriptor({ descriptor, event: 'read' }, 'a connection');
    const accepted = socketCall('accept', () => vm.host.accept(descriptor));
    const socket = this.sibling(accepted);
    socket.attach(accepted.descriptor);
    return socket;
  }

  connect(addresses: readonly SocketAddress[]): void {
    const { descriptor } = this.streamFor();
    const candidates = this.untried ?? this.usable('connect', addresses);
    const connection = firstThatWorks(candidates, (address) => {
      if (this.untried === undefined) {
        socketCall('connect', () => vm.host.startConnecting(descriptor, address));
        this.untried = candidates.slice(candidates.indexOf(address));
      }
      waitForDescriptor({ descriptor, event: 'write' }, 'a connection to be made');
      this.untried = undefined;
      return socketCall('connect', () => vm.host.finishConnecting(descriptor));
    });
    this.local = connection.local;
    this.remote = connection.remote;
  }

  /** Gives those of the events that hold. */
  poll(events: Int, seconds: Int, microseconds: Int): number {
    this.streamFor();
    const timeout = Number(seconds) + Number(microseconds) / MICROSECONDS;
    return waitForEvents([{ handle: this, events: Number(events) }], timeout)[0];
  }

  /** Gives what has arrived, after waiting for something to. It is empty once the peer has closed. */
  receive(limit = Infinity): Str {
    const stream = this.streamFor();
    if (limit === 0) return null;
    return stream.readAvailableCharacters(limit < 0 ? Infinity : limit, this.encoding ?? 'binary');
  }

  override read(count: number): Str {
    return this.receive(count);
  }

  addressPmc(address: SocketAddress | undefined): Pmc {
    return address === undefined ? PMCNULL : Sockaddr.of(address, this.kind);
  }

  protected override streamFor(): DescriptorStream {
    if (this.opened === undefined) throw ioError('IO PMC Socket is not open');
    return this.opened;
  }

  private attach(descriptor: number): void {
    this.opened = new DescriptorStream(descriptor, 'socket');
    this.opened.buffering = 'unbuffered';
  }

  /** A closed socket of the same family and kind. */
  private sibling({ local, remote }: Partial<Connection>): Socket {
    const socket = new Socket();
    socket.family = this.family;
    socket.kind = this.kind;
    socket.local = local;
    socket.remote = remote;
    return socket;
  }

  private usable(action: string, addresses: readonly SocketAddress[]): SocketAddress[] {
    const usable = addresses.filter(({ family }) => family === this.family);
    if (usable.length === 0) throw ioError(`${action} failed: Address family not supported by protocol`);
    return usable;
  }
}

/** From a Sockaddr, or an array of them. */
function addressesIn(pmc: Pmc): SocketAddress[] {
  return (pmc instanceof Sockaddr ? [pmc] : itemsOf(pmc)).map((item) => {
    if (item instanceof Sockaddr && item.address !== undefined) return item.address;
    throw ioError('The address must be a Sockaddr from sockaddr or getaddrinfo');
  });
}

export const socketType = definePmc(Socket, {
  name: 'Socket',
  provides: ['socket'],
  methods: handleMethods<Socket>({
    socket: returningInvocant(
      method(['I', 'I', 'I'], '', (self: Socket, family, kind, protocol) =>
        self.open(family, kind, protocol),
      ),
    ),
    sockaddr: method(['S', 'I', 'I?'], 'P', (_, name, port, family) =>
      Sockaddr.of(lookUp(name, port, familyFrom(family || FAMILY_NUMBERS.ipv4))[0], 'stream'),
    ),
    getaddrinfo: method(['S', 'I', 'I', 'I', 'I'], 'P', (_, name, port, protocol, family, passive) => {
      const kind = protocol === PROTOCOL_NUMBERS.datagram ? 'datagram' : 'stream';
      const addresses = lookUp(name, port, family === 0 ? undefined : familyFrom(family), passive !== 0);
      return arrayOf(addresses.map((address) => Sockaddr.of(address, kind)));
    }),
    getprotobyname: method(['S'], 'I', (_, name) => PROTOCOLS_BY_NAME.get(textOf(name).toLowerCase()) ?? -1),
    local_address: method([], 'P', (self) => self.addressPmc(self.local)),
    remote_address: method([], 'P', (self) => self.addressPmc(self.remote)),
    is_closed: method([], 'B', (self) => self.stream === undefined),
    bind: method(['P'], 'I', (self, address) => {
      self.bind(addressesIn(address));
      return 0;
    }),
    listen: method(['I'], 'I', (self) => {
      self.listen();
      return 0;
    }),
    connect: method(['P'], 'I', (self, address) => {
      self.connect(addressesIn(address));
      return 0;
    }),
    accept: method([], 'P', (self) => self.accept()),
    poll: method(['I', 'I', 'I'], 'I', (self, events, seconds, microseconds) =>
      self.poll(events, seconds, microseconds),
    ),
    recv: method([], 'S', (self) => self.receive()),
    read: method(['I'], 'S', (self, count) => (self.stream === undefined ? null : self.read(Number(count)))),
    send: method(['S'], 'I', (self, text) => self.write(text)),
    puts: method(['S'], 'I', (self, text) => self.write(text)),
  }),
});
