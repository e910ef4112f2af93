// What `poll` and Select share.
import { vm } from '../../current';
import type { Interest } from '../../host/host';
import { DescriptorStream, flushAll } from '../../io/descriptor-stream';
import { waitUntil } from '../../tasks/wait';
import type { Handle } from '../io/handle';

/** The bits of a set of events. `error` stands for urgent data, which Node never reports. */
export const EVENT_BITS = { read: 1, write: 2, error: 4 } as const;

export interface Watch {
  readonly handle: Handle;
  readonly events: number;
}

function interestsOf({ handle: { descriptor }, events }: Watch): Interest[] {
  const wanted = (['read', 'write'] as const).filter((event) => events & EVENT_BITS[event]);
  return descriptor < 0 ? [] : wanted.map((event) => ({ descriptor, event }));
}

function readyEvents(watches: readonly Watch[], interests: readonly Interest[]): number[] {
  const ready = new Map<number, number>();
  for (const { descriptor, event } of vm.host.wait(interests, 0))
    ready.set(descriptor, (ready.get(descriptor) ?? 0) | EVENT_BITS[event as 'read' | 'write']);
  return watches.map(({ handle: { descriptor, stream }, events }) => {
    const buffered = stream instanceof DescriptorStream && stream.hasUnread ? EVENT_BITS.read : 0;
    return events & (buffered | (ready.get(descriptor) ?? 0));
  });
}

/** Waits until any handle is ready, or the time has passed. Gives the events that hold for each. */
export function waitForEvents(watches: readonly Watch[], seconds: number): number[] {
  flushAll();
  const descriptors = watches.flatMap(interestsOf);
  let events: number[] = [];
  const isAnyReady = (): boolean => {
    events = readyEvents(watches, descriptors);
    return events.some((bits) => bits !== 0);
  };
  waitUntil(isAnyReady, { reason: 'a handle to be ready', descriptors, seconds: seconds > 0 ? seconds : 0 });
  return events;
}
