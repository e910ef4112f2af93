import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import manifest from '../../package.json';
import schema from '../../schemas/pir.schema.json';
import { defaultOptions } from '../../server/src/source/options';
import snippets from '../../syntaxes/pir.snippets.json';
import { temporaryFolders } from '../compiler/folder';

const root = join(__dirname, '../..');
const { contributes } = manifest;
const read = (path) => readFileSync(join(root, path), 'utf8');
const pir = (cwd, ...args) =>
  spawnSync(process.execPath, [join(root, 'dist/pir.js'), ...args], { cwd, encoding: 'utf8' });

describe('what the extension contributes', () => {
  const folderWith = temporaryFolders();

  it('gives each setting, launch option and task option a description, a default and a place in the manual', () => {
    const groups = [
      [contributes.configuration.properties, 'docs/editor.md'],
      [contributes.debuggers[0].configurationAttributes.launch.properties, 'docs/debugging.md'],
      [contributes.taskDefinitions[0].properties, 'docs/running.md'],
    ];
    for (const [options, page] of groups) {
      for (const [name, option] of Object.entries(options)) {
        assert.ok(option.description && 'default' in option, name);
        assert.ok(read(page).includes(`\`${name}\``), `${name} in ${page}`);
      }
    }
  });

  it('changes no default outside PIR, save that its own files are read-only', () => {
    const { '[pir][pasm]': forPir, ...forAll } = contributes.configurationDefaults;
    assert.equal(forPir['editor.acceptSuggestionOnEnter'], 'off');
    assert.deepEqual(forAll, {
      'files.readonlyInclude': { '**/pir-tools.pir-tools-*/server/runtime/**': true },
    });
    const unconditional = contributes.breakpoints.filter(({ when }) => when === undefined);
    assert.deepEqual(unconditional, [{ language: 'pir' }, { language: 'pasm' }]);
  });

  it('has a schema with the keys that pir.json takes, and the documented warnings', () => {
    const keys = Object.keys(defaultOptions()).filter(
      (key) => !['workingDirectory', 'projectRoot'].includes(key),
    );
    assert.deepEqual(Object.keys(schema.properties).sort(), ['$schema', ...keys].sort());
    const [, warnings] = /^## Warnings$([^]*?)^## /m.exec(read('docs/diagnostics.md').replaceAll('\r', ''));
    const codes = [...warnings.matchAll(/^\| `([a-z-]+)`/gm)].map(([, code]) => code);
    const sometimesWarnings = [
      ...read('docs/diagnostics.md').matchAll(/^\| `([a-z-]+)`.*this is a warning/gm),
    ];
    assert.deepEqual(Object.keys(schema.properties.rules.properties), [
      ...codes,
      ...sometimesWarnings.map(([, code]) => code),
    ]);
  });

  it('has snippets that Parrot would compile', () => {
    const files = Object.entries(snippets).map(([name, { body }]) => {
      const text = body
        .join('\n')
        .replace(
          /\$\{\d:([^}]*)\}|\$\{\d\|(\w+)[^}]*\}|\$0/g,
          (_, placeholder, choice) => placeholder ?? choice ?? '',
        )
        .replaceAll('\\$', '$');
      return [`${name}.pir`, /^\.(sub|macro) /m.test(text) ? `${text}\n` : `.sub main\n${text}\n.end\n`];
    });
    const { stdout } = pir(folderWith(Object.fromEntries(files)), 'check', '--strict', '.');
    assert.match(stdout, new RegExp(`^0 errors and \\d+ warnings? in ${files.length} files`, 'm'));
  });

  it('has a walkthrough whose programs run', () => {
    const printed = contributes.walkthroughs[0].steps.map(({ media }) => {
      const [, program] = /```pir\r?\n([^]*?)```/.exec(read(media.markdown));
      return pir(folderWith({ 'main.pir': program }), 'run', 'main.pir').stdout;
    });
    assert.deepEqual(printed, ['Hello, Polly\n', 'again\nagain\n', 'hello\n', '1..1\nok 1 - multiplies\n']);
  });

  it('has a problem matcher that takes each fault once, from check and from run', () => {
    const { pattern } = contributes.problemMatchers.find(({ name }) => name === 'pir');
    const folder = folderWith({ 'a b.pir': '.macro m()\n  prnt 1\n.endm\n.sub main\n  .m()\n.end\n' });
    for (const command of ['check', 'run']) {
      const { stdout, stderr } = pir(folder, command, 'a b.pir');
      const matches = `${stdout}${stderr}`.split('\n').map((line) => new RegExp(pattern.regexp).exec(line));
      const fields = ['file', 'line', 'column', 'severity', 'code'];
      const found = matches.filter(Boolean).map((match) => fields.map((field) => match[pattern[field]]));
      assert.deepEqual(found, [['a b.pir', '2', '3', 'error', 'unknown-op']]);
    }
  });
});
