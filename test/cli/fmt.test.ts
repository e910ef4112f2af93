import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolders } from '../compiler/folder';

const PIR = join(__dirname, '../../dist/pir.js');
const UNTIDY = '.sub f\nsay  "café"\n.end';
const TIDY = '.sub f\n    say "café"\n.end\n';
const SAVED_AS = {
  'crlf.pir': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'bom.pir': (text) => Buffer.from(`\uFEFF${text}`),
  'latin1.pir': (text) => Buffer.from(text, 'latin1'),
  'deep/utf16.pir': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};

describe('pir fmt', () => {
  const folderWith = temporaryFolders();
  const fmt = (cwd, ...args) => spawnSync(process.execPath, [PIR, 'fmt', ...args], { cwd, encoding: 'utf8' });

  it('checks without writing, then formats and keeps how each file is saved', () => {
    const forms = Object.entries(SAVED_AS);
    const folder = folderWith(Object.fromEntries(forms.map(([name, save]) => [name, save(UNTIDY)])));
    const assertAll = (text) =>
      forms.forEach(([name, save]) => assert.deepEqual(readFileSync(join(folder, name)), save(text)));

    const checked = fmt(folder, '--check', '.');
    assert.deepEqual([checked.status, checked.stdout.match(/not formatted/g).length], [1, forms.length]);
    assertAll(UNTIDY);
    assert.equal(fmt(folder, '.').status, 0);
    assertAll(TIDY);
    const again = fmt(folder, '--check', '.');
    assert.deepEqual([again.status, again.stdout], [0, '']);
  });

  it('takes the indentation from its flags, and honours exclude', () => {
    const folder = folderWith({
      'a.pir': UNTIDY,
      'gen/b.pir': UNTIDY,
      'pir.json': '{"exclude": ["gen/**"]}',
    });
    assert.equal(fmt(folder, '--tabs', '.').stdout, 'a.pir: formatted\n');
    assert.equal(readFileSync(join(folder, 'a.pir'), 'utf8'), TIDY.replace('    ', '\t'));
    fmt(folder, '--indent', '2', 'a.pir');
    assert.equal(readFileSync(join(folder, 'a.pir'), 'utf8'), TIDY.replace('    ', '  '));
  });

  it('leaves a binary file, goes on, and says why', () => {
    const { status, stdout, stderr } = fmt(folderWith({ 'a.pir': `${UNTIDY}\n\0`, 'b.pir': UNTIDY }), '.');
    assert.deepEqual([status, stdout], [1, 'b.pir: formatted\n']);
    assert.equal(stderr, 'pir fmt: a.pir is left as it is: it is not a text file\n');
  });

  it('exits 2 for a wrong call', () => {
    const folder = folderWith({ 'a.pir': UNTIDY });
    assert.equal(fmt(folder, 'missing.pir').status, 2);
    assert.equal(fmt(folder, '--indent', '0', 'a.pir').status, 2);
  });
});
