import { writeSync } from 'node:fs';
import type { Host } from './host';

export class NodeHost implements Host {
  write(descriptor: number, bytes: Uint8Array): void {
    for (let written = 0; written < bytes.length;) written += writeSync(descriptor, bytes, written);
  }
}
