import { Event } from '@vscode/debugadapter';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Handlers } from './requests';
import type { TargetCall } from './target-process';

/** Sets a value's memory apart from an instruction's address, which is a memory reference too. */
const PREFIX = 'memory-';

export function memoryReferenceFor(memoryId: number): string {
  return `${PREFIX}${memoryId}`;
}

/** Serves the editor's memory views, which read again only when they are told to. */
export class MemoryRequests {
  /** The offsets that have been read since the last stop, by reference. */
  private readonly ranges = new Map<string, { start: number; end: number }>();

  readonly handlers: Handlers = {
    readMemory: async ({ memoryReference, offset = 0, count }: Dap.ReadMemoryArguments) => {
      if (!memoryReference.startsWith(PREFIX)) throw new Error(`There is no memory at ${memoryReference}.`);
      const contents = await this.call(
        'readMemory',
        Number(memoryReference.slice(PREFIX.length)),
        offset,
        count,
      );
      const { start = Infinity, end = -Infinity } = this.ranges.get(memoryReference) ?? {};
      this.ranges.set(memoryReference, {
        start: Math.min(start, offset),
        end: Math.max(end, offset + count),
      });
      return contents;
    },
  };

  constructor(private readonly call: TargetCall) {}

  /** For a stop: any memory that was read may have changed since. */
  takeChangeEvents(): Dap.Event[] {
    const events = [...this.ranges].map(
      ([memoryReference, { start, end }]) =>
        new Event('memory', { memoryReference, offset: start, count: end - start }),
    );
    this.ranges.clear();
    return events;
  }
}
