import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';

const main = (body) => `.sub main :main\n.param pmc argv\n${body}\n.end\n`;
const ECHO = main("$S0 = shift argv\n$S0 = join '|', argv\nsay $S0\nexit 3");
const library = (text) => `.sub f :load\nsay '${text}'\n.end\n`;
/** A Parrot whose executables leave a trace if they are ever run. */
const REAL_TOOL = '#!/bin/sh\necho real\ntouch "$(dirname "$0")/was-run"\n';

describe("standing in for Parrot's tools", () => {
  const folderWith = temporaryFolders();

  function project(files) {
    const folder = folderWith(files);
    const env = {
      ...process.env,
      PARROT_HOME: '',
      PIR_CACHE_DIR: join(folder, "ca'che"),
      XDG_DATA_HOME: join(folder, 'data'),
    };
    const spawn = (command, args, options = {}) =>
      spawnSync(command, args, {
        cwd: folder,
        encoding: 'utf8',
        ...options,
        env: { ...env, ...options.env },
      });
    const pirWith = (options, ...args) =>
      spawn(process.execPath, [installedPath('dist', 'pir.js'), ...args], options);
    return { folder, spawn, pirWith, pir: (...args) => pirWith({}, ...args) };
  }

  it('builds a command, which runs wherever it is moved', () => {
    const { folder, pir, spawn } = project({ 'a.pir': ECHO, 'b.pir': library('b') });
    const build = 'parrot -o a.pbc a.pir && parrot --output=b.pbc b.pir && pbc_merge -o all.pbc a.pbc b.pbc';
    assert.equal(
      pir('exec', 'sh', '-c', `${build} && pbc_to_exe all.pbc && pbc_to_exe -i all.pbc`).stderr,
      '',
    );
    assert.ok(existsSync(join(folder, 'installable_all')));
    const moved = join(folderWith({}), 'the command');
    renameSync(join(folder, 'all'), moved);
    const { stdout, status } = spawn(moved, ['-V', 'two words'], { cwd: dirname(moved) });
    assert.deepEqual([stdout, status], ['-V|two words\n', 3]);
  });

  it('refuses to make a command of what is not bytecode', () => {
    const { folder, pir } = project({ 'a.pbc': 'text' });
    assert.match(pir('launcher', 'a.pbc').stderr, /a\.pbc/);
    assert.equal(pir('launcher', '-o', 'a.pbc', 'a.pbc').status, 2);
    assert.ok(!existsSync(join(folder, 'a')));
  });

  it("gives the command's exit status, or the shell's for one that is missing or killed", () => {
    const { pir } = project({ 'a.pir': ECHO });
    assert.equal(pir('exec', 'parrot', 'a.pir').status, 3);
    assert.equal(pir('exec', 'sh', '-c', 'kill -9 $$').status, 137);
    const { status, stderr } = pir('exec', 'no-such-tool');
    assert.deepEqual([status, stderr], [127, "pir exec: can't run no-such-tool: there is no such command\n"]);
  });

  it('takes the flags that makefiles pass', () => {
    const { folder, pir } = project({ 'a.pir': ECHO });
    for (const flag of ['-V', '--version'])
      assert.match(pir('exec', 'parrot', flag).stdout, /^This is Parrot version 8\.2\.0\b/);
    assert.equal(
      pir('run', '--output-pbc', '--include=.', '--library=.', '--output=a.out', 'a.pir').stderr,
      '',
    );
    assert.equal(pir('run', '-c', 'a.out', 'x').stdout, 'x\n');
    assert.equal(pir('run', '--output-pbc', '-o', 'a.pir', 'a.pir').status, 2);
    pir('run', '-o', 'a.pbc', 'a.pir');
    pir('exec', 'pbc_disassemble', '-b', '-o', 'a.txt', 'a.pbc');
    assert.match(readFileSync(join(folder, 'a.txt'), 'utf8'), /exit 3/);
  });

  it('answers parrot_config in its forms', () => {
    const { pir } = project({});
    const config = (...args) => pir('exec', 'parrot_config', ...args).stdout;
    assert.equal(config('VERSION'), '8.2.0\n');
    assert.equal(config('MAJOR', 'nothing'), "MAJOR => '8'\n no such key: 'nothing'\n");
    assert.match(config('--dump'), /^rm_f => 'rm -f'$/m);
  });

  it('has stand-ins when there is no cache, and leaves none behind', () => {
    const { pirWith } = project({
      'a.pir': main("$S0 = interpinfo 26\nsay $S0\n$S0 .= ' -V'\n$I0 = spawnw $S0"),
    });
    const [path, version] = pirWith({ env: { PIR_CACHE_DIR: '' } }, 'run', 'a.pir').stdout.split('\n');
    assert.match(version, /^This is Parrot/);
    assert.ok(!existsSync(dirname(path)));
  });

  it('sends nobody to Parrot 8 for a library that it has dropped', () => {
    const { pir } = project({ 'a.pir': main("load_bytecode 'Protoobject.pbc'") });
    assert.match(pir('run', 'a.pir').stderr, /release 8 no longer has.*-L\.\n$/);
  });

  describe("with the user's Parrot", () => {
    const LAYOUTS = [
      { name: 'built', bin: 'parrot', runtime: 'parrot/runtime/parrot' },
      { name: 'installed', bin: 'parrot/bin', runtime: 'parrot/lib/parrot/8.10.0' },
    ];
    const SETUP = main(`load_bytecode 'config.pbc'
      $P0 = _config()
      $S0 = $P0['bindir']
      $S0 .= '/parrot'
      $P1 = new 'ResizableStringArray'
      push $P1, $S0
      push $P1, 'uses.pir'
      $I0 = spawnw $P1`);

    for (const { name, bin, runtime } of LAYOUTS) {
      it(`finds a ${name} one in each way, and never runs it`, () => {
        const { folder, pirWith } = project({
          [`${bin}/parrot`]: REAL_TOOL,
          [`${bin}/parrot_config`]: REAL_TOOL,
          [`${runtime}/library/PGE.pir`]: library('PGE'),
          [`${runtime}/library/config.pir`]: library("Parrot's config"),
          'parrot/lib/parrot/8.9.0/library/PGE.pir': library('older'),
          'work/uses.pir': main("load_bytecode 'PGE.pbc'"),
          'work/setup.pir': SETUP,
        });
        for (const tool of ['parrot', 'parrot_config']) chmodSync(join(folder, bin, tool), 0o755);
        const cwd = join(folder, 'work');
        assert.match(
          pirWith({ cwd }, 'run', 'uses.pir').stderr,
          /'PGE.pbc' is one of Parrot's .*PARROT_HOME/,
        );

        const onPath = { PATH: join(folder, bin) + delimiter + process.env.PATH };
        for (const env of [onPath, { PARROT_HOME: join(folder, 'parrot') }]) {
          assert.equal(pirWith({ cwd, env }, 'run', 'setup.pir').stdout, 'PGE\n');
          assert.equal(pirWith({ cwd, env }, 'exec', 'parrot', 'uses.pir').stdout, 'PGE\n');
          assert.match(pirWith({ cwd, env }, 'check', 'uses.pir').stdout, /0 warnings/);
        }
        writeFileSync(join(cwd, 'pir.json'), '{"parrotHome": "../parrot"}');
        assert.equal(pirWith({ cwd, env: { PARROT_HOME: cwd } }, 'run', 'setup.pir').stdout, 'PGE\n');
        assert.ok(!existsSync(join(folder, bin, 'was-run')));
      });
    }

    it('runs its compilers by name, also one that is only an executable', () => {
      const { folder, pir, pirWith } = project({ 'a.pir': ECHO, 'p/lib/parrot/library/x': '' });
      assert.match(pir('exec', 'winxed').stderr, /^winxed\.pbc is one of Parrot's compilers.*PARROT_HOME/);
      pir('run', '-o', 'p/lib/parrot/library/nqp-rx.pbc', 'a.pir');
      const bytecode = readFileSync(join(folder, 'p/lib/parrot/library/nqp-rx.pbc'));
      mkdirSync(join(folder, 'p/bin'));
      writeFileSync(
        join(folder, 'p/bin/winxed'),
        Buffer.concat([Buffer.from('ELF'), bytecode, Buffer.from('end')]),
      );
      const options = { env: { PARROT_HOME: 'p' } };
      for (const name of ['parrot-nqp', 'winxed']) {
        assert.equal(pirWith(options, 'exec', name, '-e', 'x').stdout, '-e|x\n');
        assert.equal(pirWith(options, 'run', `${name}.pbc`, 'y').stdout, 'y\n');
      }
    });

    it("applies the working folder's pir.json to a compiler that lies elsewhere", () => {
      const { folder, pirWith } = project({
        'compiler/main.pir': main("load_bytecode 'mine.pbc'"),
        'work/pir.json': '{"libraryPaths": ["lib"]}',
        'work/lib/mine.pir': library('mine'),
      });
      const run = () => pirWith({ cwd: join(folder, 'work') }, 'run', '../compiler/main.pir').stdout;
      assert.equal(run(), 'mine\n');
      writeFileSync(join(folder, 'compiler/pir.json'), '{}');
      assert.equal(run(), 'mine\n');
    });
  });
});
