// The numbers of `socket.pasm`, and what they stand for.
import type { AddressFamily, SocketKind } from '../../host/host';
import { ioError } from '../../io/system-errors';
import type { Int } from '../../values/int';

export const FAMILY_NUMBERS: Readonly<Record<AddressFamily, number>> = { unix: 1, ipv4: 2, ipv6: 3 };
export const KIND_NUMBERS: Readonly<Record<SocketKind, number>> = { stream: 1, datagram: 2 };
export const PROTOCOL_NUMBERS: Readonly<Record<SocketKind, number>> = { stream: 6, datagram: 17 };

/** Node can't ask the system for these, so only the common ones are known. */
export const PROTOCOLS_BY_NAME: ReadonlyMap<string, number> = new Map(
  Object.entries({ ip: 0, icmp: 1, igmp: 2, tcp: 6, udp: 17, ipv6: 41, 'ipv6-icmp': 58, sctp: 132 }),
);

/** By number. The first is `PIO_PF_LOCAL`. */
const FAMILIES: readonly AddressFamily[] = ['unix', 'unix', 'ipv4', 'ipv6'];

export function familyFrom(number: Int): AddressFamily {
  if (number < 0 || number >= FAMILIES.length) throw ioError(`unsupported protocol family: ${number}`);
  return FAMILIES[Number(number)];
}

export function kindFrom(number: Int): SocketKind {
  if (number === KIND_NUMBERS.stream) return 'stream';
  if (number === KIND_NUMBERS.datagram) return 'datagram';
  throw ioError(`unsupported socket type: ${number}`);
}
