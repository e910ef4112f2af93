import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { sub } from '../analysis/fixture';
import { untilEnded } from '../client/waiting-command';
import { temporaryFolders } from '../compiler/folder';

const API = createRequire(__filename).resolve('pir-tools/api');
const { check, compile, expand, format, parse, run } = createRequire(__filename)(API);

describe('the API', () => {
  const folderWith = temporaryFolders();
  const endless = ['again:', 'goto again'];

  it('parses, with comments, places and errors', async () => {
    const tree = await parse({ text: "# é😀\n.sub 'a'\n  say 1\n.end\n" });
    const all = (node) => [node, ...node.children.flatMap(all)];
    const { type, start, end, line, column } = all(tree).findLast(({ text }) => text === '1');
    assert.deepEqual([type, start, end, line, column], ['integer', 21, 22, 3, 7]);
    assert.equal(tree.children[0].type, 'comment');
    assert.equal(all(tree).find(({ field }) => field === 'name').text, "'a'");
    assert.deepEqual([tree.hasError, (await parse({ text: sub('$I0 = = 1') })).hasError], [false, true]);
  });

  it('checks a file as pir check does, and text as if it were that file', async () => {
    const cwd = folderWith({ 'src/a.pir': `.include 'src/b.pir'\n`, 'src/b.pir': sub('prnt 1', 'sqare()') });
    const command = [join(API, '../pir.js'), 'check', '--format', 'json', 'src/a.pir'];
    const expected = JSON.parse(spawnSync(process.execPath, command, { cwd }).stdout.toString());
    for (const finding of expected) delete finding.root;
    assert.equal(expected[0].code, 'unknown-op');
    assert.deepEqual(await check({ path: 'src/a.pir' }, { cwd }), expected);
    const [moved] = await check({ path: 'src/new.pir', text: "\n.include 'src/b.pir'\n" }, { cwd });
    assert.deepEqual(
      [moved.code, moved.related[0].file, moved.related[0].line],
      ['unknown-op', 'src/new.pir', 2],
    );
  });

  it('obeys options and pir.json, and sees a change between two calls', async () => {
    const cwd = folderWith({
      'pir.json': '{ "rules": { "unused-local": "off" } }',
      'inc/n.pasm': '.macro_const N 1\n',
    });
    const text = `.include 'n.pasm'\n${sub('.local int spare', '$N0 = sin .N')}`;
    const found = async (options) =>
      (await check({ text }, { cwd, includePaths: ['inc'], ...options })).map(
        ({ severity, code }) => `${severity} ${code}`,
      );
    assert.deepEqual(await found({}), ['warning portability']);
    assert.deepEqual(await found({ strict: true }), ['error portability']);
    writeFileSync(join(cwd, 'inc/n.pasm'), '');
    assert.deepEqual(await found({}), ['error unknown-macro']);
  });

  it('formats and expands', async () => {
    assert.equal(
      await format({ text: '.sub a\r\nsay 1\r\n.end' }, { indent: 2 }),
      '.sub a\r\n  say 1\r\n.end\r\n',
    );
    const { text, diagnostics } = await expand({
      text: `.macro_const N 7\n${sub('say .N')}.include 'none'\n`,
    });
    assert.match(text, /say 7/);
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['missing-include'],
    );
  });

  it('rejects a call that is wrong', async () => {
    for (const each of [parse, check, format, expand, compile, run])
      await assert.rejects(each('say 1'), /must be \{ path \}/);
    await assert.rejects(check({ path: 'none.pir' }), /none\.pir: there is no such file/);
    await assert.rejects(format({ text: '' }, { indent: 0 }), /indent must/);
    await assert.rejects(run({ text: '' }, { timeLimitMs: NaN }), /timeLimitMs must/);
    await assert.rejects(run({ text: '' }, { input: 1 }), /input must/);
    await assert.rejects(run({ text: '' }, { cwd: 'none' }), /no folder none/);
  });

  it('runs with arguments, input and an environment', async () => {
    const text = sub(
      '.param pmc argv',
      "$S0 = join ' ', argv",
      'say $S0',
      "$P0 = new 'Env'",
      "$S0 = $P0['WHO']",
      'say $S0',
      '$P0 = getstdin',
      "$S0 = $P0.'readall'()",
      '$P0 = getstderr',
      'print $P0, $S0',
      'exit 3',
    );
    assert.deepEqual(
      await run({ text, path: '-a.pir' }, { args: ['-x', 'b'], input: 'in', env: { WHO: 'me' } }),
      {
        ending: 'exited',
        exitCode: 3,
        stdout: '-a.pir -x b\nme\n',
        stderr: 'in',
      },
    );
  });

  it('compiles bytecode that runs, or says why not', async () => {
    const cwd = folderWith({ 'lib/part.pir': 'say 7\n' });
    const { bytecode } = await compile({ path: 'lib/main.pir', text: sub(".include 'part.pir'") }, { cwd });
    writeFileSync(join(cwd, 'main.pbc'), bytecode);
    assert.equal((await run({ path: 'main.pbc' }, { cwd })).stdout, '7\n');
    const failed = await compile({ text: sub('prnt 1') });
    assert.deepEqual([failed.bytecode, failed.exitCode], [undefined, 1]);
    assert.match(failed.stderr, /^program\.pir:2:/m);
  });

  it('stops at the time limit, also while compiling', async () => {
    const text = `.sub a :immediate\n${endless.join('\n')}\n.end\n`;
    for (const each of [run, compile]) {
      const { ending, exitCode } = await each({ text }, { timeLimitMs: 700 });
      assert.deepEqual([ending, exitCode], ['time-limit', null]);
    }
  });

  it('stops at the memory limit, in the heap and outside it, and lets a program use less', async () => {
    const hoarding = (count, ...making) =>
      sub(
        "$P0 = new 'ResizablePMCArray'",
        'again:',
        ...making,
        'push $P0, $P1',
        `$I0 = elements $P0`,
        `if $I0 < ${count} goto again`,
      );
    const buffer = ["$P1 = new 'ByteBuffer'", "$S0 = repeat 'x', 1000000", '$P1 = $S0'];
    const endingOf = async (text) => (await run({ text }, { memoryLimitMb: 50 })).ending;
    assert.equal(await endingOf(hoarding(1e7, '$P1 = box 1')), 'memory-limit');
    assert.equal(await endingOf(hoarding(2000, ...buffer)), 'memory-limit');
    assert.equal(await endingOf(hoarding(40, ...buffer)), 'exited');
  });

  it('keeps only so much output, and hands any amount to a listener', async () => {
    const text = sub("$S0 = repeat 'x', 1000000", 'again:', 'print $S0', 'goto again');
    const { ending, stdout } = await run({ text });
    assert.deepEqual([ending, stdout.length], ['output-limit', 2 ** 26]);
    let size = 0;
    const onStdout = async (bytes) => {
      size += bytes.length;
      if (size > 2 ** 27) throw new Error('enough');
    };
    await assert.rejects(run({ text }, { onStdout }), /enough/);
  });

  it('keeps two runs apart', async () => {
    const text = sub('.param pmc argv', "newclass $P0, 'Once'", '$S0 = argv[1]', 'sleep 0.2', 'print $S0');
    const results = await Promise.all(['a', 'b'].map((name) => run({ text }, { args: [name] })));
    assert.deepEqual(
      results.map(({ stdout }) => stdout),
      ['a', 'b'],
    );
  });

  it('ends a command that the program left running', async () => {
    const { stdout, ending } = await run({ text: sub("$I0 = spawnw 'sleep 1000 & echo $!'") });
    assert.equal(ending, 'exited');
    await untilEnded(Number(/^\d+$/m.exec(stdout)[0]));
  });

  it('ends a program whose caller is killed', async () => {
    const text = sub("$I0 = spawnw 'echo $PPID'", ...endless);
    const script =
      'require(process.argv[1]).run({ text: process.argv[2] }, { onStdout: (bytes) => process.stdout.write(bytes) })';
    const caller = spawn(process.execPath, ['-e', script, API, text]);
    const [processId] = await once(caller.stdout, 'data');
    caller.kill('SIGKILL');
    await untilEnded(Number(processId));
  });

  it("changes nothing in the caller's process", () => {
    const script = `
      const state = () => JSON.stringify([
        [globalThis, Object.prototype, Array.prototype, String.prototype, Error].map(Object.getOwnPropertyNames),
        process.eventNames().map((name) => [String(name), process.listenerCount(name)]),
        process.env, process.cwd(), process.exitCode, process.title, Error.stackTraceLimit,
        require('node:v8').cachedDataVersionTag(),
      ]);
      const before = state();
      const source = { text: ${JSON.stringify(sub("$P0 = new 'OS'", "$P0.'chdir'('..')", 'exit 5'))} };
      Promise.all(Object.values(require(process.argv[1])).map((each) => each(source))).then((results) => {
        require('node:assert').equal(state(), before);
        console.log(results.length);
      });`;
    assert.equal(execFileSync(process.execPath, ['-e', script, API]).toString(), '6\n');
  });
});
