import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { CacheEntry } from '../../server/src/cli/cache/entry';
import { cacheFolder } from '../../server/src/source/platform/user-folders';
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

  function assertRuns(cacheDir = cache) {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [installedPath('dist', 'pir.js'), 'run', '-'],
      {
        cwd: folder,
        input: '.sub main\n  say "hello"\n.end\n',
        env: { ...process.env, PIR_CACHE_DIR: cacheDir },
        encoding: 'utf8',
      },
    );
    assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: 'hello\n', stderr: '' });
  }

  const entriesOf = (bundle) => fs.readdirSync(cache).filter((name) => name.startsWith(bundle));

  function entryOf(bundle) {
    const names = entriesOf(bundle);
    assert.equal(names.length, 1);
    return join(cache, names[0]);
  }

  it('is written by the first run, and V8 accepts it in the next', () => {
    assertRuns();
    const written = fs.statSync(entryOf('run')).mtimeMs;
    assertRuns();
    assert.equal(fs.statSync(entryOf('run')).mtimeMs, written);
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
    const entry = new CacheEntry(cache, 'key', '.v8-code');
    const code = Buffer.from('some\ncode');
    entry.write(() => code);
    assert.equal(fs.statSync(entryOf('key')).mode & 0o077, 0);
    assert.deepEqual(entry.read(), code);
    fs.chmodSync(entryOf('key'), 0o666);
    assert.equal(entry.read(), undefined);
  });

  it('keeps a bounded number of entries, and leaves other files alone', () => {
    fs.writeFileSync(join(folder, 'notes.txt'), '');
    for (let key = 0; key < 30; key++) fs.writeFileSync(join(folder, `key${key}.v8-code`), '');
    assertRuns(folder);
    assert.equal(fs.readdirSync(folder).length, 17);
    assert.ok(fs.existsSync(join(folder, 'notes.txt')));
  });

  it('removes what a killed run left, but not what another run is writing', () => {
    new CacheEntry(folder, 'program', '.syntax').write(() => {
      const [unfinished] = fs.readdirSync(folder);
      const abandoned = join(folder, `other-${unfinished}`);
      fs.writeFileSync(abandoned, '');
      fs.utimesSync(abandoned, 1000, 1000);
      assertRuns(folder);
      return Buffer.from('trees');
    });
    assert.deepEqual(fs.readdirSync(folder).map(extname).sort(), ['.syntax', '.v8-code']);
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
