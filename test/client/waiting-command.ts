import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';

/** A script for Node that ignores Ctrl+C, puts its id in `waits.pid`, and outlasts any test. */
export const WAITING_COMMAND = `
process.on('SIGINT', () => {});
const fs = require('node:fs');
fs.writeFileSync('waits.new', String(process.pid));
fs.renameSync('waits.new', 'waits.pid');
console.log('waiting');
setTimeout(() => {}, 180_000);
`;

export function isRunning(id: number): boolean {
  try {
    process.kill(id, 0);
    // In a container, nothing may collect an orphan that has ended.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${id}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export async function untilEnded(id: number): Promise<void> {
  while (isRunning(id)) await setTimeout(20);
}
