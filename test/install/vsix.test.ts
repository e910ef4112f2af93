// Unpacks each VSIX away from the checkout, as VS Code does.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { platformVsixPath, target, universalVsixPath, vsixToInstall } from '../../scripts/package-paths.mjs';
import { temporaryFolders } from '../compiler/folder';

const C_LIBRARY = { win32: 'msvcrt.dll', darwin: 'libSystem.dylib' }[process.platform] ?? 'libc.so.6';
const CALL_ABS = `
  const koffi = require('node:module').createRequire(process.argv[1])('koffi');
  koffi.load('${C_LIBRARY}').func('int abs(int)')(-7);
`;

describe('the VSIX files', () => {
  const folderWith = temporaryFolders();

  function unpack(vsix) {
    const folder = folderWith({ 'main.pir': '.sub main\n    say 1\n.end\n' });
    // The `tar` of Windows reads zip files.
    if (process.platform === 'win32') execFileSync('tar', ['-xf', vsix], { cwd: folder });
    else execFileSync('python3', ['-m', 'zipfile', '--extract', vsix, '.'], { cwd: folder });
    const dist = join(folder, 'extension', 'dist');
    const env = { ...process.env, NODE_PATH: '', PIR_CACHE_DIR: '' };
    const node = (...args) =>
      execFileSync(process.execPath, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
    return {
      files: globSync('**', { cwd: join(folder, 'extension') }).sort(),
      manifest: readFileSync(join(folder, 'extension.vsixmanifest'), 'utf8'),
      runProgram: () => node(join(dist, 'pir.js'), 'run', 'main.pir'),
      callC: () => node('--print', CALL_ABS, join(dist, 'run.js')),
    };
  }

  it('has a universal one under 3 MB, which runs without koffi', () => {
    const { manifest, runProgram, callC } = unpack(universalVsixPath);
    assert.ok(statSync(universalVsixPath).size < 3_000_000);
    assert.doesNotMatch(manifest, /TargetPlatform/);
    assert.equal(runProgram(), '1\n');
    assert.throws(callC, /Cannot find module 'koffi'/);
  });

  it('has one for this platform, whose bundles can call C', () => {
    assert.equal(vsixToInstall(), platformVsixPath);
    const { manifest, runProgram, callC } = unpack(platformVsixPath);
    assert.ok(manifest.includes(`TargetPlatform="${target}"`));
    assert.equal(runProgram(), '1\n');
    assert.equal(callC(), '7\n');
  });

  it('adds only koffi to that one, with its licences', () => {
    const { files } = unpack(platformVsixPath);
    const others = files.filter((file) => !/^dist\/node_modules\/(koffi|@koromix)\//.test(file));
    assert.deepEqual(others, unpack(universalVsixPath).files);
    const licences = globSync('koffi/**/LICENSE*', { cwd: join(__dirname, '../../node_modules') });
    assert.notEqual(licences.length, 0);
    for (const licence of licences) assert.ok(files.includes(`dist/node_modules/${licence}`), licence);
  });
});
