// What ends a command before it has done anything.
import { type Stats, statSync } from 'node:fs';
import { printError } from './print';

export const WRONG_CALL = 2;

/** The command line asks for what can't be done. The message says why. */
export class WrongCallError extends Error {}

/** Gives the exit status of `work`, or reports a wrong call. */
export async function refusingWrongCalls(command: string, work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof WrongCallError)) throw error;
    printError(`pir ${command}: ${error.message}`);
    return WRONG_CALL;
  }
}

/** What a path on the command line leads to. Throws `WrongCallError` if it is neither. */
export function kindOfPath(path: string): 'file' | 'folder' {
  let status: Stats;
  try {
    status = statSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isAbsent = code === 'ENOENT' || code === 'ENOTDIR';
    throw new WrongCallError(`${path}: ${isAbsent ? 'no such file or folder' : message}`, { cause: error });
  }
  if (status.isFile()) return 'file';
  if (status.isDirectory()) return 'folder';
  throw new WrongCallError(`${path}: this is a device or a pipe, not a file`);
}

export function requireFile(path: string): void {
  if (kindOfPath(path) === 'folder') throw new WrongCallError(`${path}: this is a folder, not a file`);
}
