import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ProgramRun } from '../../../server/src/vm/program';
import { assertDies, assertPrints, preparePir, runPir } from '../run-pir';

/** `text` is a StringHandle with two lines, and `done` a callback with the given body. */
const program = (body, callback = '', rest = '') => `.loadlib 'io_ops'
.sub main :main
  .const 'Sub' done = 'done'
  .local pmc text, status, none, out
  null none
  out = getstdout
  text = new 'StringHandle'
  text.'open'('text', 'w')
  print text, "one\\ntwo\\n"
  seek text, 0, 0
  ${body}
.end
.sub done
  .param pmc status
  ${callback}
.end
${rest}`;

const SAY_RESULT = "$S0 = status.'return'()\nsay $S0";
const poll = (label) => `${label}:\n$I0 = status\nif $I0 == 0 goto ${label}`;
const repeat = (count, body) => `$I9 = 0\nagain:\n${body}\ninc $I9\nif $I9 < ${count} goto again`;

describe('asynchronous I/O', () => {
  let folder;
  const path = (name) => join(folder, name).replaceAll('\\', '/');
  before(() => (folder = mkdtempSync(join(tmpdir(), 'pir-async-'))));
  after(() => rmSync(folder, { recursive: true }));

  for (const call of ['read text, 3, done', "text.'read'(3, done)"]) {
    it(`gives a running status from ${call}, which a loop sees change`, () =>
      assertPrints(
        program(
          `status = ${call}
          $I0 = status\n$I1 = istrue status\n$P0 = status.'return'()\n$I2 = isnull $P0
          say $I0\nsay $I1\nsay $I2\nsay status
          ${poll('wait')}
          say $I0\nsay status\n$P0 = status.'error'()\n$I2 = isnull $P0\nsay $I2\nstatus.'throw'()`,
          SAY_RESULT,
        ),
        [0, 1, 1, 'running', 'one', 1, 'done', 1],
      ));
  }

  it('compares as an integer', () =>
    assertPrints(
      program(
        "status = read text, 1, none\nwait:\nif status == 0 goto wait\nif status < 1 goto wait\nsay 'ok'",
      ),
      ['ok'],
    ));

  it('opens, writes and closes a file', async () => {
    await assertPrints(
      program(
        `status = open '${path('a')}', 'w', none\n${poll('wait')}\n$P0 = status.'return'()
        $P1 = box 'p'\nprint $P0, 1, none\nprint $P0, 2.5, none\nprint $P0, $P1, none\n$P0.'print'($P1, none)
        $P1 = 'changed'\nseek $P0, 0, 0, 0, none\nprint $P0, 's', none\nclose $P0, none
        $P0.'open'('${path('a')}', 'r', none)\n$P0.'readall'(done)`,
        SAY_RESULT,
      ),
      ['s2.5pp'],
    );
  });

  it('reports a failure in the status, with an exception that can be thrown', async () => {
    const { stdout, stderr } = await runPir(
      program(
        `status = open '${path('missing')}', done`,
        "$I0 = status\nsay $I0\n$I0 = istrue status\nsay $I0\n$P0 = status.'error'()\nthrow $P0",
      ),
    );
    assert.equal(stdout, '-1\n0\n');
    assert.match(stderr, /^Unable to open filehandle from path.*\ncurrent instr.: 'done'/);
    await assertDies(program('status = readline none, done', "status.'throw'()"), /null or invalid PMC/);
  });

  it('calls an error callback in place of the usual one, or late if it is set late', async () => {
    const failing = "$P0 = new 'FileHandle'\nstatus = $P0.'read'(1, done)\n$P1 = get_global 'failed'";
    const failed = '.sub failed\n.param pmc status\nsay status\n.end';
    const message = 'IO PMC FileHandle is not open';
    await assertPrints(program(`${failing}\nstatus.'on_error'($P1)`, "say 'usual'", failed), [message]);
    await assertPrints(program(`${failing}\n${poll('wait')}\nstatus.'on_error'($P1)`, '', failed), [message]);
  });

  it('passes the text or the handle to a callback that takes it', () =>
    assertPrints(
      program(
        "$P0 = readline text, done\ntext.'seek'(0, 1, done)\ntext.'readline'('e', done)",
        '.param pmc value\n$S0 = typeof value\nsay $S0',
      ),
      ['String', 'StringHandle', 'String'],
    ));

  it('keeps the meaning of calls that Parrot 8 accepts or refuses for another reason', async () => {
    await assertPrints(
      program("$P0 = box 'n'\n$S0 = text.'readline'($P0)\nsay $S0\nout.'print'(done)\nsay ''"),
      ['on', 'done'],
    );
    await assertDies(program("$P0 = box 1\ntext.'close'($P0)"), /^too many positional/);
    await assertDies(program("$P0 = newclass 'A'\n$P0 = new $P0\ntext.'close'($P0)"), /^too many positional/);
    await assertDies(
      program('$P0 = box 1\nclose text, $P0'),
      'A callback must be a sub or null, not Integer',
    );
    await assertPrints(
      "$P0 = newclass 'IOStatus'\naddattribute $P0, 'a'\n$P0 = new 'IOStatus'\nsetattribute $P0, 'a', $P0\nsay 1",
      [1],
    );
  });

  it('works on a subclass, and on an object that only has the methods', () =>
    assertPrints(
      program(
        `$P0 = subclass 'StringHandle', 'Mine'\n$P0 = new $P0\n$P0.'print'('ab', none)\n$P0.'seek'(0, 0, none)
        $S0 = read $P0, 2\nsay $S0\n$P0 = newclass 'Duck'\n$P0 = new $P0\n$P1 = readline $P0, done`,
        SAY_RESULT,
        ".namespace ['Duck']\n.sub readline :method\n.return ('quack')\n.end",
      ),
      ['ab', 'quack'],
    ));

  it('reads from a pipe', () =>
    assertPrints(
      program("$P0 = open 'echo hi', 'rp'\n$P1 = read $P0, 2, done\nclose $P0, none", SAY_RESULT),
      ['hi'],
    ));

  it('goes on while a read waits for a command', async () => {
    // It prints only once the program has made a file, so the read is sure to be waiting until then.
    const script = `const timer = setInterval(() => fs.existsSync('${path('go')}') && (console.log('late'), clearInterval(timer)), 5)`;
    writeFileSync(path('late.cjs'), `const fs = require('fs');\n${script}`);
    const command = `node "${path('late.cjs')}"`;
    await assertPrints(
      program(
        `$P0 = open '${command}', 'rp'\nstatus = readline $P0, done\npass\npass\nsay status\n$P1 = open '${path('go')}', 'w'`,
        '.param string line\nprint line',
      ),
      ['running', 'late'],
    );
  });

  it('keeps order, and can be polled, where tasks do not switch', () =>
    assertPrints(
      `.sub first :init
        null $P1\n$P0 = getstdout\nprint $P0, "a\\n", $P1\nsay 'b'
        .local pmc status\nstatus = print $P0, "c\\n", $P1\n${poll('wait')}
      .end\n.sub main :main\nsay 'd'\n.end`,
      ['a', 'b', 'c', 'd'],
    ));

  it('loses no output when the program exits or dies', async () => {
    for (const ending of ['exit 3', "die 'x'"]) {
      const { stdout } = await runPir(
        program(`$P0 = open '${path('b')}', 'w'\nprint $P0, 'kept', none\nprint out, 'too', none\n${ending}`),
      );
      assert.deepEqual([stdout, readFileSync(path('b'), 'utf8')], ['too', 'kept']);
    }
  });

  it('names its tasks, and bounds their number when callbacks are slow', async () => {
    const { options, written } = await preparePir(program(repeat(1500, "print out, 'x', done"), 'pass'));
    const run = new ProgramRun(options);
    let [most, lastName] = [0, ''];
    while (run.advance() !== 'done') {
      const { tasks } = run.vm.scheduler;
      if (tasks.size > most) [most, lastName] = [tasks.size, [...tasks].at(-1).name];
    }
    assert.deepEqual([most, lastName], [1 + 1024, 'async print (descriptor 1)']);
    assert.equal(written(1), 'x'.repeat(1500));
  });

  it('writes waiting text before it queues more than a megabyte', () =>
    assertPrints(
      program(
        `$S0 = repeat 'x', 2000000\nstatus = print text, $S0, none\nprint text, 'y', none\n$I0 = status\nsay $I0`,
      ),
      [1],
    ));

  it('lets a callback fill the queue of its own handle', async () => {
    const callback = `null $P1\n$P0 = getstdout\n${repeat(1100, "print $P0, 'x', $P1")}\nsay ''`;
    await assertPrints(program("print out, '', done", callback), ['x'.repeat(1100)]);
  });
});
