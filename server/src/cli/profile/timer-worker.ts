// The thread that drives the clock of a profiled run. It runs until it is terminated.
import { parentPort, workerData } from 'node:worker_threads';
import { SAMPLE_INTERVAL, SampleClock } from '../../vm/profiling/sample-clock';

function microsecondsNow(): number {
  return Number(process.hrtime.bigint() / 1000n);
}

const clock = new SampleClock(workerData as SharedArrayBuffer);
const neverSignalled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

parentPort?.postMessage('started');
let slotStart = microsecondsNow();
for (;;) {
  Atomics.wait(neverSignalled, 0, 0, SAMPLE_INTERVAL / 1000);
  const now = microsecondsNow();
  if (clock.tick(now - slotStart)) slotStart = now;
}
