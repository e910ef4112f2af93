import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

const PIR = join(__dirname, '../../dist/pir.js');

describe('pir run, while a program waits', () => {
  let folder;
  let child;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'pir-waiting-'))));
  afterEach(() => {
    child?.kill();
    rmSync(folder, { recursive: true });
  });

  const start = (path) => (child = spawn(process.execPath, [PIR, 'run', path]));
  const firstOutput = async () => String((await once(child.stdout, 'data'))[0]);
  function startText(source) {
    writeFileSync(join(folder, 'main.pir'), source);
    start(join(folder, 'main.pir'));
  }

  it('runs other tasks until standard input comes', async () => {
    startText(`.sub main :main
      .const 'Sub' other = 'other'
      $P0 = new 'Task', other
      schedule $P0
      $P1 = getstdin
      $S0 = $P1.'readall'()
      print $S0
    .end
    .sub other
      say 'meanwhile'
    .end\n`);
    assert.equal(await firstOutput(), 'meanwhile\n');
    const input = 'typed\n'.repeat(50_000);
    child.stdin.end(input);
    assert.equal(await text(child.stdout), input);
  });

  (process.platform === 'win32' ? it.skip : it)('ends a command that was left running', async () => {
    startText(
      ".sub main :main\n$P0 = new 'FileHandle'\n$P0.'open'('exec sleep 1000', 'rp')\n$I0 = $P0[0]\nsay $I0\n.end\n",
    );
    const [output] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    assert.equal(child.exitCode, 0);
    assert.throws(() => process.kill(Number(output), 0), { code: 'ESRCH' });
  });

  it('serves HTTP with the example', async () => {
    start(join(__dirname, '../../examples/http/server.pir'));
    const [origin] = /http:\S+/.exec(await firstOutput());
    assert.equal(await (await fetch(`${origin}/page`)).text(), 'You asked for /page\n');
    assert.equal((await fetch(origin, { method: 'DELETE' })).status, 501);
  });
});
