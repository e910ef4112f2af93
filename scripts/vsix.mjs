// Packs the extension. The `files` list of package.json says what goes in.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';
import { globSync } from 'tinyglobby';

const root = fileURLToPath(new URL('..', import.meta.url));
const modules = join(root, 'node_modules');

const VSCE_OPTIONS = {
  // The bundles in dist/ hold every dependency but koffi.
  dependencies: false,
  allowUnusedFilesPattern: true,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
};

const BINARY_PACKAGE = `@koromix/koffi-${process.platform}-${process.arch}`;
// What `require` loads, and the licences, which include those of the code that is compiled into the binary.
const KOFFI_FILES = [
  'koffi/{package.json,index.cjs}',
  'koffi/src/**/*.cjs',
  'koffi/**/LICENSE*',
  `${BINARY_PACKAGE}/**`,
];
// A `require` in dist/ looks here first. vsce leaves out a node_modules at the top.
const PACKED_MODULES = 'dist/node_modules';

export function hasKoffi() {
  return ['koffi', BINARY_PACKAGE].every((name) => existsSync(join(modules, name)));
}

export function packUniversalVsix(packagePath) {
  return createVSIX({ ...VSCE_OPTIONS, cwd: root, packagePath });
}

/** It is packed from a copy, so that koffi gets into no other package. */
export async function packPlatformVsix(packagePath, target) {
  const copy = mkdtempSync(join(tmpdir(), 'pir-vsix-'));
  try {
    for (const file of await listFiles({ cwd: root, packageManager: PackageManager.None })) {
      cpSync(join(root, file), join(copy, file));
    }
    for (const file of globSync(KOFFI_FILES, { cwd: modules })) {
      cpSync(join(modules, file), join(copy, PACKED_MODULES, file));
    }
    const manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'));
    manifest.files.push(PACKED_MODULES);
    writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest, undefined, 2));
    await createVSIX({ ...VSCE_OPTIONS, cwd: copy, packagePath, target });
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}
