// Packs the build as a universal VSIX, a VSIX for this platform, and an npm tarball.
import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import spawn from 'cross-spawn';
import { platformVsixPath, tarballPath, target, universalVsixPath } from './package-paths.mjs';
import { hasKoffi, packPlatformVsix, packUniversalVsix } from './vsix.mjs';

const root = dirname(tarballPath);

await packUniversalVsix(universalVsixPath);

// One from an earlier build would be installed in place of the universal one.
if (platformVsixPath) rmSync(platformVsixPath, { force: true });
if (platformVsixPath && hasKoffi()) {
  await packPlatformVsix(platformVsixPath, target);
} else {
  const cause = target ? 'koffi or its binary is not installed' : 'VS Code has no name for it';
  console.warn(`There is no VSIX for this platform, as ${cause}. The universal one makes no native calls.`);
}

const pack = spawn.sync('npm', ['pack', '--ignore-scripts', '--loglevel=error'], {
  cwd: root,
  stdio: ['ignore', 'ignore', 'inherit'],
});
if (pack.status !== 0) {
  console.error(`npm pack failed${pack.error ? `: ${pack.error.message}` : '.'}`);
  process.exit(1);
}
console.log(`Packaged: ${tarballPath}`);
