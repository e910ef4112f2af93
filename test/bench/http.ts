// The example HTTP server under load, on loopback.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { type Benchmark, millisecondsOf, pirCommand } from './benchmark';

const SERVER = join(__dirname, '../../examples/http/server.pir');
const CLIENTS = 100;
const REQUESTS = 10_000;
const ROUNDS = 3;

async function isAnswered(origin: string, path: string): Promise<boolean> {
  try {
    const request = get(origin + path, { agent: false, signal: AbortSignal.timeout(20_000) });
    const [response] = (await once(request, 'response')) as [IncomingMessage];
    return (await text(response)) === `You asked for ${path}\n`;
  } catch {
    return false;
  }
}

/** Gives the count of requests that got no answer, or a wrong one. */
async function sendRequests(origin: string): Promise<number> {
  let sent = 0;
  let lost = 0;
  const client = async (): Promise<void> => {
    while (sent < REQUESTS) if (!(await isAnswered(origin, `/${sent++}`))) lost++;
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return lost;
}

/** Asked from outside, since a running program answers no messages. */
function residentMb(server: ChildProcess): number {
  if (process.platform === 'win32') {
    const query = `(Get-Process -Id ${server.pid}).WorkingSet64`;
    return Number(execFileSync('powershell', ['-Command', query], { encoding: 'utf8' })) / 2 ** 20;
  }
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', `${server.pid}`], { encoding: 'utf8' })) / 1024;
}

export const httpServer: Benchmark = {
  name: 'http',
  async *run() {
    const server = spawn(process.execPath, [pirCommand, 'run', SERVER], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    try {
      const lines = createInterface(server.stdout);
      const [greeting] = (await once(lines, 'line', { signal: AbortSignal.timeout(20_000) })) as [string];
      const origin = greeting.slice(greeting.indexOf('http://'));
      const sizes: number[] = [];
      let lost = 0;
      for (let round = 1; round <= ROUNDS; round++) {
        const time = await millisecondsOf(async () => (lost += await sendRequests(origin)));
        sizes.push(residentMb(server));
        yield {
          name: `round ${round}: ${REQUESTS} requests from ${CLIENTS} clients`,
          value: time / 1000,
          unit: 's',
        };
        yield { name: `round ${round}: resident memory`, value: sizes[round - 1], unit: 'MB' };
      }
      yield { name: 'lost or wrong', value: lost, unit: 'requests', limit: 0 };
      // The earlier rounds let the heaps reach their working size.
      yield {
        name: 'growth in the last round',
        value: sizes[ROUNDS - 1] - sizes[ROUNDS - 2],
        unit: 'MB',
        limit: 10,
      };
    } finally {
      server.kill();
    }
  },
};
