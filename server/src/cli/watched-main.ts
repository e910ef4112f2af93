// The entry point of `watched-pir.js`, which the API starts: the `pir` command, under a watchdog.
import { join } from 'node:path';
import { getHeapStatistics } from 'node:v8';
import { startWatchdog } from './watchdog';

/** For Node itself, the parser and compiled code. */
const OVERHEAD_BYTES = 128 * 2 ** 20;

// Buffers and arrays of numbers lie outside the heap, so its limit does not hold them.
const hasMemoryLimit = process.execArgv.some((flag) => flag.startsWith('--max-old-space-size'));
startWatchdog(hasMemoryLimit ? getHeapStatistics().heap_size_limit + OVERHEAD_BYTES : undefined);
module.require(join(__dirname, 'pir.js'));
