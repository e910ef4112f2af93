import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { installedPath } from '../../server/src/source/platform/installation';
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

  it('pauses a server whose tasks all wait, and goes back to a request that has been answered', async () => {
    const server = readFileSync(installedPath('examples', 'http', 'server.pir'), 'utf8');
    const run = debug({ 'main.pir': server });
    await run.launch();
    await run.send('configurationDone');
    while (!run.output.stdout.endsWith('\n')) await once(run.client, 'output');
    const url = run.output.stdout.replace('Listening on ', '').trim();
    const answerTo = async (path) => (await fetch(url + path)).text();
    assert.equal(await answerTo('/first'), 'You asked for /first\n');
    assert.equal(await answerTo('/second'), 'You asked for /second\n');
    assert.match(await run.go('pause'), /^pause/);

    const line = server.split('\n').findIndex((each) => each.includes("split ' '")) + 1;
    await run.setBreakpoints('main.pir', line);
    for (const path of ['second', 'first']) {
      assert.equal(await run.go('reverseContinue'), `breakpoint: answer main.pir:${line}`);
      assert.match((await run.values('Locals')).request, new RegExp(`^"GET /${path} `));
    }
    await run.setBreakpoints('main.pir');
    await run.send('continue');
    assert.equal(await answerTo('/third'), 'You asked for /third\n');
  });
});
