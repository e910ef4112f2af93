// A folder that build scripts take for Parrot's own: our stand-ins for its executables, and links to the folders of
// the user's build tree. It is made on first use, in the cache.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { SCRIPT_EXTENSION, SCRIPT_MODE, scriptText } from './command-script';
import { diskFiles } from './disk';
import { installedPath } from './installation';
import { findParrotCompiler } from './parrot-compilers';
import { isBuildTree, STAND_IN_MARK } from './parrot-home';
import { cacheFolder } from './user-folders';

/** The arguments of `pir` that each stands for. */
function commandsFor(home: string | undefined): Record<string, string[]> {
  const compiler = (name: string): string[] => ['run', '-c', findParrotCompiler(name, home) ?? name];
  return {
    parrot: ['run'],
    parrot_config: ['run', installedPath('server', 'runtime', 'tools', 'parrot_config.pir')],
    pbc_merge: ['merge'],
    pbc_disassemble: ['disasm'],
    pbc_to_exe: ['launcher'],
    'parrot-nqp': compiler('parrot-nqp.pbc'),
    winxed: compiler('winxed.pbc'),
  };
}

const foldersByHome = new Map<string | undefined, string>();

/** Without a cache that can be written to, the folder lasts as long as this process. */
export function standInFolder(home: string | undefined): string {
  const known = foldersByHome.get(home);
  if (known !== undefined && existsSync(known)) return known;
  const folder = inCache(home) ?? inTemporaryFolder(home);
  foldersByHome.set(home, folder);
  return folder;
}

function inCache(home: string | undefined): string | undefined {
  const cache = cacheFolder();
  if (cache === undefined) return undefined;
  const identity = JSON.stringify([process.execPath, home, commandsFor(home)]);
  const folder = join(cache, `tools-${fingerprint(identity)}`);
  if (existsSync(folder)) return folder;
  const unfinished = `${folder}.${process.pid}`;
  try {
    mkdirSync(dirname(folder), { recursive: true, mode: 0o700 });
    mkdirSync(unfinished, { mode: 0o700 });
    fill(unfinished, folder, home);
    renameSync(unfinished, folder);
  } catch {
    // Another process was first, or the cache is read-only.
    if (existsSync(unfinished)) rmSync(unfinished, { recursive: true });
  }
  return existsSync(folder) ? folder : undefined;
}

function inTemporaryFolder(home: string | undefined): string {
  const folder = mkdtempSync(join(tmpdir(), 'pir-tools-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  fill(folder, folder, home);
  return folder;
}

/** `toolFolder` is the name that the folder will have. */
function fill(folder: string, toolFolder: string, parrotHome: string | undefined): void {
  writeFileSync(join(folder, STAND_IN_MARK), '');
  for (const [name, args] of Object.entries(commandsFor(parrotHome))) {
    const text = scriptText({ args, parrotHome, toolFolder });
    writeFileSync(join(folder, name + SCRIPT_EXTENSION), text, { mode: SCRIPT_MODE });
  }
  if (parrotHome === undefined || !isBuildTree(parrotHome)) return;
  for (const { name, isFolder } of diskFiles.list(parrotHome)) {
    const [target, link] = [join(parrotHome, name), join(folder, name)];
    if (isFolder && !name.startsWith('.') && !existsSync(link)) symlinkSync(target, link, 'junction');
  }
}

/** FNV-1a. Loading `node:crypto` would slow the start of every compiler. */
function fingerprint(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16);
}
