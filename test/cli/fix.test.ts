import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sub } from '../analysis/fixture';
import { temporaryFolders } from '../compiler/folder';

const COMMAND = [
  '--import',
  pathToFileURL(require.resolve('tsx')).href,
  join(__dirname, '../../server/src/cli/main.ts'),
  'fix',
];

const OLD = `# café\n.namespace\n${sub('$P0 = new .Hash', 'concat $S0, "e" # why', '$N0 = sin 1.0', '$N0 = cos $N0')}`;
const MODERN =
  "# café\n.loadlib 'trans_ops'\n.namespace []\n" +
  sub("$P0 = new 'Hash'", 'concat $S0, $S0, "e" # why', '$N0 = sin 1.0', '$N0 = cos $N0');

const SAVED_AS = {
  'plain.pir': (text) => Buffer.from(text),
  'crlf.pir': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'bom.pir': (text) => Buffer.from(`\uFEFF${text}`),
  'latin1.pir': (text) => Buffer.from(text, 'latin1'),
  'little.pir': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'big.pir': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
};

describe('pir fix', () => {
  const folderWith = temporaryFolders();
  const fix = (cwd, ...args) => spawnSync(process.execPath, [...COMMAND, ...args], { cwd, encoding: 'utf8' });
  const textOf = (folder, name) => readFileSync(join(folder, name), 'utf8');

  it('keeps how each file is saved, and does nothing the second time', () => {
    const folder = folderWith(
      Object.fromEntries(Object.entries(SAVED_AS).map(([name, save]) => [name, save(OLD)])),
    );
    assert.equal(fix(folder, '.').status, 0);
    assert.doesNotMatch(fix(folder, '.').stdout, /rewritten/);
    for (const [name, save] of Object.entries(SAVED_AS)) {
      assert.deepEqual(readFileSync(join(folder, name)), save(MODERN), name);
    }
    assert.deepEqual(readdirSync(folder).sort(), Object.keys(SAVED_AS).sort());
  });

  it('writes through a link, and keeps the mode', function () {
    if (process.platform === 'win32') this.skip();
    const folder = folderWith({ 'real.pir': OLD });
    chmodSync(join(folder, 'real.pir'), 0o775);
    symlinkSync('real.pir', join(folder, 'link.pir'));
    fix(folder, 'link.pir', 'real.pir');
    assert.equal(textOf(folder, 'real.pir'), MODERN);
    assert.ok(lstatSync(join(folder, 'link.pir')).isSymbolicLink());
    assert.equal(statSync(join(folder, 'real.pir')).mode & 0o777, 0o775);
  });

  it('skips only the rewrites that would change what some use of the text means', () => {
    const macro = '.macro both(t)\n$P0 = new .t\n$I0 = .t\n.endm\n';
    const main = (type) => macro + sub('.both(.Hash)', `$P1 = new ${type}`);
    const folder = folderWith({
      'main.pir': main('.Hash'),
      'part.pir': 'concat text, "x"\n',
      'a.pir': sub('.local string text', '.include "part.pir"'),
      'b.pir': sub('.local pmc text', '.include "part.pir"'),
    });
    fix(folder, '.');
    assert.equal(textOf(folder, 'main.pir'), main("'Hash'"));
    assert.equal(textOf(folder, 'part.pir'), 'concat text, "x"\n');
  });

  it('writes no file that it was not given', () => {
    const folder = folderWith({ 'main.pir': sub('.include "part.pir"'), 'part.pir': 'clear_eh\n' });
    fix(folder, 'main.pir');
    assert.equal(textOf(folder, 'part.pir'), 'clear_eh\n');
    fix(folder, '.');
    assert.equal(textOf(folder, 'part.pir'), 'pop_eh\n');
  });

  it('leaves out a file with a missing include or with bytes that it would lose', () => {
    const damaged = Buffer.concat([SAVED_AS['bom.pir'](OLD), Buffer.from([0x23, 0xff, 0x0a])]);
    const lacking = `.include "gone.pir"\n${OLD}`;
    const folder = folderWith({ 'damaged.pir': damaged, 'lacking.pir': lacking });
    const { status, stderr } = fix(folder, '.');
    assert.equal(status, 1);
    assert.match(stderr, /lacking\.pir.*gone\.pir.*\n.*damaged\.pir.*not valid/);
    assert.deepEqual(readFileSync(join(folder, 'damaged.pir')), damaged);
    assert.equal(textOf(folder, 'lacking.pir'), lacking);
  });
});
