import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { join } from 'node:path';

/** A process that is not there gives another status. */
const TASKKILL_REFUSED = 1;

/** Kills a process and its descendants. */
export function killTree(root: number): void {
  if (process.platform === 'win32') killWindowsTree(root);
  else for (const member of freezeTree(root)) signal(member, 'SIGKILL');
}

function killWindowsTree(root: number): void {
  const { status } = runSystemTool('taskkill.exe', ['/T', '/F', '/PID', `${root}`]);
  if (status !== TASKKILL_REFUSED) return;
  // Wine's taskkill has no /T. Its wmic lists each process's parent, in UTF-16.
  const { stdout } = runSystemTool('wbem/wmic.exe', ['process', 'get', 'ParentProcessId,ProcessId']);
  const rows = [...(stdout?.toString('latin1').replaceAll('\0', '') ?? '').matchAll(/^(\d+) +(\d+)/gm)];
  const tree = new Set([root]);
  for (const member of tree) {
    for (const [, parent, child] of rows) if (Number(parent) === member) tree.add(Number(child));
    signal(member, 'SIGKILL');
  }
}

/** By its whole path, since Windows would look in the working folder first. */
function runSystemTool(name: string, args: readonly string[]): SpawnSyncReturns<Buffer> {
  return spawnSync(join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', name), args, {
    windowsHide: true,
  });
}

/** Gives a process and its descendants. Each is stopped before its children are listed, so that it starts no more. */
function freezeTree(root: number): number[] {
  const tree: number[] = [];
  for (let generation = [root]; generation.length > 0; generation = childrenOf(generation)) {
    for (const member of generation) signal(member, 'SIGSTOP');
    tree.push(...generation);
  }
  return tree;
}

function childrenOf(parents: readonly number[]): number[] {
  const { stdout, error } = spawnSync('pgrep', ['-P', parents.join(',')], { encoding: 'utf8' });
  if (error !== undefined) return [];
  return (stdout.match(/\d+/g) ?? []).map(Number);
}

/** Signals the process group that `leader` leads, if there is one. Windows has none. */
export function signalGroup(leader: number | undefined, name: NodeJS.Signals): void {
  if (leader !== undefined && process.platform !== 'win32') signal(-leader, name);
}

function signal(target: number, name: NodeJS.Signals): void {
  try {
    process.kill(target, name);
  } catch {
    // It has ended already, or belongs to another user.
  }
}
