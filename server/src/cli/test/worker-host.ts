import type { MessagePort } from 'node:worker_threads';
import type { Command, OpenMode, ProcessEnd } from '../../vm/host/host';
import { NodeHost } from '../../vm/host/node-host';

/**
 * A host keeps the environment and the working folder to itself. This one also notes what a program does to the whole
 * process. Nothing is undone: such a worker is replaced.
 */
export class WorkerHost extends NodeHost {
  private hasChangedProcess = false;
  private readonly openFiles = new Set<number>();

  /** Whether the next program in this process could notice this one. */
  get hasLeftTraces(): boolean {
    return this.hasChangedProcess || this.openFiles.size > 0;
  }

  /** A command may leave another running, which has our standard streams. */
  override run(command: Command): ProcessEnd {
    this.hasChangedProcess = true;
    return super.run(command);
  }

  /** Pipes, sockets and all other commands start here. */
  protected override connectReactor(): MessagePort {
    this.hasChangedProcess = true;
    return super.connectReactor();
  }

  override setCreationMask(mask: number): number {
    this.hasChangedProcess = true;
    return super.setCreationMask(mask);
  }

  override open(path: string, mode: OpenMode): number {
    const descriptor = super.open(path, mode);
    this.openFiles.add(descriptor);
    return descriptor;
  }

  override close(descriptor: number): void {
    if (!this.openFiles.delete(descriptor)) this.hasChangedProcess = true;
    super.close(descriptor);
  }
}
