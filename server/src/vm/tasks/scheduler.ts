// Tasks are green threads: they take turns on the one JavaScript thread.
import { vm } from '../current';
import { Failure, invalidOperation } from '../errors';
import type { Frame } from '../frame';
import type { Interest } from '../host/host';
import { flushAll, writeError } from '../io/standard-streams';
import { type Alarm, Alarms } from './alarms';
import { describeDeadlock } from './deadlock';
import { Slices } from './slices';
import { Task, type TaskState } from './task';
import type { Wait } from './wait';

interface Blocked {
  readonly wait: Wait;
  readonly alarm: Alarm | undefined;
}

/**
 * How far past its slice a handler may run while it could still resume inside an override. After that it is taken
 * to have moved on, and is pre-empted.
 */
const HANDLER_GRACE = 100_000;

export class Scheduler {
  /** The program has made a task or set an alarm. Until then, its code has no checks for a switch. */
  isConcurrent = false;
  readonly slices: Slices;
  /** Those that have not ended, oldest first. */
  readonly tasks = new Set<Task>();
  main: Task;
  /** Runs before each turn, for threads to put their own globals in place. */
  beforeTurn: ((task: Task) => void) | undefined = undefined;
  private readonly alarms = new Alarms();
  private readonly ready: Task[] = [];
  private readonly blocked = new Map<Task, Blocked>();
  /** The blocked tasks that wait for a descriptor. */
  private readonly watching = new Set<Task>();
  /** The world is asked for news once each ready task has had a turn. */
  private turnsUntilPoll = 0;
  private taskCount = 0;
  /** It joins `ready` only when its turn is over. */
  private running: Task | undefined = undefined;

  /** `base` is the frame below every task's first. `start` is the first thing that the main task does. */
  constructor(
    private readonly base: Frame,
    start: (end: Frame) => Frame,
    seed: number | undefined,
  ) {
    this.slices = new Slices(seed);
    this.main = this.add('main', start);
  }

  /** Makes a task, which runs once those that are ready have had their turn. `start` is as in `Task`. */
  spawn(name: string, start: (end: Frame) => Frame): Task {
    this.becomeConcurrent();
    const task = this.add(name, start);
    vm.debugHook?.taskStarted?.(task);
    return task;
  }

  /** For a REPL: a new main task, in place of the last one and of any that an error or Ctrl-C has cut short. */
  restartMain(start: (end: Frame) => Frame): Task {
    if (this.running !== undefined) this.kill(this.running);
    this.running = undefined;
    this.kill(this.main);
    return (this.main = this.add('main', start));
  }

  /** The `id` of the task that `spawn` makes next. */
  get nextId(): number {
    return this.taskCount + 1;
  }

  /** Moves a ready task ahead of the others, and ends the running one's slice. */
  runFirst(task: Task): void {
    const position = this.ready.lastIndexOf(task);
    if (position >= 0) this.ready.unshift(...this.ready.splice(position, 1));
    this.slices.left = 0;
  }

  setAlarm(alarm: Alarm): void {
    if (Number.isNaN(alarm.deadline)) throw invalidOperation("An alarm or timer can't be set for NaN");
    this.becomeConcurrent();
    this.alarms.add(alarm);
  }

  cancelAlarm(alarm: Alarm): void {
    this.alarms.remove(alarm);
  }

  /** Says whether any was due. */
  ringDueAlarms(): boolean {
    const { nextDeadline } = this.alarms;
    if (nextDeadline === undefined) return false;
    const now = vm.host.now();
    this.alarms.ringUntil(now);
    return nextDeadline <= now;
  }

  /** What a task waits for, if it is blocked. */
  waitOf(task: Task): Wait | undefined {
    return this.blocked.get(task)?.wait;
  }

  /** Gives the frame to run next, which suspends the running task. It goes on with `next` once it is woken. */
  block(next: Frame, wait: Wait, deadline?: number): Frame {
    const { task } = vm;
    // It has killed itself, and nothing may wake it.
    if (task.hasEnded) return task.suspend(next);
    const due =
      deadline ??
      (wait.seconds === undefined || !this.isConcurrent ? undefined : vm.host.now() + wait.seconds);
    const alarm = due === undefined ? undefined : { deadline: due, action: () => this.wake(task) };
    if (alarm !== undefined) this.alarms.add(alarm);
    for (const list of wait.lists ?? []) list.tasks.add(task);
    if (wait.descriptors?.length) this.watching.add(task);
    this.blocked.set(task, { wait, alarm });
    return task.suspend(next);
  }

  /** Does nothing to a task that is not blocked. */
  wake(task: Task): void {
    if (this.unblock(task) && task !== this.running) this.ready.push(task);
  }

