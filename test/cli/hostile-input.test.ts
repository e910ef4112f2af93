import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { installedPath } from '../../server/src/source/platform/installation';
import { sub } from '../analysis/fixture';
import { temporaryFolders } from '../compiler/folder';
import { withClient } from '../lsp/client';

const PIR = installedPath('dist', 'pir.js');
const UNFORMATTED = '.sub main\nsay 1\n.end\n';

describe('hostile and awkward input', () => {
  const folderWith = temporaryFolders();
  const pir = (cwd, args, options = {}) =>
    spawnSync(process.execPath, [PIR, ...args], { cwd, encoding: 'utf8', timeout: 50_000, ...options });

  describe('a glob of many stars', () => {
    const glob = `${'*a'.repeat(14)}*b`;
    const name = 'a'.repeat(60);
    const project = JSON.stringify({ exclude: [`${glob}.pir`], generated: { 'gen.pir': [glob] } });
    const files = { 'pir.json': project, [`${name}.pir`]: sub(), [`${name}b.pir`]: sub('prnt 1') };

    it('is obeyed by pir check', () => {
      const { stdout } = pir(folderWith(files), ['check', '.']);
      assert.match(stdout, /matches no file[^]*^0 errors .* in 1 file/m);
    });

    it('is obeyed by the server', () =>
      withClient('', async (client) => {
        for (const [path, content] of Object.entries(files)) client.write(path, content);
        await client.initialize();
        const symbols = await client.connection.sendRequest('workspace/symbol', { query: 'main' });
        assert.deepEqual(
          symbols.map(({ location }) => location.uri),
          [client.uri(`${name}.pir`)],
        );
      }));
  });

  describe('control characters', () => {
    const name = 'a\x1b[2J\nforged\u202e.pir';
    const broken = sub("load_bytecode 'x'", 'goto \x1b]0;x\x07\u202e', ".include 'b\x9b\u202e'");
    const calls = [
      [['run'], broken],
      [['run', '-w'], sub('$P0 = new .Integer')],
      [['check'], broken],
      [['expand'], ".include 'b\x9b\u202e'\n"],
      [['disasm'], broken],
      [['merge', '-o', 'all.pbc'], broken],
      [['fmt'], UNFORMATTED],
      [['fmt'], 'a\rb\r'],
      [['fix'], broken],
      ...['run', 'check', 'fmt'].map((command) => [[command], undefined]),
    ];
    for (const [words, content] of calls) {
      it(`reach no report of pir ${words.join(' ')}${content ? '' : ', for a missing file'}`, () => {
        const { stdout, stderr } = pir(folderWith(content ? { [name]: content } : {}), [...words, name]);
        const report = words[0] === 'expand' ? stderr : stdout + stderr;
        assert.match(report, /a\ufffd\[2J\ufffdforged\ufffd\.pir/);
        assert.doesNotMatch(report, /[^\P{Cc}\t\n]|\u202e|^forged/mu);
      });
    }
  });

  describe('a program from a descriptor', () => {
    it('is waited for on a pipe that does not block', async () => {
      // Opening standard input as a stream makes it non-blocking.
      const folder = folderWith({ 'open.cjs': "process.stdin; require('node:fs').writeSync(2, 'ready');" });
      const child = spawn(process.execPath, ['--require', join(folder, 'open.cjs'), PIR, 'run', '-']);
      const output = text(child.stdout);
      child.stdin.write('.sub main\n');
      await once(child.stderr, 'data');
      // More than a pipe holds, so the rest is sent only once the reader has started.
      await new Promise((resolve) => child.stdin.write(`#${' '.repeat(2 ** 20)}\n`, resolve));
      setTimeout(() => child.stdin.end('say 7\n.end\n'), 100);
      assert.equal(await output, '7\n');
    });

    it('may be named /dev/stdin', () => {
      const input = sub('say 7');
      assert.equal(pir('.', ['run', '/dev/stdin'], { input }).stdout, '7\n');
      assert.match(pir('.', ['expand', '/dev/stdin'], { input }).stdout, /say 7/);
    });

    it("may come from a shell's <(command), and may not be endless", () => {
      const inShell = (script) =>
        spawnSync('bash', ['-c', script, process.execPath, PIR], { encoding: 'utf8' });
      assert.equal(inShell(`"$0" "$1" run <(printf '.sub a\\nsay 7\\n.end\\n')`).stdout, '7\n');
      assert.match(
        inShell('"$0" "$1" run - </dev/zero').stderr,
        /^Can't read -: it is over the limit of \d+ MB/,
      );
    });
  });

  it('says that an include is a device or a pipe, and does not read it', () => {
    const folder = folderWith({ 'a.pir': ".include '/dev/zero'\n.include 'pipe.pir'\n" });
    spawnSync('mkfifo', [join(folder, 'pipe.pir')]);
    const { stdout } = pir(folder, ['check', 'a.pir']);
    assert.match(stdout, /a\.pir:1:.*\/dev\/zero: it is a device or a pipe/);
    assert.match(stdout, /a\.pir:2:.*pipe\.pir: it is a device or a pipe/);
  });

  describe('pir fmt, ended in the middle of a save', () => {
    function interruptedBy(signal) {
      const folder = folderWith({ 'a.pir': UNFORMATTED, 'b.pir': UNFORMATTED });
      const preload = join(folderWith({}), 'signal.cjs');
      writeFileSync(
        preload,
        `const fs = require('node:fs');
        const rename = fs.renameSync;
        fs.renameSync = (...paths) => { process.kill(process.pid, '${signal}'); rename(...paths); };`,
      );
      const result = spawnSync(process.execPath, ['--require', preload, PIR, 'fmt', '.'], { cwd: folder });
      assert.equal(result.signal, signal);
      return folder;
    }
    const isFormatted = (folder, name) => readFileSync(join(folder, name), 'utf8') !== UNFORMATTED;

    it('finishes that save first, for Ctrl-C', () => {
      const folder = interruptedBy('SIGINT');
      assert.deepEqual(readdirSync(folder), ['a.pir', 'b.pir']);
      assert.deepEqual([isFormatted(folder, 'a.pir'), isFormatted(folder, 'b.pir')], [true, false]);
    });

    it('has its temporary file removed by the next run, if it was killed', () => {
      const folder = interruptedBy('SIGKILL');
      assert.equal(readdirSync(folder).length, 3);
      const inUse = `.pir-tools-${process.pid}-${crypto.randomUUID()}.tmp`;
      writeFileSync(join(folder, inUse), '');
      pir(folder, ['fmt', '.']);
      assert.deepEqual(readdirSync(folder), [inUse, 'a.pir', 'b.pir']);
    });
  });
});
