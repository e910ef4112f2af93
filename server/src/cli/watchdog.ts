import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

export interface WatchdogOrders {
  readonly parentId: number;
  /** In bytes, for the whole process. */
  readonly memoryLimit: number | undefined;
}

/** Starts a thread that ends this process and its group if its parent dies, or if it grows too large. */
export function startWatchdog(memoryLimit?: number): void {
  const workerData: WatchdogOrders = { parentId: process.ppid, memoryLimit };
  // Sharing the standard streams would make Node open them, and set pipes to non-blocking.
  new Worker(join(__dirname, 'watchdog.js'), {
    workerData,
    stdout: true,
    stderr: true,
    execArgv: [],
  }).unref();
}
