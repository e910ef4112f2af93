import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { UnitCache } from '../../server/src/cli/cache/unit-cache';
import { SourceLoader } from '../../server/src/compiler/loader';
import { installedPath } from '../../server/src/source/platform/installation';
import { initializeParser } from '../../server/src/syntax/parser';
import { temporaryFolders } from '../compiler/folder';

describe('the unit cache', () => {
  const folderWith = temporaryFolders();
  let folder: string;
  let cache: string;
  beforeEach(() => {
    folder = folderWith({});
    cache = join(folder, 'cache');
  });

  function write(name, text) {
    fs.writeFileSync(join(folder, name), text);
    // The same time for every version, so that only the content can tell them apart.
    fs.utimesSync(join(folder, name), 1000, 1000);
  }

  const run = (...args) => runWith([], ...args);

  function runWith(flags, ...args) {
    const before = writingTimes();
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [installedPath('dist', 'pir.js'), 'run', ...flags, 'main.pir', ...args],
      { cwd: folder, env: { ...process.env, PIR_CACHE_DIR: cache }, encoding: 'utf8' },
    );
    return { status, stdout, errors: stderr, compiled: writingTimes() !== before };
  }

  /** A run writes its entry only if it had to compile something. */
  const writingTimes = () =>
    (fs.existsSync(cache) ? entries() : []).map((path) => fs.statSync(path).mtimeMs).join();

  function entries() {
    return fs
      .readdirSync(cache)
      .filter((name) => name.endsWith('.syntax'))
      .map((name) => join(cache, name));
  }

  const ran = (stdout, compiled) => ({ status: 0, stdout, errors: '', compiled });

  it('sees a change to the text after __DATA__, in an included file too', () => {
    const main = (data) => `.include 'lib.pir'\n.sub main\nprint .DATA\n.show\n.end\n__DATA__\n${data}`;
    const library = (data) => `.macro show\nprint .DATA\n.endm\n__DATA__\n${data}`;
    write('main.pir', main('é'));
    write('lib.pir', library('a'));
    assert.equal(run().stdout, 'éa');
    assert.deepEqual(run(), { status: 0, stdout: 'éa', errors: '', compiled: false });
    write('main.pir', main('è'));
    assert.equal(run().stdout, 'èa');
    write('lib.pir', library('b'));
    assert.equal(run().stdout, 'èb');
  });

  it('spares the second run the compiling', () => {
    write('main.pir', '.sub main\n  say "hello"\n.end\n');
    assert.deepEqual(run(), ran('hello\n', true));
    assert.deepEqual(run(), ran('hello\n', false));
  });

  it('follows a change of the program or an include, whatever their sizes and times', () => {
    write('main.pir', '.sub main\n.include "part.pir"\n  say 1\n.end\n');
    write('part.pir', '  $I0 = 2 + 3\n  say $I0\n');
    assert.equal(run().stdout, '5\n1\n');
    write('part.pir', '  $I0 = 7 * 3\n  say $I0\n');
    assert.equal(run().stdout, '21\n1\n');
    write('main.pir', '.sub main\n.include "part.pir"\n  noop \n.end\n');
    assert.equal(run().stdout, '21\n');
  });

  describe('for a program that compiles its argument', () => {
    const first = '.sub a\nsay 1\n.end';
    const second = '.sub b\n$S0 = <<"E"\ntext\nE\nsay 2\n.end';
    beforeEach(() => {
      write(
        'main.pir',
        `.sub main\n.param pmc argv\n$S0 = argv[1]\n$P0 = compreg 'PIR'\n$P1 = $P0($S0)\n$P2 = $P1.'main_sub'()\n$P2()\n.end\n`,
      );
      assert.deepEqual(run(first), ran('1\n', true));
    });

    it('compiles the code that is new', () => {
      assert.deepEqual(run(second), ran('2\n', true));
      assert.deepEqual(run(first), ran('1\n', true));
      assert.deepEqual(run(first), ran('1\n', false));
    });

    it('reports an error in it', () => {
      const { status, errors } = run('.sub c\nsay ,\n.end');
      assert.equal(status, 1);
      assert.match(errors, /error:imcc:syntax error/);
    });
  });

  it('reports a fault at the same places in a recalled program', () => {
    write(
      'main.pir',
      '.sub main\n.annotate "file", "a.x"\n.annotate "line", 7\n  f()\n.end\n.include "f.pir"\n',
    );
    write('f.pir', '.sub f\n\n  die "broken"\n.end\n');
    const first = run();
    assert.match(first.errors, /^broken\n.*f\.pir:3\).*a\.x:7[^]*main\.pir:4\)/);
    assert.deepEqual(run(), { ...first, compiled: false });
  });

  it('leaves no warning out', () => {
    write('main.pir', '.sub main\n  $P0 = find_global "main"\n.end\n');
    assert.deepEqual(run(), ran('', true));
    assert.match(runWith(['-w']).errors, /main\.pir:2.*warning/);
    assert.match(runWith(['-w']).errors, /main\.pir:2.*warning/);
  });

  it('replaces an entry that is damaged, or is of an earlier release', () => {
    write('main.pir', '.sub main\n  say "hello"\n.end\n');
    run();
    const [entry] = entries();
    const sound = fs.readFileSync(entry, 'latin1');
    const earlier = JSON.stringify({ parser: '', program: '', varies: false, results: [] }).repeat(2);
    for (const damaged of [sound.replace('hello', 'jello'), sound.slice(0, 50), earlier, 'nullnull', '{{']) {
      assert.notEqual(damaged, sound);
      fs.writeFileSync(entry, damaged, 'latin1');
      assert.deepEqual(run(), ran('hello\n', true));
      assert.deepEqual(run(), ran('hello\n', false));
    }
  });

  it('is of no use to another build', async () => {
    await initializeParser();
    const hadToCompile = (version) => {
      const units = new UnitCache(cache, 'main.pir', version);
      new SourceLoader({ cwd: folder, memory: units.memory }).compileText('.sub a\n.end\n', 'a', 'pir');
      units.save();
      return units.memory.hasCompiled;
    };
    assert.deepEqual(['one', 'one', 'two', 'two'].map(hadToCompile), [true, false, true, false]);
  });

  it('has a bounded number of entries', async () => {
    await initializeParser();
    for (let number = 0; number < 600; number++) {
      const units = new UnitCache(cache, `${number}.pir`, 'one');
      new SourceLoader({ cwd: folder, memory: units.memory }).compileText(
        `.sub a${number}\n.end\n`,
        'a',
        'pir',
      );
      units.save();
    }
    assert.ok(entries().length > 100 && entries().length <= 256);
  });
});
