// How a built-in waits for something, while other tasks run.
import { vm } from '../current';
import { invalidOperation, Signal } from '../errors';
import type { Interest } from '../host/host';
import type { Task } from './task';

/** The tasks that wait for one thing, such as a message or another task's end. */
export class WaitList {
  readonly tasks = new Set<Task>();

  /** Each looks again at what it waits for. */
  wakeAll(): void {
    for (const task of [...this.tasks]) vm.scheduler.wake(task);
  }
}

/** What a blocked task waits for. It is woken by whichever comes first. */
export interface Wait {
  /** Completes "waits for" in a report of a deadlock, and in the debugger: `a message`. */
  readonly reason: string;
  readonly lists?: readonly WaitList[];
  readonly descriptors?: readonly Interest[];
  /** The longest to wait. */
  readonly seconds?: number;
}

/** Leaves a built-in that has to wait. The op or method runs again from its start once the task is woken. */
export class WouldBlock extends Signal {
  constructor(
    readonly wait: Wait,
    readonly deadline: number | undefined,
  ) {
    super();
  }
}

/**
 * Waits until `isReady`, and gives false if the time runs out first. While it waits, the op or method that called it is
 * dropped, and is run again later. So it must come before any effect that can't be repeated.
 */
export function waitUntil(isReady: () => boolean, wait: Wait): boolean {
  vm.leaveDirectCode();
  const { host, scheduler, task } = vm;
  const earlierDeadline = task.takeDeadline();
  if (isReady()) return true;
  const deadline = earlierDeadline ?? (wait.seconds === undefined ? undefined : host.now() + wait.seconds);
  do {
    const seconds = deadline === undefined ? undefined : deadline - host.now();
    if (seconds !== undefined && seconds <= 0) return false;
    if (scheduler.isConcurrent && task.canRetry) throw new WouldBlock(wait, deadline);
    if (seconds === undefined && !wait.descriptors?.length) {
      if (!scheduler.isConcurrent) scheduler.reportDeadlock(wait);
      throw invalidOperation(
        `A task can't wait for ${wait.reason} inside an override, or an :init or :load sub`,
      );
    }
    host.wait(wait.descriptors ?? [], seconds);
  } while (!isReady());
  return true;
}

/** Lets other tasks run until reading from the descriptor, or writing to it, will not block. */
export function waitForDescriptor(interest: Interest, reason: string): void {
  if (!vm.scheduler.isConcurrent) return;
  waitUntil(() => vm.host.wait([interest], 0).length > 0, { reason, descriptors: [interest] });
}
