import {
  type Accepted,
  type AddressFamily,
  type Connection,
  HostError,
  type SocketAddress,
  type SocketHost,
  type SocketKind,
} from './host';
import { NodeEndpointHost } from './node-endpoint-host';
import { EndpointState } from './reactor/endpoint-state';

/** For a question that is about no endpoint. */
const NO_DESCRIPTOR = -1;

/** The sockets of `NodeHost`. */
export class NodeSocketHost extends NodeEndpointHost implements SocketHost {
  resolveName(name: string, family: AddressFamily | undefined): SocketAddress[] {
    return this.endpoints.ask(NO_DESCRIPTOR, { kind: 'resolve', name, family }) as SocketAddress[];
  }

  openSocket(family: AddressFamily, socketKind: SocketKind): number {
    const descriptor = this.endpoints.add(new EndpointState('socket', socketKind === 'datagram'));
    this.endpoints.order(descriptor, { kind: 'socket', family, socketKind });
    return descriptor;
  }

  bind(descriptor: number, address: SocketAddress): SocketAddress {
    const bound = this.endpoints.ask(descriptor, { kind: 'bind', address: this.located(address) });
    return address.family === 'unix' ? address : (bound as SocketAddress);
  }

  listen(descriptor: number): void {
    this.endpoints.ask(descriptor, { kind: 'listen' });
    this.endpoints.stateOf(descriptor).role = 'listener';
  }

  accept(listener: number): Accepted {
    if (this.endpoints.stateOf(listener).role !== 'listener') throw new HostError('EINVAL');
    const state = this.endpoints.waitFor({ descriptor: listener, event: 'read' });
    state.throwFailure();
    const connection = state.incoming.shift() as Connection;
    const descriptor = this.endpoints.add(new EndpointState('connected'));
    this.endpoints.order(descriptor, { kind: 'accept', listener });
    return { descriptor, ...connection };
  }

  startConnecting(descriptor: number, address: SocketAddress): void {
    const state = this.endpoints.stateOf(descriptor);
    if (state.role !== 'socket') throw new HostError('EISCONN');
    state.role = 'connecting';
    this.endpoints.order(descriptor, { kind: 'connect', address: this.located(address) });
  }

  finishConnecting(descriptor: number): Connection {
    const state = this.endpoints.waitFor({ descriptor, event: 'write' });
    if (state.connection !== undefined) return state.connection;
    state.throwFailure();
    throw new HostError('ENOTCONN');
  }

  private located(address: SocketAddress): SocketAddress {
    return address.family === 'unix' ? { ...address, host: this.locate(address.host) } : address;
  }
}
