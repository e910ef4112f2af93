// A program in an endless loop would never notice that its parent has died, so this thread looks out for it.
import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import type { WatchdogOrders } from './watchdog';

const PARENT_INTERVAL_MS = 500;
const MEMORY_INTERVAL_MS = 10;
const { parentId, memoryLimit } = workerData as WatchdogOrders;

function killAll(): void {
  process.kill(process.platform === 'win32' ? process.pid : -process.pid, 'SIGKILL');
}

// Unix gives an orphan another parent. Windows ends it by itself.
setInterval(() => process.ppid !== parentId && killAll(), PARENT_INTERVAL_MS);

if (memoryLimit !== undefined) {
  setInterval(() => {
    const used = process.memoryUsage.rss();
    if (used <= memoryLimit) return;
    writeSync(2, `\nOut of memory: the program holds ${Math.round(used / 2 ** 20)} MB\n`);
    killAll();
  }, MEMORY_INTERVAL_MS);
}
