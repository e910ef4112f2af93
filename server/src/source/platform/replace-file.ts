// Replaces a file in one step, by way of a temporary file beside it.
import { renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { diskFiles, IN_USE } from './disk';

/** The number is the id of the process that writes it. */
const TEMPORARY_NAME = /^\.pir-tools-(\d+)-[\da-f-]{36}\.tmp$/;

/** Windows gives one of these for a file that another process has open. */
const SHARING_CODES = ['EPERM', 'EACCES', 'EBUSY'];

const sweptFolders = new Set<string>();

/** `write` makes the new file, at the path that it is given. */
export function replaceFile(target: string, write: (temporary: string) => void): void {
  const folder = dirname(target);
  if (!sweptFolders.has(folder)) removeLeftovers(folder);
  sweptFolders.add(folder);
  const temporary = join(folder, `.pir-tools-${process.pid}-${crypto.randomUUID()}.tmp`);
  try {
    write(temporary);
    rename(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function rename(temporary: string, target: string): void {
  try {
    renameSync(temporary, target);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (process.platform !== 'win32' || !SHARING_CODES.includes(code)) throw error;
    throw new Error(`${IN_USE}, or it is read-only`, { cause: error });
  }
}

/** A process that is killed outright can't remove its temporary file, so the next to write in the folder does. */
function removeLeftovers(folder: string): void {
  for (const { name } of diskFiles.list(folder)) {
    const writer = TEMPORARY_NAME.exec(name)?.[1];
    try {
      if (writer !== undefined && !isRunning(Number(writer))) rmSync(join(folder, name));
    } catch {
      // It is another user's, or another process has just removed it.
    }
  }
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
