import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import { PmcList } from '../collections/pmc-list';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { TaskPmc } from './task';

/** A queue of tasks. As on Parrot 8, a program can't reach the interpreter's own, and one that it makes runs nothing. */
export class SchedulerPmc extends Pmc {
  id: Int = 0;
  queue: Pmc = new PmcList();

  override initPmc(fields: Pmc): void {
    if (!fields.isa('Hash')) throw invalidOperation('Scheduler initializer must be a Hash');
    const id = fields.getPmcKeyedStr('id');
    if (id !== PMCNULL) this.id = id.getInteger();
  }

  override getInteger(): Int {
    return this.queue.elements();
  }

  override pushPmc(task: Pmc): void {
    this.queue.pushPmc(task);
  }

  override unshiftPmc(task: Pmc): void {
    this.queue.unshiftPmc(task);
  }

  override shiftPmc(): Pmc {
    return this.queue.shiftPmc();
  }
}

function activeTasks(): Pmc {
  const tasks = vm.newPmc('ResizablePMCArray');
  for (const task of vm.scheduler.tasks) tasks.pushPmc(TaskPmc.of(task).owner);
  return tasks;
}

export const schedulerType = definePmc(SchedulerPmc, {
  name: 'Scheduler',
  methods: { active_tasks: method([], 'P', activeTasks) },
});
