import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const TARGETS = [
  ...['win32-x64', 'win32-arm64', 'darwin-x64', 'darwin-arm64'],
  ...['linux-x64', 'linux-arm64', 'linux-armhf', 'alpine-x64', 'alpine-arm64'],
];

/** VS Code's name for this platform. Undefined where it has none, as on FreeBSD. */
function findTarget() {
  const system =
    process.platform === 'linux' && existsSync('/etc/alpine-release') ? 'alpine' : process.platform;
  const processor = process.arch === 'arm' ? 'armhf' : process.arch;
  return TARGETS.find((each) => each === `${system}-${processor}`);
}

export const target = findTarget();

// Where `npm run package` puts the extensions and the npm package.
export const universalVsixPath = join(root, `${name}-${version}.vsix`);
export const platformVsixPath = target && join(root, `${name}-${target}-${version}.vsix`);
export const tarballPath = join(root, `${name}-${version}.tgz`);

/** The one that can make native calls, if it was made. */
export function vsixToInstall() {
  return platformVsixPath && existsSync(platformVsixPath) ? platformVsixPath : universalVsixPath;
}
