// Each way in, end to end. scripts/test-on.mjs runs this on other Nodes and on Windows, so it uses no tool of Unix.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isRunning, WAITING_COMMAND } from '../client/waiting-command';
import { temporaryFolders } from '../compiler/folder';
import { useDebugRuns } from '../dap/client';
import { withClient } from '../lsp/client';

const ROOT = join(__dirname, '../..');
const IS_WINDOWS = process.platform === 'win32';
const main = (...lines) => ['.sub main :main', ...lines, '.end', ''].join('\r\n');
/** A line for the shell, in a PIR string. */
const onNode = (script) => `'"${process.execPath}" ${script}'`;

async function until(isTrue) {
  while (!isTrue()) await setTimeout(20);
}

describe(`on ${process.platform}, with Node ${process.version}`, () => {
  const folderWith = temporaryFolders();
  const pir = (cwd, args, { nodeFlags = [], input = '' } = {}) =>
    spawnSync(process.execPath, [...nodeFlags, join(ROOT, 'dist/pir.js'), ...args], {
      cwd,
      input,
      encoding: 'utf8',
    });
  const outputOf = (...call) => {
    const { status, stdout, stderr } = pir(...call);
    assert.deepEqual([stderr, status], ['', 0], stdout);
    return stdout.replaceAll('\r', '');
  };

  describe('pir run', () => {
    it('runs a program with an include and a library, also from its cache', () => {
      const folder = folderWith({
        'main.pir': main(".include 'inc/part.pir'", "load_bytecode 'lib/more.pir'", 'more()'),
        'inc/part.pir': 'say utf8:"é"\r\n',
        'lib/more.pir': '.sub more\r\nsay 2\r\n.end\r\n',
      });
      assert.deepEqual(
        [1, 2].map(() => outputOf(folder, ['run', 'main.pir'])),
        ['é\n2\n', 'é\n2\n'],
      );
    });

    it('reads extensions in upper case', () => {
      const folder = folderWith({ 'U.PASM': '.pcc_sub :main main:\nset I0, 7\nsay I0\nend\n' });
      assert.equal(outputOf(folder, ['run', 'U.PASM']), '7\n');
      outputOf(folder, ['run', '-o', 'C.PBC', 'U.PASM']);
      assert.equal(outputOf(folder, ['run', 'C.PBC']), '7\n');
      assert.match(outputOf(folder, ['check', '.']), /^0 errors and 0 warnings in 1 file/);
    });

    it("knows the platform's slash, and reads a program from standard input", () => {
      const input = main("load_bytecode 'config.pbc'", '$P0 = _config()', "$S0 = $P0['slash']", 'print $S0');
      assert.equal(outputOf(folderWith({}), ['run', '-'], { input }), sep);
    });

    it('runs a command, and reads one through a pipe', () => {
      const folder = folderWith({
        'says.js': 'console.log(process.argv[2]); process.exitCode = 3;',
        'main.pir': main(
          `$I0 = spawnw ${onNode('says.js one')}`,
          '$I0 >>= 8',
          'say $I0',
          "$P0 = new 'FileHandle'",
          `$P0.'open'(${onNode('says.js two')}, 'rp')`,
          "$S0 = $P0.'readall'()",
          'print $S0',
        ),
      });
      assert.equal(outputOf(folder, ['run', 'main.pir']), 'one\n3\ntwo\n');
    });

    it('talks to itself through a socket', () => {
      const input = main(
        ".include 'socket.pasm'",
        "$P0 = new 'Socket'",
        "$P0.'socket'(.PIO_PF_INET, .PIO_SOCK_STREAM, .PIO_PROTO_TCP)",
        "$P1 = $P0.'sockaddr'('127.0.0.1', 0)",
        "$P0.'bind'($P1)",
        "$P0.'listen'(1)",
        "$P1 = $P0.'local_address'()",
        "$P2 = new 'Socket'",
        "$P2.'socket'(.PIO_PF_INET, .PIO_SOCK_STREAM, .PIO_PROTO_TCP)",
        "$P2.'connect'($P1)",
        "$P3 = $P0.'accept'()",
        "$P2.'send'('hi')",
        "$S0 = $P3.'recv'()",
        'say $S0',
      );
      assert.equal(outputOf(folderWith({}), ['run', '-'], { input }), 'hi\n');
    });

    for (const flag of ['--max-heap-size=192', '--max-old-space-size=64']) {
      it(`runs out of memory only when it does, with ${flag}`, () => {
        const keeping = (count) =>
          main(
            "$P0 = new 'ResizablePMCArray'",
            '$I0 = 0',
            'again:',
            '$P1 = box $I0',
            `$I1 = $I0 % ${count}`,
            '$P0[$I1] = $P1',
            'inc $I0',
            'if $I0 < 8000000 goto again',
            "say 'ok'",
          );
        const folder = folderWith({ 'few.pir': keeping(100_000), 'all.pir': keeping(1e9) });
        assert.equal(outputOf(folder, ['run', 'few.pir'], { nodeFlags: [flag] }), 'ok\n');
        assert.match(pir(folder, ['run', 'all.pir'], { nodeFlags: [flag] }).stderr, /^Out of memory/);
      });
    }

    it("builds and tests a project by its setup.pir, with the stand-ins for Parrot's tools", () => {
      const example = join(ROOT, 'examples', 'greeter');
      const names = [
        'setup.pir',
        'greet.pir',
        'Greeting.pir',
        ...readdirSync(join(example, 't')).map((name) => `t/${name}`),
      ];
      const folder = folderWith(
        Object.fromEntries(names.map((name) => [name, readFileSync(join(example, name))])),
      );
      outputOf(folder, ['run', 'setup.pir']);
      assert.match(outputOf(folder, ['run', 'setup.pir', 'test']), /Result: PASS/);
    });
  });

  it('pir check expands wildcards, and finds an error in an include', () => {
    const folder = folderWith({
      'a.pir': main(".include 'x [1]/c.inc'"),
      'b.pir': main(),
      'x [1]/c.inc': 'prnt 1\r\n',
      'x [1]/d.pir': main(),
    });
    const { status, stdout } = pir(folder, ['check', '*.pir']);
    assert.equal(status, 1);
    assert.match(stdout, /^x \[1\].c\.inc:1:1: error[^]*in 2 files/);
    for (const pattern of [join('x [1]', '?.pir'), join(folder, 'x*', '*.pir'), 'x*'])
      assert.match(outputOf(folder, ['check', pattern]), /in 1 file/);
    assert.match(pir(folder, ['check', '*.pasm']).stderr, /\*\.pasm: no such file or folder/);
  });

  it('pir fmt keeps line ends, and says so if the platform will not replace an open file', () => {
    const folder = folderWith({ 'a.pir': main('say 1'), 'open.pir': main('say 1') });
    const held = openSync(join(folder, 'open.pir'), 'r');
    const { stderr } = pir(folder, ['fmt', '*.pir']);
    closeSync(held);
    assert.equal(readFileSync(join(folder, 'a.pir'), 'utf8'), main('    say 1'));
    assert.match(
      stderr,
      IS_WINDOWS ? /^pir fmt: open\.pir is left as it is: another program has it open/ : /^$/,
    );
    assert.deepEqual(readdirSync(folder), ['a.pir', 'open.pir']);
  });

  it('pir test shows a failure at its line, stops an endless test, and measures coverage', () => {
    const test = (...lines) => main(".include 'test_more.pir'", 'plan(1)', ...lines);
    const folder = folderWith({
      't/good.t': test('ok(1)'),
      't/bad.t': test("is(1, 2, 'sum')"),
      'endless.t': test('again:', 'goto again'),
    });
    const { status, stdout } = pir(folder, ['test', '--jobs', '1', '--coverage', 'lcov.info', 't']);
    assert.equal(status, 1);
    assert.match(stdout, /t.bad\.t:4: not ok: sum[^]*PASS +t.good\.t/);
    assert.match(readFileSync(join(folder, 'lcov.info'), 'utf8'), /good\.t\n[^]*DA:4,1/);
    assert.match(pir(folder, ['test', '--timeout', '1', 'endless.t']).stdout, /ERROR +endless\.t/);
  });

  it('pir lsp checks through includes, follows names and indexes', () =>
    withClient('', async (client) => {
      client.write('lib/part.pir', '.sub helper\r\n    prnt 1\r\n.end\r\n');
      client.write('other.pir', '.sub elsewhere\r\n.end\r\n');
      await client.initialize();
      await client.open('main.pir', `.include 'lib/part.pir'\r\n${main('helper()')}`);
      await client.expectErrors('lib/part.pir', [2]);
      // Clients differ in the case of a drive letter, and in escaping its colon.
      const uri = client.uri('main.pir').replace('/c%3A', '/C:');
      const place = { textDocument: { uri }, position: { line: 2, character: 1 } };
      const [definition] = await client.connection.sendRequest('textDocument/definition', place);
      assert.equal(definition.uri, client.uri('lib/part.pir'));
      const [symbol] = await client.connection.sendRequest('workspace/symbol', { query: 'elsewhere' });
      assert.equal(symbol.location.uri, client.uri('other.pir'));
    }));

  describe('pir dap', () => {
    const debugRun = useDebugRuns();

    it('stops in an annotated source, and steps forward and back', async () => {
      const run = debugRun({
        'src/a.toy': 'one\r\ntwo\r\n',
        'main.pir': main(
          ".annotate 'file', 'src/a.toy'",
          ".annotate 'line', 1",
          'say 1',
          ".annotate 'line', 2",
          'say 2',
        ),
      });
      await run.launch();
      await run.setBreakpoints('src/a.toy', 1);
      const stops = [await run.start(), await run.go('next'), await run.go('stepBack'), await run.go()];
      assert.deepEqual(stops, [
        'breakpoint: main a.toy:1',
        'step: main a.toy:2',
        'step: main a.toy:1',
        'ended',
      ]);
      assert.equal(run.output.stdout, '1\n2\n');
    });

    it("ends the program's commands on Stop", async () => {
      const run = debugRun({
        'waits.js': WAITING_COMMAND,
        'main.pir': main(`$I0 = spawnw ${onNode('waits.js')}`),
      });
      await run.launch();
      await run.send('configurationDone');
      await until(() => existsSync(run.path('waits.pid')));
      const command = Number(readFileSync(run.path('waits.pid'), 'utf8'));
      assert.ok(isRunning(command));
      await Promise.all([once(run.client, 'terminated'), run.send('terminate')]);
      await until(() => !isRunning(command));
    });
  });

  it('the API checks, runs and holds a limit', async () => {
    const { check, run } = createRequire(__filename)(join(ROOT, 'dist/api.js'));
    assert.equal((await check({ text: main('prnt 1') }))[0].code, 'unknown-op');
    const echo = main('$P0 = getstdin', "$S0 = $P0.'readall'()", 'print $S0');
    assert.equal((await run({ text: echo }, { input: 'in' })).stdout, 'in');
    assert.equal(
      (await run({ text: main('again:', 'goto again') }, { timeLimitMs: 500 })).ending,
      'time-limit',
    );
  });
});
