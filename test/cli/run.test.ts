import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { version } from '../../package.json';
import { installedPath } from '../../server/src/source/platform/installation';

const FILES = {
  'echo.pir': ".sub main :main\n.param pmc argv\n$S0 = join '|', argv\nsay $S0\n.end\n",
  'uses.pir': ".include 'n.pasm'\n.sub main :main\nload_bytecode 'Shout.pbc'\nshout(.N)\n.end\n",
  'include/n.pasm': '.macro_const N 7\n',
  'library/Shout.pir': ".sub shout\n.param int n\nprint n\nsay '!'\n.end\n",
  'assembly.txt': 'set I0, 4\nsay I0\nend\n',
  'hoard.pir': ".sub main :main\nmore: $P1 = new 'Hash'\n$P1['rest'] = $P0\n$P0 = $P1\ngoto more\n.end\n",
  'huge.pir': ".sub main :main\n$S0 = 'x'\nmore: $S0 .= $S0\ngoto more\n.end\n",
  'broken.pir': '.sub main :main\n  say 1\n  $I0 = = 1\n.end\n',
};

describe('pir run', () => {
  let folder;
  const pir = (args, options = {}) =>
    spawnSync(process.execPath, [installedPath('dist', 'pir.js'), ...args], {
      cwd: folder,
      encoding: 'utf8',
      ...options,
    });

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'pir run é'));
    for (const [name, text] of Object.entries(FILES)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
  });
  after(() => rmSync(folder, { recursive: true }));

  it('lets Node end in its own way, since ending at once can hang on a newer V8', () => {
    const preload = "process.once('beforeExit', () => console.log('idle'));";
    const env = {
      ...process.env,
      NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(preload)}`,
    };
    const { status, stdout } = pir(['run', '-'], { env, input: '.sub main\nsay 1\nexit 3\n.end\n' });
    assert.deepEqual({ status, stdout }, { status: 3, stdout: '1\nidle\n' });
  });

  it('takes a tier from --tier or PIR_TIER, and names the choices for any other', () => {
    const withTier = (name) => ({ env: { ...process.env, PIR_TIER: name } });
    assert.equal(pir(['run', '--tier', 'packed', 'echo.pir', 'a'], withTier('none')).stdout, 'echo.pir|a\n');
    for (const refused of [
      pir(['run', '--tier', 'none', 'echo.pir']),
      pir(['run', 'echo.pir'], withTier('none')),
    ]) {
      assert.equal(refused.status, 2);
      assert.match(refused.stderr, /auto, packed, compiled, direct, debug/);
    }
  });

  it("takes the extension's pipes for a terminal, and keeps errors in order with the output", () => {
    const input = `.sub main
      $P0 = getstdout
      $I0 = $P0.'isatty'()
      say $I0
      $P1 = getstderr
      print $P1, "oops\\n"
      say 'done'
    .end\n`;
    const { stdout } = pir(['run', '-'], { env: { ...process.env, PIR_PIPED_TERMINAL: '1' }, input });
    assert.equal(stdout, '1\noops\ndone\n');
  });

  it("accepts Parrot's tuning flags, and leaves what follows the file to the program", () => {
    const { stdout } = pir([
      'run',
      '-O2',
      '-O3',
      '--optimize=2',
      '-G',
      '-R',
      'fast',
      'echo.pir',
      '-I',
      '--help',
      'a b',
    ]);
    assert.equal(stdout, 'echo.pir|-I|--help|a b\n');
  });

  it('searches the folders given by flags or by the environment', () => {
    assert.equal(pir(['run', '-I', 'include', '-Llibrary', 'uses.pir']).stdout, '7!\n');
    const env = { ...process.env, PARROT_INCLUDE: 'include', PARROT_LIBRARY: 'library' };
    assert.equal(pir(['run', 'uses.pir'], { env }).stdout, '7!\n');
  });

  it('reads standard input, and PASM under any name', () => {
    assert.equal(pir(['run', '-', 'x'], { input: FILES['echo.pir'] }).stdout, '-|x\n');
    assert.equal(pir(['run', '-a', 'assembly.txt']).stdout, '4\n');
  });

  it('expands standard input with -E, as PASM after -a', () => {
    const input = '.macro_const N 7\nsay .N\n$I0 = 1\n';
    assert.equal(pir(['run', '-E', '-'], { input }).stdout, 'say 7\n$I0 = 1\n');
    assert.match(pir(['run', '-E', '-a', '-'], { input }).stderr, /^-:3:1: error: This is PIR/);
  });

  it('reports a compile error or a missing file, and runs nothing', () => {
    const broken = pir(['run', 'broken.pir']);
    assert.deepEqual([broken.status, broken.stdout], [1, '']);
    assert.match(broken.stderr, /^error:imcc:[^]*broken\.pir:3:/);
    const missing = pir(['run', 'absent.pir']);
    assert.equal(missing.status, 1);
    assert.match(missing.stderr, /absent\.pir: there is no such file/);
  });

  it('reports where memory ran out', () => {
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=100' };
    const hoard = pir(['run', 'hoard.pir'], { env });
    // Both the growth of the hash and the turn of the loop look at the heap.
    assert.match(hoard.stderr, /^Out of memory.*\ncurrent instr.: 'main' pc \d+ \(hoard\.pir:[35]\)\n$/);
    assert.equal(hoard.status, 1);
    assert.match(pir(['run', 'huge.pir']).stderr, /^Failed allocation.*\n.*\(huge\.pir:3\)\n$/);
  });

  it('traces each instruction with -t', () => {
    const { stderr } = pir(['run', '-t', '-a', 'assembly.txt']);
    assert.equal(stderr, 'assembly.txt:1: set I0=0, 4\nassembly.txt:2: say I0=4\nassembly.txt:3: end\n');
  });

  it('runs the examples', () => {
    assert.equal(
      pir(['run', installedPath('examples', 'toy', 'collatz.pir')]).stdout,
      '6 reaches 1 in 8 steps\n',
    );
  });

  it('has help and a version, and exits 2 for a wrong call', () => {
    assert.match(pir(['--help']).stdout, /run[^]*check[^]*expand[^]*lsp[^]*dap/);
    assert.equal(pir(['--version']).stdout, `${version}\n`);
    assert.equal(pir(['run', '--no-such-flag', 'echo.pir']).status, 2);
  });
});
