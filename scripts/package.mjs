// Packs the built extension. The `files` list of package.json says what goes in.
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { vsixPath } from './vsix.mjs';

await createVSIX({
  cwd: fileURLToPath(new URL('..', import.meta.url)),
  packagePath: vsixPath,
  // The bundles in dist/ hold every dependency.
  dependencies: false,
  allowUnusedFilesPattern: true,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
