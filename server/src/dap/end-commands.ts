import { killTree, signalGroup } from '../vm/host/process-tree';

export interface ProgramProcesses {
  readonly program: number;
  /** The commands that the program has started, and that still run. */
  readonly commands: readonly number[];
}

/** Kills the commands that a program has started, and the program too if it leads a process group. */
export function endCommands({ program, commands }: ProgramProcesses): void {
  // In a terminal the program may lead no group, and a command may make a group of its own.
  for (const command of commands) killTree(command);
  // The group also has the commands that were left running in the background.
  signalGroup(program, 'SIGKILL');
}
