import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';
import { useDebugRuns } from '../dap/client';

const pir = (cwd, ...args) =>
  spawnSync(process.execPath, [installedPath('dist', 'pir.js'), ...args], {
    cwd,
    encoding: 'utf8',
    timeout: 60_000,
  });
const MAIN = '.sub main :main\n  greet()\n  say "done"\n.end\n';
const GREET = ".sub greet\n  say 'hello'\n.end\n";

describe('pir merge', () => {
  const folderWith = temporaryFolders();
  const debug = useDebugRuns();

  it('links files, with -I and -L, and warns on standard error', () => {
    const folder = folderWith({
      'main.pir': MAIN + ".sub early :immediate\n  load_bytecode 'tool.pbc'\n.end\n.sub twice\n.end\n",
      'b.pir': ".include 'greet.inc'\n.sub twice\n.end\n",
      'headers/greet.inc': GREET,
      'tools/tool.pir': ".sub tool :load\n  say 'building'\n.end\n",
    });
    const { status, stdout, stderr } = pir(
      folder,
      'merge',
      '-I',
      'headers',
      '-L',
      'tools',
      '-o',
      'all.pbc',
      'main.pir',
      'b.pir',
    );
    assert.deepEqual(
      [status, stdout, stderr],
      [0, 'building\n', "b.pir:2: warning: the sub 'twice' is already defined at main.pir:8\n"],
    );
    assert.equal(pir(folder, 'run', 'all.pbc').stdout, 'hello\ndone\n');
  });

  it('adds to a file that is its own input', () => {
    const folder = folderWith({ 'main.pir': MAIN, 'greet.pir': GREET });
    pir(folder, 'merge', '-o', 'all.pbc', 'greet.pir');
    pir(folder, 'merge', '-o', 'all.pbc', 'all.pbc', 'main.pir');
    assert.equal(pir(folder, 'run', 'all.pbc').stdout, 'hello\ndone\n');
  });

  it('says why it fails, and leaves the output as it was', () => {
    const files = {
      'all.pbc': 'the last build',
      'main.pir': MAIN,
      'slip.pir': '.sub f\n  prnt 1\n.end\n',
      'dies.pir': ".sub f :immediate\n  die 'no table'\n.end\n",
      'exits.pir': '.sub f :immediate\n  exit 0\n.end\n',
      'greet.pbc': 'damaged, though its source is beside it',
      'greet.pir': GREET,
    };
    const folder = folderWith(files);
    for (const [args, expectedStatus, message] of [
      ['-o all.pbc main.pir slip.pir', 1, /slip\.pir:2:3: error/],
      ['-o all.pbc main.pir dies.pir', 1, /no table[^]*dies\.pir:2/],
      ['-o all.pbc main.pir exits.pir', 1, /exits\.pir could not be compiled: .* exited/],
      ['-o all.pbc main.pir greet.pbc', 1, /Can't read the bytecode in greet\.pbc/],
      ['-o nowhere/all.pbc main.pir', 1, /can't write nowhere.all\.pbc/],
      ['-o all.pbc main.pir absent.pir', 2, /absent\.pir: no such file/],
      ['-o main.pir greet.pir', 2, /must end in \.pbc/],
      ['main.pir', 2, /--output/],
    ]) {
      const { status, stderr } = pir(folder, 'merge', ...args.split(' '));
      assert.match(stderr, message);
      assert.equal(status, expectedStatus, args);
    }
    const left = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
    assert.deepEqual(Object.fromEntries(left), files);
  });

  it('gives a file that can be debugged, with annotations only in their own input', async () => {
    const run = debug({
      'lib/greet.pir':
        ".sub greet\n  .annotate 'file', 'greet.src'\n  .annotate 'line', 2\n  say 'hello'\n.end\n",
      'lib/greet.src': 'one\ntwo\n',
      'main.pir': MAIN,
    });
    // Compiled in another folder, so that it names its source differently.
    pir(run.path('lib'), 'run', '-o', 'greet.pbc', 'greet.pir');
    pir(run.folder, 'merge', '-o', 'all.pbc', 'lib/greet.pbc', 'main.pir');
    assert.match(
      pir(run.folder, 'disasm', 'all.pbc').stdout,
      /^\.sub "main" :main\n# The annotation "file" ends here/m,
    );
    await run.launch({ program: 'all.pbc' });
    await run.setBreakpoints('lib/greet.src', 2);
    await run.setBreakpoints('main.pir', 3);
    assert.equal(await run.start(), 'breakpoint: greet greet.src:2');
    assert.deepEqual(await run.stack(), ['greet greet.src:2', 'main main.pir:2']);
    assert.equal(await run.go(), 'breakpoint: main main.pir:3');
    assert.equal(await run.go(), 'ended');
    assert.equal(run.output.stdout, 'hello\ndone\n');
  });
});
