// The thread that summarizes programs, so that no file, however long, keeps a request waiting.
import { parentPort } from 'node:worker_threads';
import { type IndexJob, indexProgram } from '../../ide';
import { OverlayFiles } from '../../source/files';
import { diskFiles } from '../../source/platform/disk';
import { forgetLinks } from '../../source/platform/paths';
import { initializeParser } from '../../syntax/parser';

export interface IndexOrder {
  readonly job: IndexJob;
  /** The buffers that changed since the last order. One that was closed has no text. */
  readonly buffers: readonly (readonly [path: string, text: string | undefined])[];
}

const files = new OverlayFiles(diskFiles);

// A failure ends the thread, which is how the server hears of it.
void initializeParser().then(() =>
  parentPort?.on('message', ({ job, buffers }: IndexOrder) => {
    forgetLinks();
    for (const [path, text] of buffers) {
      if (text === undefined) files.delete(path);
      else files.set(path, text);
    }
    parentPort?.postMessage(indexProgram(job, files));
  }),
);
