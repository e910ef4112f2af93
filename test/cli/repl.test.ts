import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { installedPath } from '../../server/src/source/platform/installation';
import { temporaryFolders } from '../compiler/folder';

const pir = installedPath('dist', 'pir.js');

function piped(...lines) {
  const { stdout, stderr, status } = spawnSync(process.execPath, [pir, 'repl'], {
    input: lines.join('\n'),
    encoding: 'utf8',
  });
  return { shown: stdout.trimEnd().split('\n'), stderr: stderr.replace(/pc \d+/g, 'pc N'), status };
}

const TWICE = [
  '.sub twice',
  '.param int n',
  'if n > 9 goto big',
  'n *= 2',
  '.return (n)',
  "big: die 'big'",
  '.end',
];

describe('pir repl', () => {
  it('keeps variables, constants, macros and subs, and shows values', () => {
    const { shown, stderr } = piped(
      ...[
        '$I0 = 6',
        '$I0 * 7',
        '.local pmc list',
        "list = new 'ResizablePMCArray'",
        'push list, $I0',
        'list',
      ],
      ...['.local string list', "list = <<'T'", '.end', 'T', 'list', '.const int K = 3', 'K + 1'],
      ...['.macro hi(x)', 'print .x', '.endm', ".hi('there')", ".include 'stat.pasm'", '.STAT_ISDIR'],
      ...['again:', 'inc $I0', 'if $I0 < 9 goto again', '', ...TWICE, 'twice($I0)'],
      ...['.sub twice', '.end', 'twice()', '# a comment', ".namespace ['A']", 'get_namespace'],
    );
    assert.equal(stderr, '');
    assert.deepEqual(shown.slice(0, -1), [
      '42',
      'ResizablePMCArray(1) [6]',
      '".end\\n"',
      '4',
      'there',
      '2',
      '18',
    ]);
    assert.match(shown.at(-1), /\bA\b/);
  });

  it('goes on after each kind of error, which names the lines as they were typed', () => {
    const { shown, stderr, status } = piped(
      ...['$I0 = 1', ...TWICE, 'twice(10)', 'say nothing', '$P0 = receive', '$I0', 'exit 4', 'say 0'],
    );
    assert.deepEqual([shown, status], [['1'], 4]);
    assert.match(stderr, /^big\ncurrent instr.: 'twice' pc N \(entry 2:6\)\n.*\(entry 3:1\)\n/);
    assert.match(stderr, /^entry 4:1: error: 'nothing' is not declared/m);
    assert.match(stderr, /^Deadlock/m);
  });

  it('reports a sub that the input leaves open', () => {
    assert.match(piped('.sub open', 'say 1').stderr, /^entry 1:\d+: error: .*\.end/);
  });

  it('keeps tasks from one entry to the next', () => {
    const worker = [
      '.sub w',
      '$P0 = receive',
      'say $P0',
      '.end',
      "$P0 = get_global 'w'",
      "$P1 = new 'Task', $P0",
    ];
    const { shown } = piped(...worker, 'schedule $P1', 'pass', "$P2 = $P1.'send'('hello')", 'wait $P1');
    assert.deepEqual(shown, ['hello']);
  });

  // util-linux's `script` gives the command a terminal.
  (process.platform === 'linux' ? describe : describe.skip)('in a terminal', () => {
    const folderWith = temporaryFolders();

    function inTerminal(history) {
      const env = {
        ...process.env,
        TERM: 'xterm',
        SHELL: '/bin/sh',
        PIR_REPL_HISTORY: history,
        NODE: process.execPath,
        PIR: pir,
      };
      const child = spawn('script', ['-qec', 'exec "$NODE" "$PIR" repl', '/dev/null'], { env });
      let screen = '';
      child.stdout.on('data', (data) => (screen += stripVTControlCharacters(String(data))));
      const type = async (keys, expected) => {
        screen = '';
        child.stdin.write(keys);
        while (!expected.test(screen)) await once(child.stdout, 'data');
      };
      const leave = async () => {
        child.stdin.write('\x04');
        assert.deepEqual(await once(child, 'exit'), [0, null]);
      };
      return { type, leave };
    }

    it('completes, stops an endless loop on Ctrl-C, and remembers its lines', async () => {
      const history = join(folderWith({}), 'history');
      const first = inTerminal(history);
      await first.type('', /pir> $/);
      await first.type("$P0 = new 'StringHan", /StringHan$/);
      await first.type('\t', /dle'/);
      await first.type("\r$P0.'is_cl", /is_cl$/);
      await first.type('\t', /osed'\(/);
      await first.type(')\r', /\n1\r\npir> $/);
      await first.type("say 'go'\rspin: print 'on'\r", /\.\.\.> $/);
      await first.type('turn: goto turn\r\r', /\non$/);
      await first.type('\x03', /Interrupted.*pir> $/s);
      await first.type('.sub dropped\r', /\.\.\.> $/);
      await first.type('\x03', /pir> $/);
      await first.type('6 * 7\r', /42\r\npir> $/);
      await first.leave();

      const second = inTerminal(history);
      await second.type('', /pir> $/);
      await second.type('\x1b[A\r', /42\r\npir> $/);
      await second.leave();
    });
  });
});
