// Gathers the licences of the libraries that are in the bundles.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying)/i;

/** `inputs` are the bundles' source files, from `root`, with `/` between folders. */
export function noticesFor(inputs, root) {
  const folders = new Set(
    inputs.flatMap((path) => PACKAGE_FOLDER.exec(path.replace(/^\(disabled\):/, ''))?.[0] ?? []),
  );
  const notices = [...folders].map((name) => {
    const folder = join(root, name);
    const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
    return [`== ${manifest.name} ${manifest.version} (${manifest.license})`, ...texts].join('\n\n');
  });
  return `${[...new Set(notices)].sort().join('\n\n')}\n`;
}
