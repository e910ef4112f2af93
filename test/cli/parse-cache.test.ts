import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ParseCache } from '../../server/src/cli/cache/parse-cache';
import { installedPath } from '../../server/src/source/installation';

/** Makes a run say so if it starts the parser before the program. One that is started later does not come here. */
const WATCH_PARSER = `data:text/javascript,
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = (...values) => (console.error('parser'), instantiate(...values));`;

describe('the parse cache', () => {
  let folder: string;
  let cache: string;
  beforeEach(() => {
    folder = fs.mkdtempSync(join(tmpdir(), 'pir-parse-cache-'));
    cache = join(folder, 'cache');
  });
  afterEach(() => fs.rmSync(folder, { recursive: true }));

  function write(name, text) {
    fs.writeFileSync(join(folder, name), text);
    // The same time for every version, so that only the content can tell them apart.
    fs.utimesSync(join(folder, name), 1000, 1000);
  }

  function run(...args) {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['--import', WATCH_PARSER, installedPath('dist', 'pir.js'), 'run', 'main.pir', ...args],
      { cwd: folder, env: { ...process.env, PIR_CACHE_DIR: cache }, encoding: 'utf8' },
    );
    const errors = stderr.replaceAll('parser\n', '');
    return { status, stdout, errors, startedParser: errors !== stderr };
  }

  function entries() {
    return fs
      .readdirSync(cache)
      .filter((name) => name.endsWith('.syntax'))
      .map((name) => join(cache, name));
  }

  const ran = (stdout, startedParser) => ({ status: 0, stdout, errors: '', startedParser });

  it('spares the second run the parser', () => {
    write('main.pir', '.sub main\n  say "hello"\n.end\n');
    assert.deepEqual(run(), ran('hello\n', true));
    const [entry] = entries();
    const written = fs.statSync(entry).mtimeMs;
    assert.deepEqual(run(), ran('hello\n', false));
    assert.equal(fs.statSync(entry).mtimeMs, written);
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

    it('starts the parser late for new code, and then early until the code stays the same', () => {
      assert.deepEqual(run(second), ran('2\n', false));
      assert.deepEqual(run(first), ran('1\n', true));
      assert.deepEqual(run(first), ran('1\n', true));
      assert.deepEqual(run(first), ran('1\n', false));
    });

    it('reports an error that a late parser finds', () => {
      const { status, errors, startedParser } = run('.sub c\nsay ,\n.end');
      assert.deepEqual({ status, startedParser }, { status: 1, startedParser: false });
      assert.match(errors, /error:imcc:syntax error/);
    });
  });

  it('replaces an entry that is damaged', () => {
    write('main.pir', '.sub main\n  say "hello"\n.end\n');
    run();
    const [entry] = entries();
    const sound = fs.readFileSync(entry, 'utf8');
    for (const damaged of [sound.replace('"op_name"', '"integer"'), sound.slice(0, 50), 'nullnull', '{{']) {
      assert.notEqual(damaged, sound);
      fs.writeFileSync(entry, damaged);
      assert.deepEqual(run(), ran('hello\n', true));
      assert.equal(fs.readFileSync(entry, 'utf8'), sound);
    }
  });

  it('is of no use to another build', () => {
    const first = new ParseCache(cache, 'main.pir', 'one');
    first.remember('text', []);
    first.save();
    assert.deepEqual(new ParseCache(cache, 'main.pir', 'one').recall('text'), []);
    assert.equal(new ParseCache(cache, 'main.pir', 'two').recall('text'), undefined);
  });

  it('is bounded, in its entries and in each of them', () => {
    for (let number = 0; number < 600; number++) new ParseCache(cache, `${number}.pir`, 'one').save();
    assert.ok(entries().length <= 256);
    const texts = Array.from({ length: 20 }, (_, index) => String(index).padEnd(100_000));
    const full = new ParseCache(cache, 'main.pir', 'one');
    for (const text of texts) full.remember(text, []);
    full.save();
    const next = new ParseCache(cache, 'main.pir', 'one');
    assert.equal(texts.filter((text) => next.recall(text) !== undefined).length, 5);
  });
});
