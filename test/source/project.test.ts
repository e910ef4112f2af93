import assert from 'node:assert/strict';
import { delimiter, resolve } from 'node:path';
import { decodeSource } from '../../server/src/source/decode';
import { applyRules } from '../../server/src/source/diagnostic';
import { noFiles, OverlayFiles } from '../../server/src/source/files';
import { LineIndex } from '../../server/src/source/line-index';
import { loadOptions } from '../../server/src/source/options';
import { diskFiles } from '../../server/src/source/platform/disk';

function optionsWith(json, overrides = {}, environment = {}) {
  const files = new OverlayFiles(noFiles);
  files.set(resolve('/project/pir.json'), json);
  return loadOptions(resolve('/project/src'), overrides, files, environment);
}

describe('pir.json', () => {
  it('comes after flags and before the environment', () => {
    const json = '{ "includePaths": ["lib"], "strict": true }';
    const options = optionsWith(
      json,
      { includePaths: ['flag'], strict: false },
      { PARROT_INCLUDE: `a${delimiter}b` },
    );
    assert.deepEqual(options.includePaths, ['flag', resolve('/project/lib'), 'a', 'b']);
    assert.equal(options.strict, false);
  });

  it('is refused with the line and the cause', () => {
    assert.throws(() => optionsWith('{\n"strict": 1 }'), /pir\.json:2: "strict" must be true or false/);
    assert.throws(() => optionsWith('{\n\n"strict" true }'), /pir\.json:3: this is not valid JSON/);
  });

  it('turns off warnings but not errors', () => {
    const start = { line: 0, character: 0 };
    const origin = { file: { path: 'a.pir', name: 'a.pir', text: 'noop\n' }, range: { start, end: start } };
    const diagnostics = ['warning', 'error'].map((severity) => ({ code: 'a', severity, origin }));
    assert.deepEqual(applyRules(diagnostics, optionsWith('{ "rules": { "a": "off" } }')), [diagnostics[1]]);
  });
});

describe('source files', () => {
  const saved = {
    utf8: Buffer.from('é'),
    'utf8-bom': Buffer.from('\uFEFFé'),
    utf16le: Buffer.from('\uFEFFé', 'utf16le'),
    utf16be: Buffer.from('\uFEFFé', 'utf16le').swap16(),
    latin1: Buffer.from('é', 'latin1'),
  };
  for (const [encoding, bytes] of Object.entries(saved)) {
    it(`may be ${encoding}`, () => assert.deepEqual(decodeSource(bytes), { text: 'é', encoding }));
  }

  it('come from an unsaved buffer while there is one', () => {
    const files = new OverlayFiles(diskFiles);
    files.set(__filename, 'unsaved');
    assert.equal(files.read(__filename).text, 'unsaved');
    files.delete(__filename);
    assert.match(files.read(__filename).text, /^import/);
  });

  it('are not folders', () => assert.equal(diskFiles.read(__dirname), undefined));

  it('clamp a position to its line', () => {
    const index = new LineIndex('ab\r\nc');
    assert.equal(index.offsetAt({ line: 0, character: 9 }), 2);
    assert.deepEqual(index.positionAt(9), { line: 1, character: 1 });
  });
});
