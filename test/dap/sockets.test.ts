import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { useDebugRuns } from './client';

const ECHO = `
.sub main :main
  $P0 = new 'Socket'
  $P0.'socket'(2, 1, 6)
  $P1 = $P0.'sockaddr'('127.0.0.1', 0)
  $P0.'bind'($P1)
  $P0.'listen'(1)
  $P1 = $P0.'local_address'()
  say $P1
  $P2 = $P0.'accept'()
  $S0 = $P2.'readline'()
  $P2.'send'($S0)
  $P2.'close'()
.end
`;

describe('a debugged program that waits for a socket', () => {
  const debug = useDebugRuns();

  it('can be paused and given breakpoints, and goes back without sending twice', async () => {
    const run = debug({ 'main.pir': ECHO });
    await run.launch();
    await run.send('configurationDone');
    while (!run.output.stdout.endsWith('\n')) await once(run.client, 'output');
    await run.setBreakpoints('main.pir', 12);
    assert.equal(await run.go('pause'), 'pause: main main.pir:9');

    const client = connect(Number(run.output.stdout.split(':')[1]), '127.0.0.1');
    client.write('hello\n');
    const answer = text(client);
    assert.equal(await run.go(), 'breakpoint: main main.pir:12');
    await run.setBreakpoints('main.pir', 10);
    assert.equal(await run.go('reverseContinue'), 'breakpoint: main main.pir:10');
    assert.equal(await run.go(), 'ended');
    assert.equal(await answer, 'hello\n');
  });
});
