// Packs the build as a VSIX and as an npm tarball. The `files` list of package.json says what goes in.
import { dirname } from 'node:path';
import { createVSIX } from '@vscode/vsce';
import spawn from 'cross-spawn';
import { tarballPath, vsixPath } from './package-paths.mjs';

const root = dirname(vsixPath);

await createVSIX({
  cwd: root,
  packagePath: vsixPath,
  // The bundles in dist/ hold every dependency.
  dependencies: false,
  allowUnusedFilesPattern: true,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});

const pack = spawn.sync('npm', ['pack', '--ignore-scripts', '--loglevel=error'], {
  cwd: root,
  stdio: ['ignore', 'ignore', 'inherit'],
});
if (pack.status !== 0) {
  console.error(`npm pack failed${pack.error ? `: ${pack.error.message}` : '.'}`);
  process.exit(1);
}
console.log(`Packaged: ${tarballPath}`);
