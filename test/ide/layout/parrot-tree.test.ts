import assert from 'node:assert/strict';
import { join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { ProjectLibraries } from '../../../server/src/analysis/project-libraries';
import { formatText } from '../../../server/src/ide/layout/format';
import { readSource } from '../../../server/src/source/files';
import { defaultOptions } from '../../../server/src/source/options';
import { diskFiles } from '../../../server/src/source/platform/disk';
import { initializeParser } from '../../../server/src/syntax/parser';
import { compiled } from './compiled';

const tree = process.env.PARROT_TREE && resolve(process.env.PARROT_TREE);

describe("formatting Parrot's tree (skipped unless PARROT_TREE names a built one)", () => {
  (tree ? it : it.skip)('is idempotent, and changes no instruction of any valid file', async () => {
    await initializeParser();
    const includePaths = ['.', 'runtime/parrot/include', 'runtime/parrot/library', 'runtime/parrot'];
    const options = defaultOptions({
      workingDirectory: tree,
      projectRoot: tree,
      includePaths: includePaths.map((path) => join(tree, path)),
    });
    const projectLibraries = new ProjectLibraries(diskFiles);
    // Included files are formatted too.
    const formattedFiles = new Map();
    const formatted = {
      read(path) {
        const content = formattedFiles.has(path) ? undefined : diskFiles.read(path);
        if (content) formattedFiles.set(path, { ...content, text: formatText(content.text) });
        return formattedFiles.get(path);
      },
    };

    const names = globSync('**/*.{pir,pasm,t}', { cwd: tree }).filter(
      (name) => !name.endsWith('.t') || /^#!.*\bparrot\s/.test(diskFiles.read(join(tree, name)).text),
    );
    const counts = { files: names.length, changed: 0, valid: 0 };
    const faults = [];
    for (const name of names) {
      const [before, after] = [diskFiles, formatted].map((files) => readSource(name, files, tree));
      if (after.text !== before.text) counts.changed++;
      if (formatText(after.text) !== after.text) faults.push(`${name} changes again`);
      const expected = compiled(before, { options, projectLibraries, files: diskFiles });
      if (expected.errors.length > 0) continue;
      counts.valid++;
      const { code } = compiled(after, { options, projectLibraries, files: formatted });
      if (code !== expected.code) faults.push(`${name} compiles differently`);
    }
    console.log(counts);
    assert.ok(counts.valid > 0 && counts.changed > 0, `${tree} has no PIR to format`);
    assert.deepEqual(faults, []);
  }).timeout(0);
});
