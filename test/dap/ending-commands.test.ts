import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { useDebugRuns } from './client';

const posixDescribe = process.platform === 'win32' ? describe.skip : describe;

const COMMAND = 'echo $PPID >program; sh wait.sh; true';
const STARTS = {
  spawnw: `$I0 = spawnw '${COMMAND}'`,
  'a pipe that is read': `$P0 = new 'FileHandle'\n$P0.'open'('${COMMAND}', 'rp')`,
  'a pipe that is written': `$P0 = new 'FileHandle'\n$P0.'open'('${COMMAND}', 'wp')\n$P0.'close'()`,
  'a command in the background': `$I0 = spawnw 'echo $PPID >program; sh wait.sh >/dev/null 2>&1 &'\nsleep 100`,
};

async function killProgram(run, signal) {
  // A debugged program answers this after it has told the adapter which command has started.
  await run.setBreakpoints('main.pir');
  const terminated = once(run.client, 'terminated');
  process.kill(Number(readFileSync(run.path('program'), 'utf8')), signal);
  await terminated;
}

const ENDINGS = {
  terminate: (run) => run.send('terminate'),
  disconnect: (run) => run.send('disconnect'),
  restart: (run) => run.send('restart', { arguments: { program: run.path('idle.pir') } }),
  "the adapter's death": (run) => run.adapter.kill('SIGKILL'),
  SIGKILL: (run) => killProgram(run, 'SIGKILL'),
  SIGTERM: (run) => killProgram(run, 'SIGTERM'),
};

const CASES = [
  ...Object.keys(ENDINGS).flatMap((ending) => [
    { start: 'spawnw', ending, inTerminal: false },
    { start: 'spawnw', ending, inTerminal: true },
  ]),
  { start: 'a pipe that is read', ending: 'terminate', inTerminal: true, noDebug: true },
  { start: 'a pipe that is written', ending: 'SIGKILL', inTerminal: true },
  { start: 'a command in the background', ending: 'SIGKILL', inTerminal: false, noDebug: true },
];

posixDescribe("the program's commands", () => {
  const debug = useDebugRuns();

  for (const { start, ending, inTerminal, noDebug = false } of CASES) {
    const place = `${inTerminal ? 'a terminal' : 'the console'}${noDebug ? ', without debugging' : ''}`;
    it(`end on ${ending}: ${start} in ${place}`, async () => {
      const run = debug({
        'main.pir': `.sub main :main\n${STARTS[start]}\n.end\n`,
        'idle.pir': '.sub main :main\n.end\n',
        'wait.sh': 'exec 3>alive\nsleep 100\ntrue\n',
      });
      // The reader sees the end of a FIFO only when no process holds it open.
      execFileSync('mkfifo', [run.path('alive')]);
      await (inTerminal ? run.launchInTerminal({}, { noDebug }) : run.launch({ noDebug }));
      await run.send('configurationDone');
      const alive = await open(run.path('alive'));
      await ENDINGS[ending](run);
      assert.equal(await alive.readFile('utf8'), '');
      await alive.close();
    });
  }

  it('end on terminate while the editor reads no output', async () => {
    const run = debug({ 'main.pir': ".sub main :main\n$I0 = spawnw 'yes 3>alive'\n.end\n" });
    execFileSync('mkfifo', [run.path('alive')]);
    await run.launch();
    await run.send('configurationDone');
    run.adapter.stdout.pause();
    const alive = await open(run.path('alive'));
    const terminating = run.send('terminate');
    assert.equal(await alive.readFile('utf8'), '');
    await alive.close();
    run.adapter.stdout.resume();
    await terminating;
  });
});
