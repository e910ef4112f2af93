import { WaitList, waitUntil } from '../../tasks/wait';
import type { Int } from '../../values/int';
import { ResizablePmcArray } from '../collections/resizable-pmc-array';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** Passes PMCs between threads, without copying them. */
class ThreadQueue extends Pmc {
  private items = new ResizablePmcArray();
  private readers = new WaitList();

  /** Another handle on the same queue. */
  override clone(): Pmc {
    const copy = new ThreadQueue();
    copy.items = this.items;
    copy.readers = this.readers;
    return copy;
  }

  override elements(): Int {
    return this.items.elements();
  }

  override getInteger(): Int {
    return this.elements();
  }

  override defined(): boolean {
    return this.elements() > 0;
  }

  override pushPmc(item: Pmc): void {
    this.items.pushPmc(item);
    this.readers.wakeAll();
  }

  override shiftPmc(): Pmc {
    waitUntil(() => this.elements() > 0, { reason: 'an item in a TQueue', lists: [this.readers] });
    return this.items.shiftPmc();
  }
}

export const threadQueueType = definePmc(ThreadQueue, { name: 'TQueue' });
