// Each of the program's tasks is a thread to the editor.
import { vm } from '../../vm/current';
import { callChain } from '../../vm/frame';
import type { Task } from '../../vm/tasks/task';
import type { ThreadInfo } from '../protocol';

export function listThreads(): ThreadInfo[] {
  return liveTasks().map((task) => ({ id: task.id, name: task.name, state: stateOf(task) }));
}

/** Null is the stopped task. So is any id in a program without tasks, as some clients make one up. */
export function taskWithId(id: number | null): Task {
  if (id === null || id === vm.task.id || !vm.scheduler.isConcurrent) return vm.task;
  for (const task of vm.scheduler.tasks) if (task.id === id) return task;
  throw new Error(`There is no thread ${id}.`);
}

/** It has given way after one instruction, and is shown at the next. One that waits is shown in the one that waits. */
export function isBetweenInstructions(task: Task): boolean {
  const { isNative, pc, routine } = task.place;
  const isReady = task !== vm.task && vm.scheduler.waitOf(task) === undefined;
  return isReady && !isNative && pc < routine.compiled.instructionCount;
}

/** A task that has killed itself is no longer the scheduler's, and may still be stopped in. */
export function liveTasks(): Task[] {
  return [...new Set(vm.scheduler.tasks).add(vm.task)];
}

function stateOf(task: Task): string | undefined {
  if (task === vm.task) return undefined;
  const wait = vm.scheduler.waitOf(task);
  if (wait !== undefined) return `waits for ${wait.reason}`;
  return callChain(task.place).next().done ? 'not started' : undefined;
}
