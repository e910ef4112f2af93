import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { CodeCache } from '../../server/src/cli/cache/code-cache';
import { CacheEntry, cacheFolder } from '../../server/src/cli/cache/entry';
import { installedPath } from '../../server/src/source/installation';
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

  function onlyEntry() {
    const names = fs.readdirSync(cache);
    assert.equal(names.length, 1);
    return join(cache, names[0]);
  }

  it('is written by the first run, and V8 accepts it in the next', () => {
    assertRuns();
    const written = fs.statSync(onlyEntry()).mtimeMs;
    assertRuns();
    assert.equal(fs.statSync(onlyEntry()).mtimeMs, written);
  });

  it('grows once for a large program, and then serves small ones too', () => {
    const large = `.sub filler\n${'inc $I0\n'.repeat(16_000)}.end\n`;
    assertRuns();
    const small = fs.statSync(onlyEntry());
    assertRuns(cache, large);
    const grown = fs.statSync(onlyEntry());
    assert.ok(grown.size > small.size);
    assertRuns(cache, large);
    assertRuns();
    assert.equal(fs.statSync(onlyEntry()).mtimeMs, grown.mtimeMs);
  });

  it('grows for a program with new ops, and keeps what it had', () => {
    const joining = '.sub first :init\n  $P0 = split "", "ab"\n  $S0 = join "-", $P0\n.end\n';
    const hashing = '.sub first :init\n  $P0 = new "Hash"\n  $P0["a"] = 1\n.end\n';
    let size = 0;
    for (const otherSubs of ['', joining, hashing]) {
      assertRuns(cache, otherSubs);
      assert.ok(fs.statSync(onlyEntry()).size > size);
      size = fs.statSync(onlyEntry()).size;
    }
    const written = fs.statSync(onlyEntry()).mtimeMs;
    assertRuns(cache, joining);
    assert.equal(fs.statSync(onlyEntry()).mtimeMs, written);
  });

  it('grows for the front end, if it was made by a run that compiled nothing', () => {
    const program = join(folder, 'main.pir');
    const sizeAfterRun = () => {
      const env = { ...process.env, PIR_CACHE_DIR: cache };
      assert.equal(
        spawnSync(process.execPath, [installedPath('dist', 'pir.js'), 'run', program], { env }).status,
        0,
      );
      const entry = join(
        cache,
        fs.readdirSync(cache).find((name) => name.endsWith('.v8-code')),
      );
      return { entry, size: fs.statSync(entry).size };
    };
    fs.writeFileSync(program, '.sub main\n  say 1\n.end\n');
    fs.rmSync(sizeAfterRun().entry);
    const { size } = sizeAfterRun();
    fs.writeFileSync(program, '.sub main\n  say 22\n.end\n');
    assert.ok(sizeAfterRun().size > size);
  });

  it('replaces an entry that is damaged or cut short', () => {
    assertRuns();
    const sound = fs.readFileSync(onlyEntry());
    for (const damaged of [
      Buffer.from(sound).fill(0xff, 5000, 9000),
      sound.subarray(0, 9000),
      Buffer.alloc(0),
    ]) {
      fs.writeFileSync(onlyEntry(), damaged);
      assertRuns();
      assert.ok(!fs.readFileSync(onlyEntry()).equals(damaged));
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
    assert.equal(fs.statSync(onlyEntry()).mode & 0o077, 0);
    assert.deepEqual(entry.read(), { code, features: ['say_s', 'end'] });
    fs.chmodSync(onlyEntry(), 0o666);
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
