import { spawnSync } from 'node:child_process';

export interface ProgramProcesses {
  readonly program: number;
  /** The command that the program is waiting for. */
  readonly command?: number;
}

/** Kills the commands that a program has started, and the program too if it leads a process group. */
export function endCommands({ program, command }: ProgramProcesses): void {
  if (process.platform === 'win32') {
    if (command !== undefined)
      spawnSync('taskkill', ['/T', '/F', '/PID', `${command}`], { windowsHide: true });
    return;
  }
  // In a terminal the program may lead no group, and a command may make a group of its own.
  if (command !== undefined) for (const member of freezeTree(command)) signal(member, 'SIGKILL');
  // The group also has the commands that were left running in the background.
  signal(-program, 'SIGKILL');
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

function signal(target: number, name: NodeJS.Signals): void {
  try {
    process.kill(target, name);
  } catch {
    // It has ended already, or belongs to another user.
  }
}
