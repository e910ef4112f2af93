import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import schema from '../../schemas/pir.schema.json';
import { describeRules } from '../../server/src/cli/sarif-rules';
import { installedPath } from '../../server/src/source/platform/installation';
import { sub } from '../analysis/fixture';
import { temporaryFolders } from '../compiler/folder';

describe("SARIF for GitHub's code scanning", () => {
  const folderWith = temporaryFolders();
  const runOf = (cwd, ...paths) => {
    const words = [installedPath('dist', 'pir.js'), 'check', '--format', 'sarif', ...paths];
    return JSON.parse(spawnSync(process.execPath, words, { cwd, encoding: 'utf8' }).stdout).runs[0];
  };

  it('describes each rule, and gives help', () => {
    const [rule] = runOf(folderWith({ 'a.pir': sub('.local int n') }), '.').tool.driver.rules;
    assert.equal(rule.id, 'unused-local');
    assert.match(rule.shortDescription.text, /^A local is declared[^.]*\.$/);
    assert.ok(rule.fullDescription.text.startsWith(`${rule.shortDescription.text} `));
    assert.match(rule.help.text, /Example: \.local int n\n[^]*# pir-ignore: unused-local/);
  });

  it('has descriptions that stand alone and fit, for every rule that can be set', () => {
    for (const { id, shortDescription, fullDescription } of describeRules(
      Object.keys(schema.properties.rules.properties),
    )) {
      for (const { text } of [shortDescription, fullDescription]) {
        assert.match(text, /^.{10,1024}$/, id);
        assert.doesNotMatch(text, /^The same|\]\(|`/, id);
      }
    }
  });

  it("gives paths from the repository's root, wherever it is run", () => {
    const files = { 'repo/.git/HEAD': 'ref: refs/heads/main\n', 'repo/my src/a.pir': sub('prnt 1') };
    const folder = folderWith(files);
    for (const [cwd, path] of [
      ['repo/my src', 'a.pir'],
      ['repo', '.'],
      ['.', 'repo/my src'],
    ]) {
      const { results, originalUriBaseIds } = runOf(join(folder, cwd), path);
      assert.equal(results[0].locations[0].physicalLocation.artifactLocation.uri, 'my%20src/a.pir');
      assert.equal(originalUriBaseIds['%SRCROOT%'].uri, `${pathToFileURL(join(folder, 'repo'))}/`);
    }
  });

  it('gives fingerprints that differ, and that outlast moving and indenting', () => {
    const fingerprints = (text) =>
      runOf(folderWith({ 'a.pir': text }), 'a.pir').results.map(
        (result) => result.partialFingerprints.primaryLocationLineHash,
      );
    const before = fingerprints(sub('prnt 1', 'prnt 1', 'prnt 2'));
    assert.equal(new Set(before).size, 3);
    assert.deepEqual(fingerprints(`# New\r\n${sub('say 0', '\tprnt 1', 'prnt  1', 'prnt 2')}`), before);
  });
});
