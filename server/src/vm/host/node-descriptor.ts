import { fstatSync, readSync, writeSync } from 'node:fs';
import { HostError, type SeekOrigin } from './host';
import { blockingCall, systemCall } from './system-call';

/** An open descriptor. Node has no `lseek`, so after a seek each read and write names its position. */
export class NodeDescriptor {
  private position = 0;
  private hasSought = false;

  constructor(
    private readonly descriptor: number,
    private readonly appends = false,
  ) {}

  read(limit: number): Uint8Array {
    const bytes = Buffer.allocUnsafe(limit);
    try {
      const count = blockingCall(() => readSync(this.descriptor, bytes, 0, limit, this.explicitPosition()));
      this.position += count;
      return bytes.subarray(0, count);
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (error instanceof HostError && error.code === 'EOF') return bytes.subarray(0, 0);
      throw error;
    }
  }

  write(bytes: Uint8Array): void {
    let rest = bytes;
    while (rest.length > 0) {
      const position = this.appends ? null : this.explicitPosition();
      const count = blockingCall(() => writeSync(this.descriptor, rest, 0, rest.length, position));
      this.position += count;
      rest = rest.subarray(count);
    }
    if (this.appends) this.position = systemCall(() => fstatSync(this.descriptor)).size;
  }

  seek(offset: number, origin: SeekOrigin): number {
    const status = systemCall(() => fstatSync(this.descriptor));
    if (status.isFIFO() || status.isSocket()) throw new HostError('ESPIPE');
    const target = offset + { start: 0, current: this.position, end: status.size }[origin];
    if (target < 0 || !Number.isSafeInteger(target)) throw new HostError('EINVAL');
    this.hasSought ||= target !== this.position && !status.isCharacterDevice();
    this.position = target;
    return target;
  }

  private explicitPosition(): number | null {
    return this.hasSought ? this.position : null;
  }
}
