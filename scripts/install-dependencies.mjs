// Installs the npm dependencies when they are missing or stale. It uses nothing but Node itself.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { needsInstall } from './lockfile.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

// No dependency needs its install script, and some of those download binaries or want a compiler.
const npmArguments = [
  'ci',
  '--include=dev',
  '--include=optional',
  '--ignore-scripts',
  '--no-audit',
  '--no-fund',
];
// `npm install --global` of a git URL hands its own settings down to the build.
const here = ['--global=false', '--location=project', '--prefix=.'];

// Without that flag, npm reports success and leaves a link to a clone that it then deletes.
const {
  _PACOTE_NO_PREPARE_: gitUrl,
  npm_config_global: isGlobal,
  npm_config_install_links: copies,
} = process.env;
if (gitUrl && isGlobal === 'true' && copies !== 'true') {
  console.error('To install pir-tools globally from a git URL, add --install-links.');
  process.exit(1);
}

if (needsInstall(root)) {
  console.log('Installing dependencies...');
  // On Windows npm is a batch file, which only a shell can start.
  const npm = spawnSync(`npm ${[...npmArguments, ...here].join(' ')}`, {
    cwd: root,
    stdio: 'inherit',
    shell: true,
  });
  if (npm.status !== 0) {
    console.error('The dependencies could not be installed: see the message from npm above.');
    process.exit(1);
  }
}
