// A thread in each worker. If the runner is killed outright, a test in an endless loop would never notice.
import { workerData } from 'node:worker_threads';

const CHECK_INTERVAL_MS = 500;
const runnerId = workerData as number;

// Unix gives an orphan another parent. Windows ends it by itself.
setInterval(() => {
  if (process.ppid !== runnerId) process.kill(-process.pid, 'SIGKILL');
}, CHECK_INTERVAL_MS);
