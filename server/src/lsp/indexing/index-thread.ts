import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { IndexedProgram, IndexJob } from '../../ide';
import type { FileContent } from '../../source/decode';
import type { IndexOrder } from './index-worker';

/** An idle thread is ended, which gives its memory back. */
const IDLE_MS = 10_000;
/** A lower heap limit makes V8 collect sooner. A program that exceeds it only loses its summary. */
const HEAP_LIMIT_MB = 1024;
/** A young generation large enough that most programs are indexed before a collection copies them. */
const YOUNG_HEAP_MB = 96;

/** The server's end of `index-worker.ts`. It takes one job at a time. */
export class IndexThread {
  private worker: Worker | undefined;
  private sentBuffers = new Map<string, FileContent>();
  private idleTimer: NodeJS.Timeout | undefined;

  /** If the thread fails, so does this job, and the next gets a new thread. */
  async run(job: IndexJob, buffers: ReadonlyMap<string, FileContent>): Promise<IndexedProgram> {
    clearTimeout(this.idleTimer);
    const worker = (this.worker ??= startWorker());
    worker.postMessage({ job, buffers: this.changesIn(buffers) } satisfies IndexOrder);
    try {
      const [result] = (await once(worker, 'message')) as [IndexedProgram];
      this.idleTimer = setTimeout(() => this.end(), IDLE_MS).unref();
      return result;
    } catch (error) {
      this.end();
      throw error;
    }
  }

  private end(): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.sentBuffers.clear();
  }

  private changesIn(buffers: ReadonlyMap<string, FileContent>): IndexOrder['buffers'] {
    const paths = [...new Set([...this.sentBuffers.keys(), ...buffers.keys()])];
    const changed = paths.filter((path) => this.sentBuffers.get(path) !== buffers.get(path));
    this.sentBuffers = new Map(buffers);
    return changed.map((path) => [path, buffers.get(path)?.text]);
  }
}

function startWorker(): Worker {
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_LIMIT_MB, maxYoungGenerationSizeMb: YOUNG_HEAP_MB };
  const worker = new Worker(join(__dirname, 'index-worker.js'), { stdout: true, resourceLimits });
  worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
  return worker;
}
