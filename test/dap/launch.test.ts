import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { installedPath } from '../../server/src/source/platform/installation';
import { useDebugRuns } from './client';

describe('launching', () => {
  const debug = useDebugRuns();
  const hello = { 'main.pir': ".sub main :main\n  say 'hello'\n.end\n" };

  it('passes the arguments, the environment and the include paths', async () => {
    const run = debug({
      'elsewhere/word.pir': ".macro_const WORD 'GREETING'\n",
      'main.pir': `
.include 'word.pir'
.sub main :main
    .param pmc argv
    $S0 = argv[1]
    say $S0
    $P0 = new 'Env'
    $S0 = $P0[.WORD]
    say $S0
    exit 3
.end
`,
    });
    await run.launch({ args: ['two words'], env: { GREETING: 'hi' }, includePaths: ['elsewhere'] });
    assert.equal(await run.start(), 'ended');
    assert.deepEqual([run.output.stdout, run.exitCode], ['two words\nhi\n', 3]);
  });

  it('fails with the file and line of a compile error', async () => {
    const run = debug({ 'main.pir': '.sub main :main\n  say 1\n  goto nowhere\n.end\n' });
    await assert.rejects(run.launch(), /nowhere[^]*main\.pir(:|' line )3|main\.pir:3[^]*nowhere/);
  });

  it('names a bad option', async () => {
    await assert.rejects(debug(hello).launch({ args: 'x' }), /"args" must be an array of strings/);
    await assert.rejects(debug(hello).launch({ program: 'absent.pir' }), /absent\.pir.*no such file/);
  });

  it('reports an uncaught exception', async () => {
    const run = debug({ 'main.pir': ".sub main :main\n  die 'out of tea'\n.end\n" });
    await run.launch();
    await run.start();
    assert.match(run.output.stderr, /^out of tea\n.*main\.pir:2/);
    assert.equal(run.exitCode, 1);
  });

  it('runs past breakpoints when not debugging', async () => {
    const run = debug(hello);
    await run.launch({ noDebug: true });
    await run.setBreakpoints('main.pir', 2);
    assert.equal(await run.start(), 'ended');
    assert.equal(run.output.stdout, 'hello\n');
  });

  it('shows the PIR of bytecode, or its disassembly when that is gone', async () => {
    const compiled = (files) => {
      const run = debug(files);
      execFileSync(process.execPath, [installedPath('dist', 'pir.js'), 'run', '-o', 'main.pbc', 'main.pir'], {
        cwd: run.folder,
      });
      return run;
    };
    const withSource = compiled(hello);
    await withSource.launch({ program: 'main.pbc' });
    await withSource.setBreakpoints('main.pir', 2);
    assert.equal(await withSource.start(), 'breakpoint: main main.pir:2');

    const without = compiled(hello);
    rmSync(without.path('main.pir'));
    await without.launch({ program: 'main.pbc', stopOnEntry: true });
    await without.start();
    const [{ source, line }] = (await without.client.stackTraceRequest({ threadId: 1 })).body.stackFrames;
    const { content } = (await without.client.sourceRequest(source)).body;
    assert.equal(content.split('\n')[line - 1].trim(), 'say "hello"');
  });

  it('refuses a request that it does not have', async () => {
    const run = debug(hello);
    await run.launch();
    await assert.rejects(run.client.customRequest('writeMemory'), /"writeMemory" is not supported/);
  });

  it('gives the program the input and output of a terminal', async () => {
    const run = debug({
      'main.pir': ".sub main :main\n  $P0 = getstdin\n  $S0 = $P0.'readline'()\n  print $S0\n.end\n",
    });
    const { child } = await run.launchInTerminal();
    child.stdin.write('typed\n');
    const printed = once(child.stdout, 'data');
    assert.equal(await run.start(), 'ended');
    assert.equal(String((await printed)[0]), 'typed\n');
  });

  it('runs in its folder wherever the terminal starts, and gives the terminal its exit code', async () => {
    const run = debug({
      'word.txt': 'here',
      'main.pir':
        ".sub main :main\n  $P0 = new 'FileHandle'\n  $S0 = $P0.'readall'('word.txt')\n  $I0 = length $S0\n  exit $I0\n.end\n",
    });
    const { child } = await run.launchInTerminal();
    const exited = once(child, 'exit');
    await run.start();
    assert.deepEqual(await exited, [4, null]);
  });

  it('finds a moved source whose Windows path is in another case', async () => {
    const run = debug({
      'src/Count.toy': 'first\nsecond\n',
      'main.pir':
        ".sub main :main\n.annotate 'file', 'c:\\Build\\Count.toy'\n.annotate 'line', 2\n  noop\n.end\n",
    });
    await run.launch({ stopOnEntry: true, sourceFileMap: { 'C:/build': 'src' } });
    assert.equal(await run.start(), 'entry: main Count.toy:2');
  });

  it('leaves no process behind when the adapter dies', async () => {
    const run = debug({ 'main.pir': '.sub main :main\nloop: goto loop\n.end\n' });
    const { child } = await run.launchInTerminal();
    await run.client.configurationDoneRequest();
    run.adapter.kill('SIGKILL');
    await once(child, 'exit');
    assert.throws(() => process.kill(child.pid, 0), { code: 'ESRCH' });
  });
});
