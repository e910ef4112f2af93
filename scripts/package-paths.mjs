import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

// Where `npm run package` puts the extension and the npm package.
export const vsixPath = join(root, `${name}-${version}.vsix`);
export const tarballPath = join(root, `${name}-${version}.tgz`);
