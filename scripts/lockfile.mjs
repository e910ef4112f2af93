import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function packagesIn(lockfile) {
  return JSON.parse(readFileSync(lockfile, 'utf8')).packages;
}

/** Whether the project's node_modules lacks something that its package-lock.json asks for. */
export function needsInstall(root) {
  const modules = join(root, 'node_modules');
  // A link is shared with another checkout, and an install would empty that one too.
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) return false;

  // npm writes this record last, so an interrupted install has none.
  const record = join(modules, '.package-lock.json');
  if (!existsSync(record)) return true;

  const installed = packagesIn(record);
  const locked = packagesIn(join(root, 'package-lock.json'));
  // Other optional packages may be for other platforms, but the project's own suit every one.
  const ownOptional = Object.keys(locked['']?.optionalDependencies ?? {}).map(
    (name) => `node_modules/${name}`,
  );
  return Object.entries(locked).some(([path, wanted]) => {
    if (path === '') return false;
    if (installed[path] === undefined) return !wanted.optional || ownOptional.includes(path);
    return installed[path].version !== wanted.version;
  });
}
