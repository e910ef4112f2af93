import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { networkInterfaces } from 'node:os';
import fc from 'fast-check';
import { assertPrints, runPir } from '../run-pir';
import { caught, PAIR, said, withSockets } from './programs';

const hasIpv6 = Object.values(networkInterfaces()).some((list) =>
  list.some(({ address }) => address === '::1'),
);
const prints = (body, lines, subs, options) => assertPrints(withSockets(body, subs), lines, options);

describe('Socket', () => {
  it('sends both ways, and sees the end', () =>
    prints(
      `${PAIR}
      ${said(`client.'send'("one\\ntwo")`)}
      $S0 = server.'readline'()
      print $S0
      print server, 'back'
      ${said("server.'read'(100)")}
      ${said("client.'recv'()")}
      close client
      ${said("server.'recv'()")}
      ${said("client.'is_closed'()")}`,
      [7, 'one', 'two', 'back', '', 1],
    ));

  it('knows both addresses', async () => {
    const asked = ["client.'local_address'()", "client.'remote_address'()", "server.'remote_address'()"];
    const { stdout } = await runPir(withSockets(`${PAIR}\nsay address\n${asked.map(said).join('\n')}`));
    const [listener, client, ...remotes] = stdout.trim().split('\n');
    assert.match(listener, /^127\.0\.0\.1:[1-9]\d*$/);
    assert.deepEqual(remotes, [listener, client]);
  });

  it('reads whole characters in its encoding, without waiting for more', () =>
    prints(
      `${PAIR}
      server.'encoding'('utf8')
      client.'send'(utf8:"\\u00e9\\u20ac")
      $S0 = server.'recv'()
      $I0 = length $S0
      say $I0`,
      [2],
    ));

  (hasIpv6 ? it : it.skip)('speaks IPv6', () =>
    prints(
      `(listener, address) = bound(.PIO_SOCK_STREAM, .PIO_PF_INET6, '::1')
      listener.'listen'(1)
      client = connected(address)
      server = listener.'accept'()
      client.'send'('six')
      ${said("server.'recv'()")}`,
      ['six'],
    ),
  );

  it('keeps datagrams apart', () =>
    prints(
      `(server, address) = bound(.PIO_SOCK_DGRAM, .PIO_PF_INET, '127.0.0.1')
      client = connected(address)
      $S0 = repeat 'a', 5000
      client.'send'($S0)
      client.'send'('b')
      $S0 = server.'recv'()
      $I0 = length $S0
      say $I0
      ${said("server.'recv'()")}`,
      [5000, 'b'],
    ));

  const FAILURES = {
    'connect failed: Connection refused': `(listener, address) = listening()\nclose listener\nconnected(address)`,
    'bind failed: Address already in use': `(listener, address) = listening()
      server = new 'Socket'\nserver.'socket'(2, 1, 6)\nserver.'bind'(address)`,
    'accept failed: Invalid argument': `server = bound(1, 2, '127.0.0.1')\nserver.'accept'()`,
    'recv failed: Transport endpoint is not connected': `server = bound(1, 2, '127.0.0.1')\nserver.'recv'()`,
    'send failed: Destination address required': `server = bound(2, 2, '127.0.0.1')\nserver.'send'('a')`,
    'IO PMC Socket is not open': `server = new 'Socket'\nserver.'send'('a')`,
    'unsupported socket type: 3': `server = new 'Socket'\nserver.'socket'(2, 3, 0)`,
  };
  for (const [message, code] of Object.entries(FAILURES))
    it(`throws "${message}"`, () => prints(caught(code), [message]));

  it('throws when its peer has gone', async () => {
    const code = `${PAIR}\nclose server\nagain: client.'send'('a')\ngoto again`;
    const { stdout, exitCode } = await runPir(withSockets(caught(code)));
    assert.match(stdout, /^send failed: (Broken pipe|Connection reset by peer|Software caused)/);
    assert.equal(exitCode, 0);
  });

  it('connects to the first address that answers, while tasks run', () =>
    prints(
      `(server, $P0) = listening()
      (listener, address) = listening()
      close server
      $P1 = new 'ResizablePMCArray'
      push $P1, $P0
      push $P1, address
      start('idle', $P1)
      client = new 'Socket'
      client.'socket'(2, 1, 6)
      client.'connect'($P1)
      server = listener.'accept'()
      client.'send'('second')
      ${said("server.'recv'()")}`,
      ['second'],
      '.sub idle\n.param pmc data\n.end',
    ));

  it('is closed when the program ends', async () => {
    const { stdout } = await runPir(withSockets('(listener, address) = listening()\nsay address'));
    const [error] = await once(connect(Number(stdout.split(':')[1]), '127.0.0.1'), 'error');
    assert.equal(error.code, 'ECONNREFUSED');
  });

  it('carries more than its buffers hold from one task to another, under any schedule', () =>
    fc.assert(
      fc.asyncProperty(fc.nat(), fc.integer({ min: 1, max: 2_000_000 }), (scheduleSeed, size) =>
        prints(
          `${PAIR}
          start('writer', client)
          $I0 = 0
        more:
          $S0 = server.'recv'()
          $I1 = length $S0
          $I0 += $I1
          if $I1 goto more
          say $I0`,
          [8 * size],
          `.sub writer
            .param pmc client
            $S0 = repeat 'a', ${size}
            ${"client.'send'($S0)\n".repeat(8)}
            close client
          .end`,
          { scheduleSeed },
        ),
      ),
      { seed: 1, numRuns: 3 },
    ));
});

describe('poll and Select', () => {
  it('poll times out, and then sees data, also in the buffer', () =>
    prints(
      `${PAIR}
      ${said("server.'poll'(1, 0, 1000)")}
      ${said("server.'poll'(3, 0, 0)")}
      client.'send'('ab')
      ${said("server.'poll'(1, 20, 0)")}
      server.'read'(1)
      ${said("server.'poll'(1, 0, 0)")}`,
      [0, 2, 1, 1],
    ));

  it('Select gives the values of the ready handles, and lets other tasks run', () =>
    prints(
      `${PAIR}
      $P0 = new 'Select'
      $P0.'update'(server, 'server', 1)
      $P0.'update'(listener, 'listener', 1)
      $P0.'update'(client, 'client', 3)
      start('writer', client)
      $P1 = $P0.'can_read'(20000000)
      ${said("join ' ', $P1")}
      $P0.'remove'(server)
      $P1 = $P0.'select'(0)
      $P2 = $P1[0]
      ${said("join ' ', $P2")}
      $P2 = $P1[1]
      ${said("join ' ', $P2")}`,
      ['server', '', 'client'],
      ".sub writer\n.param pmc client\nclient.'send'('a')\n.end",
    ));
});

describe('the socket ops of older releases', () => {
  it('connect, send and receive, and give -1 for a failure', () =>
    prints(
      `socket listener, 2, 1, 6
      sockaddr $S0, 0, '127.0.0.1'
      bind $I0, listener, $S0
      listen $I1, listener, 1
      $S1 = listener.'local_address'()
      $S1 = substr $S1, 10
      $I2 = $S1
      sockaddr $S0, $I2, '127.0.0.1'
      socket client, 2, 1, 6
      bind $I2, client, $S0
      connect $I3, client, $S0
      accept server, listener
      send $I4, client, 'old'
      poll $I5, server, 1, 20, 0
      recv $I6, server, $S2
      ${[0, 1, 2, 3, 4, 5, 6].map((index) => `say $I${index}`).join('\n')}
      say $S2`,
      [0, 0, -1, 0, 3, 1, 3, 'old'],
    ));
});
