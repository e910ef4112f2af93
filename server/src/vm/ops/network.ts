// The socket ops of Parrot 0.4 to 0.8. They report a failure in their result, where the methods of Socket throw.
import { multipleResults, type OpTable } from '../codegen/op-implementation';
import { vm } from '../current';
import { ParrotError } from '../errors';
import type { SocketAddress } from '../host/host';
import { Buffer } from '../host/platform';
import { ioError } from '../io/system-errors';
import { FAMILY_NUMBERS } from '../pmc/network/constants';
import { lookUp } from '../pmc/network/lookup';
import { Socket } from '../pmc/network/socket';
import type { Pmc } from '../pmc/pmc';
import { decodeBytes, encodeString } from '../strings/encodings';
import type { Int } from '../values/int';
import type { Str } from '../values/string';

const FAILED = -1;
/** An address is a string that holds C's `sockaddr_in`. */
const PACKED = { size: 16, portAt: 2, hostAt: 4, hostEnd: 8 } as const;

function pack({ host, port }: SocketAddress): Str {
  const bytes = Buffer.alloc(PACKED.size);
  bytes.writeUInt16LE(FAMILY_NUMBERS.ipv4);
  bytes.writeUInt16BE(port, PACKED.portAt);
  bytes.set(host.split('.').map(Number), PACKED.hostAt);
  return decodeBytes(bytes, 'binary');
}

function unpack(packed: Str): SocketAddress[] {
  const bytes = Buffer.from(packed === null ? [] : encodeString(packed));
  if (bytes.length !== PACKED.size) throw ioError('The address must come from sockaddr');
  const host = bytes.subarray(PACKED.hostAt, PACKED.hostEnd).join('.');
  return [{ family: 'ipv4', host, port: bytes.readUInt16BE(PACKED.portAt) }];
}

function socketIn(pmc: Pmc): Socket {
  if (pmc instanceof Socket) return pmc;
  throw ioError('The handle must be a socket');
}

/** Gives undefined if the action fails. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof ParrotError) return undefined;
    throw error;
  }
}

function statusOf(action: () => void): number {
  const succeed = (): number => {
    action();
    return 0;
  };
  return attempt(succeed) ?? FAILED;
}

export const networkOps: OpTable = {
  socket_p_i_i_i: (family: Int, kind: Int, protocol: Int) =>
    attempt(() => new Socket().open(family, kind, protocol)) ?? vm.newPmc('Undef'),
  sockaddr_s_i_s: (port: Int, name: Str) => attempt(() => pack(lookUp(name, port, 'ipv4')[0])) ?? null,
  connect_i_p_s: (pmc: Pmc, address: Str) => statusOf(() => socketIn(pmc).connect(unpack(address))),
  bind_i_p_s: (pmc: Pmc, address: Str) => statusOf(() => socketIn(pmc).bind(unpack(address))),
  listen_i_p_i: (pmc: Pmc) => statusOf(() => socketIn(pmc).listen()),
  accept_p_p: (pmc: Pmc) => attempt(() => socketIn(pmc).accept()) ?? vm.newPmc('Undef'),
  send_i_p_s: (pmc: Pmc, text: Str) => attempt(() => socketIn(pmc).write(text)) ?? FAILED,
  recv_i_p_s: multipleResults((pmc: Pmc) => {
    const text = attempt(() => socketIn(pmc).receive() ?? '');
    return text === undefined ? [FAILED, ''] : [encodeString(text).length, text];
  }),
  poll_i_p_i_i_i: (pmc: Pmc, events: Int, seconds: Int, microseconds: Int) =>
    attempt(() => socketIn(pmc).poll(events, seconds, microseconds)) ?? FAILED,
};
