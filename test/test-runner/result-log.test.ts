import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { readResultLog } from '../../server/src/test-runner/result-log';
import { readTap } from '../../server/src/test-runner/tap';
import { installedPath } from '../../server/src/source/platform/installation';
import { DebugRun } from '../dap/client';

const PIR = installedPath('dist', 'pir.js');
const main = (...lines) => ['.sub main :main', ...lines, '.end', ''].join('\n');

/** The frames outside the test library, innermost first. */
const placesOf = ({ stack }) =>
  stack
    .filter(({ kind }) => kind !== 'library')
    .map(({ path, line, kind }) => `${kind === 'macro' ? 'macro ' : ''}${basename(path)}:${line}`)
    .join(' < ');

async function withResultLog(folder, execute) {
  const path = join(folder, 'results.jsonl');
  const outcome = await execute({ PIR_RESULT_LOG: path });
  return { outcome, results: await readResultLog(path, folder) };
}

describe('the result log', () => {
  let folder;
  beforeEach(() => (folder = realpathSync(mkdtempSync(join(tmpdir(), 'pir log é')))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const pirRun = (args, env = {}) =>
    spawnSync(process.execPath, [PIR, 'run', ...args], {
      cwd: folder,
      env: { ...process.env, ...env },
      encoding: 'utf8',
      timeout: 30_000,
    });

  function write(files) {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  }

  async function runTest(...flags) {
    const { outcome, results } = await withResultLog(folder, async (env) => pirRun([...flags, 'a.t'], env));
    return { ...outcome, ...readTap(outcome.stdout, results) };
  }

  for (const tier of ['auto', 'packed', 'compiled', 'direct', 'debug']) {
    it(`has the lines of loops, helpers, macros and includes in the ${tier} tier`, async () => {
      write({
        'a.t': `.include 'hllmacros.pir'
          .include 'helper.pir'
          .macro check(value)
            ok(.value)
          .endm
          .sub main :main
            .include 'test_more.pir'
          again:
            ok(0)
            inc $I0
            if $I0 < 2 goto again
            helper()
            .check(0)
            .If(1 == 1, {
              ok(0)
            })
            .include 'inline.pir'
            say 'not ok'
          .end\n`,
        'helper.pir': '.sub helper\nis(1, 2)\n.end\n',
        'inline.pir': '\n\nnok(1)\n',
      });
      assert.deepEqual((await runTest('--tier', tier)).assertions.map(placesOf), [
        'a.t:9',
        'a.t:9',
        'helper.pir:2 < a.t:12',
        'macro a.t:4 < a.t:13',
        'a.t:15',
        'inline.pir:3 < a.t:17',
        'a.t:18',
      ]);
    });
  }

  it('follows a result that is printed in pieces, buffered, or left without a line break', async () => {
    write({
      'a.t': main(
        '$P0 = getstdout',
        "$P0.'buffer_type'('full-buffered')",
        "print 'not '",
        "print 'ok '",
        'say 1',
        `$P0.'print'(utf8:"ok - \\u00e9\\r\\nok\\n")`,
        "print 'ok'",
      ),
    });
    assert.deepEqual((await runTest()).assertions.map(placesOf), ['a.t:5', 'a.t:7', 'a.t:7', 'a.t:8']);
  });

  it('knows a test library in bytecode by its namespace, which the test itself may share', async () => {
    const namespace = ".namespace ['Test'; 'Builder']\n";
    write({
      'lib.pir': `${namespace}.sub fail\nsay 'not ok'\n.end\n`,
      'a.t': namespace + main("load_bytecode 'lib.pbc'", 'fail()'),
    });
    pirRun(['-o', 'lib.pbc', 'lib.pir']);
    const [{ stack }] = (await runTest()).assertions;
    assert.deepEqual(
      stack.map(({ kind, line }) => `${kind} ${line}`),
      ['library 3', 'program 4'],
    );
  });

  it('takes an annotated line if its source is there', async () => {
    write({
      'shop.demo': '',
      'a.t': main(
        ".annotate 'file', 'shop.demo'",
        ".annotate 'line', 40",
        "say 'ok'",
        ".annotate 'file', 'gone'",
        "say 'ok'",
      ),
    });
    assert.deepEqual((await runTest()).assertions.map(placesOf), ['shop.demo:40', 'a.t:6']);
  });

  it('gives comments on standard error to the result before them', async () => {
    write({ 'a.t': main("say 'not ok'", 'printerr "# got: 1\\nnoise\\n# expected: 2\\n"', "say 'not ok'") });
    const [first, second] = (await runTest()).assertions;
    assert.deepEqual(first.comparison, { actual: '1', expected: '2' });
    assert.deepEqual(second.notes, []);
  });

  it("changes no output, and is hidden from the program's commands", async () => {
    write({
      'inner.pir': main("say 'ok 1'"),
      'a.t': main(`$I0 = spawnw '"${process.execPath}" "${PIR}" run inner.pir'`, "say 'ok 2'"),
    });
    const { assertions, stdout, stderr } = await runTest();
    assert.deepEqual(assertions.map(placesOf), ['', 'a.t:3']);
    assert.deepEqual([stdout, stderr], ['ok 1\nok 2\n', '']);
  });

  it('says once that it cannot be written, and lets the program run', () => {
    write({ 'a.t': main("say 'ok 1'", "say 'ok 2'") });
    const { stdout, stderr } = pirRun(['a.t'], { PIR_RESULT_LOG: join('missing', 'log') });
    assert.equal(stdout, 'ok 1\nok 2\n');
    assert.match(stderr, /^Can't write the file that PIR_RESULT_LOG names, missing.log: No such file.*\n$/);
  });

  it('has each result once under the debugger, after going back too', async () => {
    const run = new DebugRun({ 'main.pir': main("say 'ok'", "say 'ok'", 'noop', "say 'ok'") });
    const { client } = run;
    const until = async (event, request) => Promise.all([once(client, event), request()]);
    try {
      const { results } = await withResultLog(run.folder, async (env) => {
        await run.launch({ env });
        await client.setBreakpointsRequest({
          source: { path: run.path('main.pir') },
          breakpoints: [{ line: 5 }],
        });
        await until('stopped', () => client.configurationDoneRequest());
        await until('stopped', () => client.stepBackRequest({ threadId: 1 }));
        await until('stopped', () => client.continueRequest({ threadId: 1 }));
        await until('exited', () => client.continueRequest({ threadId: 1 }));
      });
      assert.deepEqual(results.map(placesOf), ['main.pir:2', 'main.pir:3', 'main.pir:5']);
    } finally {
      await run.dispose();
    }
  });
});
