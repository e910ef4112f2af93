import assert from 'node:assert/strict';
import { rmSync, symlinkSync, utimesSync } from 'node:fs';
import fc from 'fast-check';
import { runTestFile } from '../../server/src/test-runner/file-run';
import { MarkedOutput, newEndMark } from '../../server/src/test-runner/marked-output';
import { WorkerPool } from '../../server/src/test-runner/worker-pool';
import { main, NODE, PIR, Project } from './project';

const PRINT_ID = main('$P0 = getinterp', "$I0 = $P0.'getpid'()", 'say $I0');

/** What one program does, and how a later one would notice. */
const TRACES = {
  'the environment': {
    leave: main("$P0 = new 'Env'", "$P0['LEFT'] = 'x'", "delete $P0['PATH']"),
    look: main(
      "$P0 = new 'Env'",
      '$I0 = elements $P0',
      'say $I0',
      "$S0 = $P0['LEFT']",
      'say $S0',
      "$S0 = $P0['PATH']",
      'say $S0',
    ),
  },
  'the working folder': {
    leave: main("$P0 = loadlib 'os'", "$P0 = new 'OS'", "$P0.'chdir'('..')"),
    look: main("$P0 = loadlib 'os'", "$P0 = new 'OS'", "$S0 = $P0.'cwd'()", 'say $S0'),
  },
  'the umask': {
    leave: main("$P0 = loadlib 'os'", "$P0 = new 'OS'", "$P0.'umask'(0o751)"),
    look: main("$P0 = loadlib 'os'", "$P0 = new 'OS'", "$I0 = $P0.'umask'(0)", 'say $I0'),
    replacesWorker: true,
  },
  'open files': {
    leave: main(
      "$P0 = new 'FileHandle'",
      "$P0.'open'('left', 'w')",
      "$I0 = $P0.'handle'()",
      "$P1 = new 'FileHandle'",
      "$P1.'open'('left', 'r')",
    ),
    look: main("$P0 = new 'FileHandle'", "$P0.'open'('look.t', 'r')", "$I0 = $P0.'handle'()", 'say $I0'),
  },
  'closed standard streams': {
    leave: main(
      '$P0 = getstdout',
      "$P0.'close'()",
      '$P0 = getstderr',
      "$P0.'close'()",
      '$P0 = getstdin',
      "$P0.'close'()",
    ),
    look: main('$P0 = getstdin', "$S0 = $P0.'readline'()", "say 'out'", "printerr 'error'"),
  },
  'output with no line break': {
    leave: main("print 'not '", 'printerr binary:"\\xc3"'),
    look: main("say 'ok'", "printerr 'error'"),
  },
  'the standard streams of commands': {
    leave: main(`$I0 = spawnw '${NODE} streams.js'`),
    look: main("say 'before'", `$I0 = spawnw '${NODE} streams.js'`, "say 'after'"),
    replacesWorker: true,
  },
  macros: {
    leave: `.macro_const LEFT 1\n${main('say .LEFT')}`,
    look: main('say .LEFT'),
  },
  'classes, globals and libraries': {
    leave: main(
      "$P0 = newclass 'Left'",
      "set_global 'left', $P0",
      "$P0 = loadlib 'os'",
      "$P0 = get_class 'Integer'",
      ".const 'Sub' own = 'main'",
      "$P0.'add_method'('left', own)",
    ),
    look: main(
      "$P0 = newclass 'Left'",
      "$P0 = get_global 'left'",
      '$I0 = isnull $P0',
      'say $I0',
      '$P0 = box 1',
      "$I0 = can $P0, 'left'",
      'say $I0',
      '$I0 = get_addr $P0',
      'say $I0',
    ),
  },
};

