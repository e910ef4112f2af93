import type { AddressFamily, SocketAddress, SocketKind } from '../../host/host';
import type { Int } from '../../values/int';
import { fromText, type Str } from '../../values/string';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { FAMILY_NUMBERS, KIND_NUMBERS, PROTOCOL_NUMBERS } from './constants';

/** In bytes, of the system's structure for each family. */
const STRUCTURE_SIZES: Readonly<Record<AddressFamily, number>> = { ipv4: 16, ipv6: 28, unix: 110 };

export class Sockaddr extends Pmc {
  address: SocketAddress | undefined = undefined;
  private kind: SocketKind = 'stream';

  static of(address: SocketAddress | undefined, kind: SocketKind): Sockaddr {
    const made = new Sockaddr();
    made.address = address;
    made.kind = kind;
    return made;
  }

  override init(): void {}

  override clone(): Pmc {
    return Sockaddr.of(this.address, this.kind);
  }

  override getBool(): boolean {
    return this.address !== undefined;
  }

  override getInteger(): Int {
    return this.address === undefined ? 0 : STRUCTURE_SIZES[this.address.family];
  }

  override getString(): Str {
    if (this.address === undefined) return '(?)';
    const { family, host, port } = this.address;
    return fromText(family === 'unix' ? host : `${host}:${port}`);
  }

  /** The family, the socket type and the protocol. */
  override getIntegerKeyedInt(key: Int): Int {
    const { address, kind } = this;
    const protocol = address?.family === 'unix' ? 0 : PROTOCOL_NUMBERS[kind];
    const facts = address ? [FAMILY_NUMBERS[address.family], KIND_NUMBERS[kind], protocol] : [0, 0, 0];
    return key >= 0 && key < facts.length ? facts[Number(key)] : -1;
  }
}

export const sockaddrType = definePmc(Sockaddr, { name: 'Sockaddr' });
