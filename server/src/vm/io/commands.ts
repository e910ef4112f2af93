import { perInterpreter, vm } from '../current';
import type { Command, ProcessEnd } from '../host/host';
import type { Task } from '../tasks/task';
import { waitForDescriptor } from '../tasks/wait';

/** The descriptor of the command that each task waits for, so that the op finds it when it is run again. */
const awaited = perInterpreter(() => new WeakMap<Task, number>());

/** As `Host.run`, but other tasks run meanwhile. */
export function runCommand(command: Command): ProcessEnd {
  const { host, scheduler, task } = vm;
  if (!scheduler.isConcurrent) return host.run(command);
  const descriptor = awaited().get(task) ?? host.start(command);
  awaited().set(task, descriptor);
  waitForDescriptor({ descriptor, event: 'finish' }, 'a command to end');
  awaited().delete(task);
  return host.closePipe(descriptor);
}