describe('a warm worker', () => {
  let project: Project;
  let pool: WorkerPool;
  before(() => (pool = new WorkerPool(PIR)));
  after(() => pool.close());
  beforeEach(() => {
    project = new Project();
    project.write({
      'id.t': PRINT_ID,
      'streams.js': "console.log('read', require('fs').readFileSync(0).length); console.error('error');",
    });
  });
  afterEach(() => project.dispose());

  async function outputOf(path, { on = pool, compiler = undefined } = {}) {
    const file = { path, cwd: project.folder, includePaths: [], libraryPaths: [] };
    const supervision = { signal: new AbortController().signal, onOutput: () => undefined };
    return (await runTestFile(file, on.execution(compiler), supervision)).output;
  }

  const workerId = async () => Number((await outputOf('id.t')).stdout);

  for (const [what, { leave, look, replacesWorker = false }] of Object.entries(TRACES)) {
    it(`shares nothing of ${what}`, async () => {
      project.write({ 'leave.t': leave, 'look.t': look });
      const cold = new WorkerPool(PIR);
      const expected = await outputOf('look.t', { on: cold }).finally(() => cold.close());
      if (what !== 'macros') assert.notEqual(expected.stdout, '', expected.stderr);

      const id = await workerId();
      assert.doesNotMatch((await outputOf('leave.t')).stderr, /leave\.t:\d/);
      assert.equal((await workerId()) === id, !replacesWorker);
      assert.deepEqual(await outputOf('look.t'), expected);
    });
  }

  it('shares no random state', async () => {
    const random = (...lines) => `.loadlib 'math_ops'\n${main(...lines, '$N0 = rand', 'say $N0')}`;
    project.write({ 'seeds.t': random('srand 7'), 'look.t': random() });
    const id = await workerId();
    const printed = [];
    for (const name of ['seeds.t', 'look.t', 'seeds.t', 'look.t'])
      printed.push((await outputOf(name)).stdout);
    assert.equal(printed[0], printed[2]);
    assert.notEqual(printed[1], printed[3]);
    assert.equal(await workerId(), id);
  });

  it("gives a test's commands its streams, in order, and no input", async () => {
    project.write({ 'a.t': TRACES['the standard streams of commands'].look });
    assert.deepEqual(await outputOf('a.t'), { stdout: 'before\nread 0\nafter\n', stderr: 'error\n' });
  });

  it('sees files that were rebuilt, though their sizes and times are the same', async () => {
    project.write({
      'a.t': main(".include 'part.pir'", "load_bytecode 'source.pir'", "load_bytecode 'built.pbc'"),
    });
    for (const word of ['old', 'new']) {
      const library = `.sub init :load\nsay '${word}'\n.end\n`;
      project.write({
        'part.pir': `say '${word}'\n`,
        'source.pir': library,
        'compiler.pir': main(`say '${word}'`),
      });
      await project.start('run', '-o', 'built.pbc', 'source.pir').ended;
      for (const name of ['part.pir', 'source.pir', 'built.pbc', 'compiler.pir'])
        utimesSync(project.path(name), 1, 1);
      assert.equal((await outputOf('a.t')).stdout, `${word}\n`.repeat(3));
      assert.equal((await outputOf('a.t', { compiler: ['compiler.pir'] })).stdout, `${word}\n`);
    }
  });

  it('follows a link that now leads elsewhere', async function () {
    if (process.platform === 'win32') this.skip();
    project.write({ 'a.t': main(".include 'link.pir'"), 'old.pir': "say 'old'\n", 'new.pir': "say 'new'\n" });
    for (const word of ['old', 'new']) {
      rmSync(project.path('link.pir'), { force: true });
      symlinkSync(`${word}.pir`, project.path('link.pir'));
      assert.equal((await outputOf('a.t')).stdout, `${word}\n`);
    }
  });

  it("ends a job's output at its mark, however the stream is cut", () => {
    const mark = newEndMark();
    const output = fc
      .array(fc.constantFrom('a', '\n', '\0', mark.slice(0, 9)))
      .map((parts) => parts.join(''));
    const property = fc.property(
      output,
      fc.integer({ min: 1, max: 60 }),
      fc.boolean(),
      (text, size, isMarked) => {
        let passedOn = '';
        const marked = new MarkedOutput(mark, (piece) => (passedOn += piece));
        const stream = isMarked ? text + mark : text;
        for (let start = 0; start < stream.length; start += size)
          marked.add(stream.slice(start, start + size));
        marked.flush();
        assert.deepEqual([passedOn, marked.hasEnded], [text, isMarked]);
      },
    );
    fc.assert(property, { seed: 1 });
  });
});