  /** Ends a task where it stands. For the running one, go on with `task.suspend`. */
  kill(task: Task): void {
    if (!this.tasks.delete(task)) return;
    const position = this.unblock(task) || task === this.running ? -1 : this.ready.indexOf(task);
    if (position >= 0) this.ready.splice(position, 1);
    task.finish();
  }

  /** Generated code calls this when the slice is used up, with the frame that it was about to run. */
  readonly endSlice = (next: Frame | null): Frame | null => {
    const { task } = vm;
    if (next === null || task.isSuspending) return next;
    if (!this.isConcurrent) {
      this.slices.start(false);
      return next;
    }
    if (task.isPreemptible && !task.isNested) return task.suspend(next);
    // The slice stays used up, so that the task gives way at its first chance.
    if (this.slices.left > -HANDLER_GRACE) return next;
    this.slices.left = -1;
    return task.isPreemptible && task.belongsToOuterLoop(next) ? task.suspend(next) : next;
  };

  /** Gives one task a turn, after waiting for one to be ready. `done` means that the program is. */
  runNext(): TaskState {
    const task = this.takeReady();
    if (task === undefined) return 'done';
    vm.task = task;
    this.beforeTurn?.(task);
    this.slices.start(this.isConcurrent);
    this.running = task;
    if (task.run()) this.kill(task);
    else if (this.tasks.has(task) && !this.blocked.has(task)) this.ready.push(task);
    this.running = undefined;
    if (this.tasks.size === 0 && !this.alarms.keepProgramAlive) return 'done';
    return this.ready.length > 0 ? 'yielded' : 'blocked';
  }

  /** Ends the program. `own` is what the running task was about to wait for. */
  reportDeadlock(own?: Wait): never {
    const others = [...this.blocked].map(([task, { wait }]) => [task, wait] as const);
    writeError(describeDeadlock(own === undefined ? others : [[vm.task, own], ...others]));
    throw new Failure(1);
  }

  /** From now on, all code counts its work and can be suspended at any instruction. */
  becomeConcurrent(): void {
    if (this.isConcurrent) return;
    vm.leaveDirectCode();
    this.isConcurrent = true;
    this.slices.start(true);
    vm.useSlicedCode();
  }

  private add(name: string, start: (end: Frame) => Frame): Task {
    const task = new Task(++this.taskCount, name, this.base, start);
    this.tasks.add(task);
    this.ready.push(task);
    return task;
  }

  private unblock(task: Task): boolean {
    const blocked = this.blocked.get(task);
    if (blocked === undefined) return false;
    this.blocked.delete(task);
    this.watching.delete(task);
    if (blocked.alarm !== undefined) this.alarms.remove(blocked.alarm);
    for (const list of blocked.wait.lists ?? []) list.tasks.delete(task);
    return true;
  }

  private takeReady(): Task | undefined {
    if (!this.isConcurrent) return this.ready.pop() ?? this.sleepAlone();
    if (--this.turnsUntilPoll < 0 && this.ready.length > 0) this.poll(false);
    while (this.ready.length === 0) {
      if (this.watching.size > 0 || this.alarms.keepProgramAlive) this.poll(true);
      // As on Parrot, tasks that are left waiting do not keep a program that has ended alive.
      else if (!this.tasks.has(this.main)) return undefined;
      else if (this.alarms.nextDeadline !== undefined) this.poll(true);
      else this.reportDeadlock();
    }
    return this.ready.splice(this.slices.choose(this.ready.length), 1)[0];
  }

  /** With no other task, only `sleep` suspends the main one. */
  private sleepAlone(): Task {
    vm.host.sleep(this.waitOf(this.main)?.seconds ?? 0);
    this.unblock(this.main);
    return this.main;
  }

  /** Wakes the tasks whose descriptors are ready, and rings the alarms that are due. */
  private poll(mayWait: boolean): void {
    const { host } = vm;
    const { nextDeadline } = this.alarms;
    const interests = [...this.watching].flatMap((task) => this.waitOf(task)?.descriptors ?? []);
    if (mayWait) flushAll();
    if (mayWait || interests.length > 0) {
      const untilAlarm = nextDeadline === undefined ? undefined : Math.max(nextDeadline - host.now(), 0);
      const ready = new Set(host.wait(interests, mayWait ? untilAlarm : 0).map(keyOf));
      for (const task of ready.size > 0 ? [...this.watching] : []) {
        if (this.waitOf(task)?.descriptors?.some((interest) => ready.has(keyOf(interest)))) this.wake(task);
      }
    }
    this.ringDueAlarms();
    this.turnsUntilPoll = this.ready.length;
  }
}

function keyOf({ descriptor, event }: Interest): string {
  return `${event} ${descriptor}`;
}
