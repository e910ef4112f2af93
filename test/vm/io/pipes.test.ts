import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assertPrints, runPir } from '../run-pir';

const posixDescribe = process.platform === 'win32' ? describe.skip : describe;
const opening = (command, mode) => `$P0 = new 'FileHandle'\n$P0.'open'('${command}', '${mode}')`;

posixDescribe('pipes', () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'pir-pipes-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  /** A command that waits until the other task of `withTask` has run. */
  const awaitingTask = () => `until [ -e "${folder}/go" ]; do sleep 0.01; done`;
  const withTask = (body) => `
.sub main :main
  .const 'Sub' other = 'other'
  $P9 = new 'Task', other
  schedule $P9
  ${body}
.end
.sub other
  $P0 = new 'FileHandle'
  $P0.'open'('${folder}/go', 'w')
.end`;

  it('read an endless command', () =>
    assertPrints(`${opening('yes', 'rp')}\n$S0 = $P0.'readline'()\nprint $S0\n$P0.'close'()`, ['y']));

  it('end a program that goes on writing after the command has ended', async () => {
    const { exitCode } = await runPir(
      `${opening('true', 'wp')}\nsleep 0.1\nagain: print $P0, 'a'\ngoto again`,
    );
    assert.equal(exitCode, 141);
  });

  it('keep output and errors in order', () =>
    assertPrints(
      `${opening('echo 1; echo 2 >&2; echo 3', 'rp')}\n$S0 = $P0.'readall'()\nprint $S0`,
      [1, 2, 3],
    ));

  it('let a command use its streams by name', async () => {
    await assertPrints(`${opening('echo 1 >/dev/stderr', 'rp')}\n$S0 = $P0.'readall'()\nprint $S0`, [1]);
    await assertPrints(
      `${opening('sleep 0.05; cat /dev/stdin', 'wp')}\nprint $P0, "2\\n"\n$P0.'close'()`,
      [2],
    );
  });

  it('start a command that is written to at once', () =>
    assertPrints(
      `${opening(`read word; echo $word >"${folder}/go"; cat`, 'wp')}
      print $P0, "early\\n"
      $P0.'flush'()
      $I0 = spawnw '${awaitingTask()}'
      say 'started'`,
      ['started'],
    ));

  it('let other tasks run during a read', () =>
    assertPrints(
      withTask(`${opening(`${awaitingTask()}; echo read`, 'rp')}\n$S0 = $P0.'readline'()\nprint $S0`),
      ['read'],
    ));

  it('let other tasks run during writes that would block', () =>
    assertPrints(
      withTask(`${opening(`${awaitingTask()}; wc -c | tr -d " "`, 'wp')}
        $S0 = repeat 'a', 1000000
        ${'print $P0, $S0\n'.repeat(5)}
        $P0.'close'()`),
      [5000000],
    ));

  it('let other tasks run during close', () =>
    assertPrints(
      withTask(
        `${opening(`${awaitingTask()}; exit 3`, 'rp')}\n$P0.'close'()\n$I0 = $P0.'exit_status'()\nsay $I0`,
      ),
      [3],
    ));

  it('let other tasks run during spawnw, which runs its command once', () =>
    assertPrints(withTask(`$I0 = spawnw 'echo once; ${awaitingTask()}; exit 2'\nsay $I0`), ['once', 512]));
});
