import { type OpTable, transfer } from '../codegen/op-implementation';
import { vm } from '../current';
import { invalidOperation } from '../errors';
import type { Frame } from '../frame';
import type { Pmc } from '../pmc/pmc';
import { schedule, scheduleFirst, TaskPmc, taskType } from '../pmc/tasks/task';

/** The frame is left and entered again, which moves it to code that can give way. */
function scheduling(start: (taskOrSub: Pmc) => unknown): OpTable[string] {
  return transfer((frame: Frame, taskOrSub: Pmc) => {
    start(taskOrSub);
    return frame;
  });
}

function join(awaited: Pmc): void {
  const task = awaited.asBuiltIn(taskType) as TaskPmc | undefined;
  if (task === undefined) throw invalidOperation('Argument to wait op must be a Task');
  task.join();
}

export const taskOps: OpTable = {
  schedule_p: scheduling(schedule),
  schedule_local_p: scheduling(scheduleFirst),
  wait_p: join,
  receive_p: () => TaskPmc.of(vm.task).receive(),
};
