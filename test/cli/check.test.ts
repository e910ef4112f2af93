import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sub } from '../analysis/fixture';
import { temporaryFolders } from '../compiler/folder';

const COMMAND = [
  '--import',
  pathToFileURL(require.resolve('tsx')).href,
  join(__dirname, '../../server/src/cli/main.ts'),
  'check',
];

describe('pir check', () => {
  const folderWith = temporaryFolders();
  const check = (files, ...args) =>
    spawnSync(process.execPath, [...COMMAND, ...args], { cwd: folderWith(files), encoding: 'utf8' });

  it('shows the line with a caret', () => {
    const { status, stdout } = check({ 'a.pir': sub('\tprnt 1') }, 'a.pir');
    assert.equal(status, 1);
    assert.deepEqual(stdout.split('\n'), [
      "a.pir:2:2: error: There is no op 'prnt'. Did you mean 'print'? [unknown-op]",
      ' 2 | \tprnt 1',
      '   | \t^^^^',
      '',
      '1 error and 0 warnings in 1 file.',
      '',
    ]);
  });

  it('puts the caret under the fault after wide characters and accents', () => {
    const { stdout } = check({ 'a.pir': sub('f(utf8:"日本e\u0301😀", nope)') }, 'a.pir');
    assert.equal(stdout.split('\n')[2], `   | ${' '.repeat(18)}^^^^`);
  });

  it('writes SARIF, with the macro call and the annotated place', () => {
    const lines = ['.annotate "file", "a.toy"', '.annotate "line", 7', '.m()'];
    const files = { 'my lib/a.pir': `.macro m()\nsay $I0\n.endm\n${sub(...lines)}` };
    const { version, runs } = JSON.parse(check(files, '--format', 'sarif', '.').stdout);
    const [{ ruleId, ruleIndex, level, locations, relatedLocations }] = runs[0].results;
    assert.deepEqual([version, ruleId, level], ['2.1.0', 'unset-register', 'warning']);
    assert.equal(runs[0].tool.driver.rules[ruleIndex].id, ruleId);
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: 'my%20lib/a.pir', uriBaseId: '%SRCROOT%' },
      region: { startLine: 2, startColumn: 5, endLine: 2, endColumn: 8 },
    });
    const places = relatedLocations.map(
      ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`,
    );
    assert.deepEqual(places, ['my%20lib/a.pir:7', 'my%20lib/a.toy:7']);
  });

  it('checks a fragment through its includer, and leaves out what pir.json excludes', () => {
    const files = {
      'pir.json': '{"exclude": ["old/**"]}',
      'old/broken.pir': 'nonsense\n',
      'main.pir': sub('.local int n', '.include "part.pir"'),
      'part.pir': 'n = 1\ngoto away\n',
    };
    const [{ related, ...finding }, ...others] = JSON.parse(check(files, '--format', 'json', '.').stdout);
    assert.deepEqual(others, []);
    assert.deepEqual(finding, {
      ...{ root: 'main.pir', file: 'part.pir', line: 2, column: 6, endLine: 2, endColumn: 10 },
      ...{ severity: 'error', code: 'undefined-label', message: "There is no label 'away' in this sub." },
    });
    assert.deepEqual([related[0].file, related[0].line], ['main.pir', 3]);
  });

  it('checks the .t files that are PIR, and an ignored folder only when it is named', () => {
    const files = {
      '.gitignore': 'build/\n',
      'build/a.pir': sub('prnt 1'),
      't/own.t': `#!parrot\n${sub('prnt 1')}`,
      't/other.t': '#!./parrot toy.pbc\nsay "hi";\n',
    };
    const faultyFiles = (path) =>
      JSON.parse(check(files, '--format', 'json', path).stdout).map(({ file }) => file);
    assert.deepEqual(
      [faultyFiles('.'), faultyFiles('build')],
      [[join('t', 'own.t')], [join('build', 'a.pir')]],
    );
  });

  it('checks a checkout from outside as from inside', () => {
    const files = {
      'toy/.git/HEAD': 'ref\n',
      'toy/bin/main.pir': ".include 'src/a.pir'\n",
      'toy/src/a.pir': sub('prnt 1'),
    };
    const found = JSON.parse(check(files, '--format', 'json', 'toy').stdout).map(({ file, code }) => [
      file,
      code,
    ]);
    assert.deepEqual(found, [[join('toy', 'src', 'a.pir'), 'unknown-op']]);
  });

  it('takes a library of PMCs for one with no ops, and warns of a constant of its types', () => {
    const files = { 'a.pir': `.loadlib 'toy_group'\n${sub(".const 'ToyString' s = 'x'", 'prnt s')}` };
    const found = JSON.parse(check(files, '--format', 'json', 'a.pir').stdout).map(
      ({ severity }) => severity,
    );
    assert.deepEqual(found, ['warning', 'warning', 'error']);
  });

  it('checks files that only include each other', () => {
    const { stdout } = check({ 'a.pir': '.include "b.pir"\n', 'b.pir': '.include "a.pir"\n' }, '.');
    assert.match(stdout, /^1 error and 0 warnings in 2 files/m);
  });

  it('fails on a portability warning only when strict', () => {
    const files = { 'a.pir': sub('$N0 = sin 1.0') };
    assert.deepEqual([check(files, 'a.pir').status, check(files, '--strict', 'a.pir').status], [0, 1]);
  });

  it('exits 2 for a wrong call', () => {
    const { status, stderr } = check({}, 'gone.pir');
    assert.deepEqual([status, stderr], [2, 'pir check: gone.pir: no such file or folder\n']);
    assert.equal(check({ 'a.pir': sub(), 'pir.json': '{' }, 'a.pir').status, 2);
  });
});
