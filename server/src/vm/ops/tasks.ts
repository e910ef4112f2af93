import { Signature } from '../calls/signature';
import { type OpImplementation, type OpTable, transfer } from '../codegen/op-implementation';
import { vm } from '../current';
import { ExceptionType, invalidOperation, ParrotError } from '../errors';
import type { Frame } from '../frame';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { asTask, scheduleFirst, TaskPmc, taskType } from '../pmc/tasks/task';

/** The frame is left and entered again, which moves it to code that can give way. */
function scheduling(start: (taskOrSub: Pmc) => unknown): OpImplementation {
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

/** Parrot 8's Scheduler has lost this method, so the op fails unless the program supplies one. */
function addHandler(handler: Pmc): void {
  const scheduler = vm.newPmc('Scheduler');
  const add = scheduler.findMethod('add_handler');
  if (add === PMCNULL) throw new ParrotError(ExceptionType.MethodNotFound, "Method 'add_handler' not found");
  vm.call(add, Signature.of('PP'), [scheduler, handler]);
}

export const taskOps: OpTable = {
  schedule_p: scheduling((taskOrSub) => asTask(taskOrSub).start()),
  schedule_local_p: scheduling(scheduleFirst),
  wait_p: join,
  receive_p: () => TaskPmc.of(vm.task).receive(),
  pass: transfer((frame) => vm.task.giveWay(frame)),
  check_events: transfer((frame) => (vm.scheduler.ringDueAlarms() ? vm.task.giveWay(frame) : frame)),
  terminate: () => vm.task.terminate(),
  disable_preemption: () => (vm.task.isPreemptible = false),
  enable_preemption: () => (vm.task.isPreemptible = true),
  addhandler_p: addHandler,
};
