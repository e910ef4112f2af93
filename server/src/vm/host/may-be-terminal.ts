import { fstatSync } from 'node:fs';

/** Rules out a pipe or a file without `node:tty`, which takes milliseconds to load. */
export function mayBeTerminal(descriptor: number): boolean {
  try {
    return process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice();
  } catch {
    // It is not open.
    return false;
  }
}
