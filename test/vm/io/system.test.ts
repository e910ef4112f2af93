import assert from 'node:assert/strict';
import { assertDies, assertPrints, runPir } from '../run-pir';
import { itOnPosix, scratchFolder } from './scratch-folder';

describe('processes', () => {
  const { program, read } = scratchFolder();

  it('gives the exit code of a command in the second byte', () =>
    assertPrints(`$I0 = spawnw 'exit 3'\n say $I0`, [768]));

  it('gives 255 for a program that is not there', () =>
    assertPrints(`$P0 = split ' ', './no-such-program a'\n $I0 = spawnw $P0\n $I0 /= 256\n say $I0`, [255]));

  itOnPosix('passes the words of an array as they are, after earlier output', () =>
    assertPrints(`say 'first'\n $P0 = split ',', 'echo,$A; *'\n $I0 = spawnw $P0`, ['first', '$A; *']),
  );

  itOnPosix('reads the output and errors of a command', () =>
    assertPrints(
      program(`
        $P0 = new 'Env'
        $P0['PIR_GREETING'] = 'hello'
        $P0 = open 'echo $PIR_GREETING; echo oops >&2; exit 4', 'rp'
        $S0 = $P0.'readall'()
        print $S0
        close $P0
        $I0 = $P0.'exit_status'()
        say $I0`),
      ['hello', 'oops', 4],
    ),
  );

  itOnPosix('writes to a command, in the working directory', async () => {
    await assertPrints(program(`$P0 = open 'cat > f', 'wp'\n print $P0, 'piped'\n close $P0`), []);
    assert.equal(read('f'), 'piped');
  });

  it('cannot tell in a pipe', () =>
    assertDies(
      program(`$P0 = open 'exit', 'rp'\n $I0 = tell $P0`),
      "Method 'tell' not implemented for type Pipe",
    ));
});

describe('Env', () => {
  it('sets, lists and deletes variables, for the program alone', async () => {
    await assertPrints(
      `$P0 = new 'Env'
      $P0['PIR_KEPT'] = 'a'
      $P0['PIR_GONE'] = 'b'
      delete $P0['PIR_GONE']
      $I0 = exists $P0['PIR_GONE']
      say $I0
      $P1 = iter $P0
    next:
      $S0 = shift $P1
      if $S0 != 'PIR_KEPT' goto next
      $P2 = $P0[$S0]
      say $P2`,
      [0, 'a'],
    );
    assert.equal(process.env.PIR_KEPT, undefined);
  });

  it('ignores a name with an equals sign', () =>
    assertPrints(`$P0 = new 'Env'\n $P0['a=b'] = 'c'\n $I0 = exists $P0['a=b']\n say $I0`, [0]));
});

describe('time and system facts', () => {
  const withLibrary = (body) => `.loadlib 'sys_ops'\n${body}`;
  const fieldsOf = (op, seconds) => withLibrary(`$P0 = ${op} ${seconds}\n $S0 = join ' ', $P0\n say $S0`);

  it('tells the time in seconds', async () => {
    const { stdout } = await runPir('$I0 = time\n say $I0\n $N0 = time\n say $N0');
    const [whole, fine] = stdout.split('\n').map(Number);
    assert.ok(Number.isInteger(whole) && whole <= fine);
    assert.ok(Math.abs(fine - Date.now() / 1000) < 3600);
  });

  it('refuses a negative sleep', () => assertDies('sleep -1', 'Cannot go back in time'));

  it('writes and splits a time', async () => {
    await assertPrints(withLibrary('$S0 = gmtime 1000000000\n print $S0'), ['Sun Sep  9 01:46:40 2001']);
    await assertPrints(fieldsOf('decodetime', 1000000000), ['40 46 1 9 9 2001 0 251 0']);
  });

  it('follows the local zone', async () => {
    const { TZ } = process.env;
    process.env.TZ = 'America/New_York';
    try {
      await assertPrints(fieldsOf('decodelocaltime', 1000000000), ['40 46 21 8 9 2001 6 250 1']);
      await assertPrints(withLibrary('$S0 = localtime 0\n print $S0'), ['Wed Dec 31 19:00:00 1969']);
    } finally {
      if (TZ === undefined) delete process.env.TZ;
      else process.env.TZ = TZ;
    }
  });

  it('describes the system', () =>
    assertPrints(
      withLibrary('$I0 = sysinfo 19\n say $I0\n $I0 = sysinfo 0\n say $I0\n $S0 = sysinfo 30\n say $S0'),
      [2n ** 63n - 1n, -1, process.platform === 'win32' ? 'MSWin32' : process.platform],
    ));

  it('words error numbers', () =>
    assertPrints('$S0 = err 13\n say $S0\n $S0 = err 999\n say $S0', [
      'Permission denied',
      'Unknown error 999',
    ]));
});
