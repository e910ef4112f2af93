import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { CodeCache } from '../../server/src/cli/cache/code-cache';
import { CacheEntry, cacheFolder } from '../../server/src/cli/cache/entry';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';

describe('the code cache', () => {
  const folderWith = temporaryFolders();
  let folder: string;
  let cache: string;
  beforeEach(() => {
    folder = folderWith({});
    cache = join(folder, 'cache');
  });

  function assertRuns(cacheDir = cache, otherSubs = '') {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [installedPath('dist', 'pir.js'), 'run', '-'],
      {
        cwd: folder,
        input: `.sub main\n  say "hello"\n.end\n${otherSubs}`,
        env: { ...process.env, PIR_CACHE_DIR: cacheDir },
        encoding: 'utf8',
      },
    );
    assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: 'hello\n', stderr: '' });
  }

  function runFile(text, nodeOptions = []) {
    const program = join(folder, 'main.pir');
    if (text !== undefined) fs.writeFileSync(program, text);
    const env = { ...process.env, PIR_CACHE_DIR: cache };
    const command = [...nodeOptions, installedPath('dist', 'pir.js'), 'run', program];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { env, encoding: 'utf8' });
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
    return stdout;
  }

  const entriesOf = (bundle) => fs.readdirSync(cache).filter((name) => name.startsWith(bundle));

  function entryOf(bundle) {
    const names = entriesOf(bundle);
    assert.equal(names.length, 1);
    return join(cache, names[0]);
  }

  it('is written by the first run, and V8 accepts it in the next', () => {
    const writingTimes = () => ['run', 'front-end'].map((bundle) => fs.statSync(entryOf(bundle)).mtimeMs);
    assertRuns();
    const written = writingTimes();
    assertRuns();
    assert.deepEqual(writingTimes(), written);
  });

  it('grows once for a large program, and then serves small ones too', () => {
    const large = `.sub filler\n${'inc $I0\n'.repeat(16_000)}.end\n`;
    assertRuns();
    const small = fs.statSync(entryOf('run'));
    assertRuns(cache, large);
    const grown = fs.statSync(entryOf('run'));
    assert.ok(grown.size > small.size);
    assertRuns(cache, large);
    assertRuns();
    assert.equal(fs.statSync(entryOf('run')).mtimeMs, grown.mtimeMs);
  });

  it('grows for a program with new ops, and keeps what it had', () => {
    const joining = '.sub first :init\n  $P0 = split "", "ab"\n  $S0 = join "-", $P0\n.end\n';
    const hashing = '.sub first :init\n  $P0 = new "Hash"\n  $P0["a"] = 1\n.end\n';
    let size = 0;
    for (const otherSubs of ['', joining, hashing]) {
      assertRuns(cache, otherSubs);
      assert.ok(fs.statSync(entryOf('run')).size > size);
      size = fs.statSync(entryOf('run')).size;
    }
    const written = fs.statSync(entryOf('run')).mtimeMs;
    assertRuns(cache, joining);
    assert.equal(fs.statSync(entryOf('run')).mtimeMs, written);
  });

  it('has nothing of the front end from a run that compiled nothing', () => {
    const escaping = '  $P0 = box "a\\\\tb"\n  $S0 = $P0.unescape("ascii")\n  say $S0';
    assert.equal(runFile(`.sub main\n${escaping}\n.end\n`), 'a\tb\n');
    fs.rmSync(entryOf('front-end'));
    assert.equal(runFile(), 'a\tb\n');
    assert.deepEqual(entriesOf('front-end'), []);
    assert.equal(runFile('.sub main\n  say 22\n.end\n'), '22\n');
    assert.equal(entriesOf('front-end').length, 1);
  });

  describe('in a large program that first needs the front end midway', () => {
    function runWithLibrary(greeting, nodeOptions) {
      const library = join(folder, 'library.pir');
      const loading = `.sub main\n  load_bytecode '${library}'\n${'inc $I0\n'.repeat(16_000)}.end\n`;
      const isFirst = !fs.existsSync(library);
      fs.writeFileSync(library, `.sub first :load\n  print '${greeting}'\n.end\n`);
      return runFile(isFirst ? loading : undefined, nodeOptions);
    }

    it('serves the front end', () => {
      assert.equal(runWithLibrary('early'), 'early');
      const written = fs.statSync(entryOf('front-end')).mtimeMs;
      assert.equal(runWithLibrary('late'), 'late');
      assert.equal(fs.statSync(entryOf('front-end')).mtimeMs, written);
    });

    it("leaves V8's flags as they were", () => {
      // The tag holds a hash of the flags.
      const preload = join(folder, 'print-tag.cjs');
      fs.writeFileSync(
        preload,
        `process.on('exit', () => require('fs').writeSync(1, String(require('v8').cachedDataVersionTag())));`,
      );
      const printingTag = ['--require', preload];
      const tunedForLarge = runWithLibrary('', printingTag);
      assert.equal(runWithLibrary('late', printingTag), `late${tunedForLarge}`);
      assert.notEqual(runFile('.sub main\n.end\n', printingTag), tunedForLarge);
    });
  });

  it('is not filled by bundles of two builds', () => {
    const installed = (...parts) => join(folder, 'installed', ...parts);
    fs.mkdirSync(installed('dist'), { recursive: true });
    for (const path of ['package.json', 'dist/pir.js', 'dist/run.js'])
      fs.copyFileSync(installedPath(path), installed(path));
    const frontEnd = fs.readFileSync(installedPath('dist', 'front-end.js'), 'latin1');
    fs.writeFileSync(installed('dist', 'front-end.js'), frontEnd.replace(/\w{32}\n$/, '0'.repeat(32)));
    const { status, stderr } = spawnSync(process.execPath, [installed('dist', 'pir.js'), 'run', '-'], {
      input: '.sub main\n.end\n',
      env: { ...process.env, PIR_CACHE_DIR: cache },
      encoding: 'utf8',
    });
    assert.equal(status, 1);
    assert.match(stderr, /^pir: .*front-end\.js is from another build; .*\n$/);
    assert.ok(!fs.existsSync(cache));
  });

  it('replaces an entry that is damaged or cut short', () => {
    assertRuns();
    const sound = fs.readFileSync(entryOf('run'));
    for (const damaged of [
      Buffer.from(sound).fill(0xff, 5000, 9000),
      sound.subarray(0, 9000),
      Buffer.alloc(0),
    ]) {
      fs.writeFileSync(entryOf('run'), damaged);
      assertRuns();
      assert.ok(!fs.readFileSync(entryOf('run')).equals(damaged));
    }
  });

  it('is done without when it is off or has no place', () => {
    fs.writeFileSync(cache, 'a file');
    assertRuns();
    assertRuns('');
    assert.deepEqual(fs.readdirSync(folder), ['cache']);
  });

  it('ignores an entry that others could have written', function () {
    if (process.platform === 'win32') this.skip();
    const entry = new CodeCache(cache, 'key');
    const code = Buffer.from('some\ncode');
    entry.write(['say_s', 'end'], () => code);
    assert.equal(fs.statSync(entryOf('key')).mode & 0o077, 0);
    assert.deepEqual(entry.read(), { code, features: ['say_s', 'end'] });
    fs.chmodSync(entryOf('key'), 0o666);
    assert.equal(entry.read(), undefined);
  });

  it('keeps a bounded number of entries, and leaves other files alone', () => {
    fs.writeFileSync(join(folder, 'notes.txt'), '');
    for (let key = 0; key < 30; key++)
      new CodeCache(folder, `key${key}`).write([], () => Buffer.from('code'));
    assert.equal(fs.readdirSync(folder).length, 17);
    assert.ok(fs.existsSync(join(folder, 'notes.txt')));
  });

  it('removes what a killed run left, but not what another run is writing', () => {
    new CacheEntry(folder, 'program', '.syntax').write(() => {
      const [unfinished] = fs.readdirSync(folder);
      const abandoned = join(folder, `other-${unfinished}`);
      fs.writeFileSync(abandoned, '');
      fs.utimesSync(abandoned, 1000, 1000);
      new CodeCache(folder, 'key').write([], () => Buffer.from('code'));
      return Buffer.from('trees');
    });
    assert.deepEqual(fs.readdirSync(folder).sort(), ['key.v8-code', 'program.syntax']);
  });

  it("lies in each platform's cache folder", () => {
    const home = resolve('/home/ann');
    const under = (...parts: string[]) => join(home, ...parts, 'pir-tools', 'code');
    assert.equal(cacheFolder({ HOME: home }, 'linux'), under('.cache'));
    assert.equal(cacheFolder({ XDG_CACHE_HOME: home }, 'linux'), under());
    assert.equal(cacheFolder({ HOME: home }, 'darwin'), under('Library', 'Caches'));
    assert.equal(cacheFolder({ LOCALAPPDATA: home }, 'win32'), under());
    assert.equal(cacheFolder({}, 'linux'), undefined);
  });
});
