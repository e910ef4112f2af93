import { spawnSync } from 'node:child_process';

/** Kills a process and its descendants. */
export function killTree(root: number): void {
  if (process.platform === 'win32') spawnSync('taskkill', ['/T', '/F', '/PID', `${root}`], { windowsHide: true });
  else for (const member of freezeTree(root)) signal(member, 'SIGKILL');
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

export function signal(target: number, name: NodeJS.Signals): void {
  try {
    process.kill(target, name);
  } catch {
    // It has ended already, or belongs to another user.
  }
}
