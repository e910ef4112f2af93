import { vm } from '../../current';
import type { AddressFamily, SocketAddress } from '../../host/host';
import { ioError, tryHost } from '../../io/system-errors';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';

const LAST_PORT = 65535;
const LOOPBACK = { ipv4: '127.0.0.1', ipv6: '::1' } as const;
const EVERY_INTERFACE = { ipv4: '0.0.0.0', ipv6: '::' } as const;

/** Gives at least one address. A null name means this machine: every interface if `isPassive`, or else loopback. */
export function lookUp(
  name: Str,
  number: Int,
  family: AddressFamily | undefined,
  isPassive = false,
): SocketAddress[] {
  const text = textOf(name);
  if (family === 'unix') {
    if (vm.host.systemInfo().platform === 'win32') throw ioError('unix sockets not supported');
    if (text === '') throw ioError('empty unix socket path');
    return [{ family, host: text, port: 0 }];
  }
  const port = Number(number);
  if (port < 0 || port > LAST_PORT)
    throw ioError(`getaddrinfo failed: ${text}: port ${number} is out of range`);
  if (name === null) {
    const families = family === undefined ? (['ipv4', 'ipv6'] as const) : [family];
    return families.map((each) => ({
      family: each,
      host: (isPassive ? EVERY_INTERFACE : LOOPBACK)[each],
      port,
    }));
  }
  const found =
    text === ''
      ? []
      : tryHost(
          () => vm.host.resolveName(text, family),
          () => [],
        );
  if (found.length === 0) throw ioError(`getaddrinfo failed: ${text}: Name or service not known`);
  return found.map((address) => ({ ...address, port }));
}
