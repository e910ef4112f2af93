// How full V8's heap is. V8 tells only the limit of its two generations together, and a program can fill only the old one.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MEGABYTE = 2 ** 20;

/** When V8 divides a heap itself, the young generation gets no more than either of these. */
const LARGEST_NURSERY = 192 * MEGABYTE;
const LARGEST_NURSERY_SHARE = 1 / 8;

/** From `--max-old-space-size`. The last one counts, and the command line comes after the environment. */
function chosenLimit(): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Number(megabytes) * MEGABYTE || undefined;
}

const CHOSEN_LIMIT = chosenLimit();

/** In bytes. `limit` is what long-lived values may take. */
export function heapUsage(): { used: number; limit: number } {
  const { used_heap_size: used, heap_size_limit: total } = getHeapStatistics();
  const limit = CHOSEN_LIMIT ?? total - Math.min(LARGEST_NURSERY, total * LARGEST_NURSERY_SHARE);
  return { used, limit: Math.min(limit, total) };
}

let collect: ((options: { type: 'minor' }) => void) | undefined;

/** Frees the garbage in the young generation, which can be most of a small heap. */
export function collectYoungGarbage(): void {
  if (collect === undefined) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as NonNullable<typeof collect>;
  }
  collect({ type: 'minor' });
}
