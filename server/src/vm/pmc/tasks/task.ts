import { perInterpreter, vm } from '../../current';
import { invalidOperation } from '../../errors';
import { callChain, type Frame } from '../../frame';
import type { Task } from '../../tasks/task';
import { WaitList, waitUntil } from '../../tasks/wait';
import { type Str, textOf } from '../../values/string';
import { PmcList } from '../collections/pmc-list';
import { ResizablePmcArray } from '../collections/resizable-pmc-array';
import { Sub } from '../control/sub';
import { programArguments } from '../introspection/interpreter-globals';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { FloatPmc } from '../scalars/float';
import { definePmc } from '../type';
import { callCode, returnNothing } from './call-code';

/** For each of the scheduler's tasks that the program has a handle on, that handle. */
const handles = perInterpreter(() => new WeakMap<Task, TaskPmc>());

/** A sub to run beside the others, and a mailbox. It runs at most once. */
export class TaskPmc extends Pmc {
  code: Pmc = PMCNULL;
  /** The argument of `code`. */
  data: Pmc = PMCNULL;
  birthtime = 0;
  mailbox = new PmcList();
  /** The object of a subclass that wraps this, once it has been scheduled. */
  owner: Pmc = this;
  /** Parrot's list of the PMCs to share with another thread. Here all are shared. */
  private shared: Pmc | undefined = undefined;
  /** The scheduler's task, once this has been scheduled. */
  private task: Task | undefined = undefined;
  /** It was killed, or has been called like a sub. */
  private isSpent = false;
  /** Woken by a message, and by being started or spent. */
  private readonly watchers = new WaitList();

  static running(code: Pmc): TaskPmc {
    const pmc = new TaskPmc();
    pmc.init();
    pmc.code = code;
    return pmc;
  }

  /** The main task, and one that a built-in has made, get a handle when first asked for it. */
  static of(task: Task): TaskPmc {
    const known = handles().get(task);
    if (known !== undefined) return known;
    const pmc = TaskPmc.running([...callChain(task.place)].at(-1)?.sub ?? PMCNULL);
    if (task === vm.scheduler.main) pmc.data = programArguments();
    return pmc.attach(task);
  }

  override init(): void {
    this.birthtime = vm.host.now();
  }

  override initPmc(initializer: Pmc): void {
    this.init();
    if (initializer.isa('Sub')) {
      this.code = initializer;
      return;
    }
    if (!initializer.isa('Hash')) throw invalidOperation('Task initializer must be a Hash or Sub');
    for (const name of ['birthtime', 'code', 'data']) {
      const value = initializer.getPmcKeyedStr(name);
      if (value !== PMCNULL) this.setAttrStr(name, value);
    }
  }

  override getAttrStr(name: Str): Pmc {
    const attribute = textOf(name);
    if (attribute === 'birthtime') return new FloatPmc(this.birthtime);
    return attribute === 'code' || attribute === 'data' ? this[attribute] : PMCNULL;
  }

  override setAttrStr(name: Str, value: Pmc): void {
    const attribute = textOf(name);
    if (attribute === 'birthtime') this.birthtime = value.getNumber();
    else if (attribute === 'code' || attribute === 'data') this[attribute] = value;
  }

  override pushPmc(value: Pmc): void {
    (this.shared ??= new ResizablePmcArray()).pushPmc(value);
  }

  override popPmc(): Pmc {
    return (this.shared ??= new ResizablePmcArray()).popPmc();
  }

  override clone(): Pmc {
    const copy = TaskPmc.running(this.code === PMCNULL ? PMCNULL : this.code.clone());
    if (this.data !== PMCNULL) copy.data = this.data.clone();
    copy.shared = this.shared?.clone();
    return copy;
  }

  /** Runs the code in the caller's own task. */
  override invoke(caller: Frame): Frame {
    if (this.hasEnded) return returnNothing(caller);
    return this.callCode(caller, () => {
      if (this.task === undefined) this.kill();
    });
  }

  get hasEnded(): boolean {
    return this.isSpent || this.task?.hasEnded === true;
  }

  /** Hands it to the scheduler. Gives undefined if that was done before, or it has been killed. */
  start(): Task | undefined {
    if (this.isSpent || this.task !== undefined) return undefined;
    const task = vm.scheduler.spawn(taskName(this.code), (end) => this.callCode(end));
    this.attach(task);
    this.watchers.wakeAll();
    return task;
  }

  kill(): void {
    this.isSpent = true;
    if (this.task !== undefined) vm.scheduler.kill(this.task);
    this.watchers.wakeAll();
  }

  join(): void {
    const { task } = this;
    const wait =
      task === undefined
        ? { reason: 'a task that has not been scheduled', lists: [this.watchers] }
        : { reason: `${task.name} to end`, lists: [task.joiners] };
    waitUntil(() => this.hasEnded, wait);
  }

  send(message: Pmc): void {
    this.mailbox.pushPmc(message);
    this.watchers.wakeAll();
  }

  receive(): Pmc {
    waitUntil(() => this.mailbox.elements() > 0, { reason: 'a message', lists: [this.watchers] });
    return this.mailbox.shiftPmc();
  }

  private attach(task: Task): this {
    this.task = task;
    handles().set(task, this);
    return this;
  }

  private callCode(caller: Frame, afterwards?: () => void): Frame {
    if (this.code === PMCNULL) throw invalidOperation("Can't run a Task that has no code");
    return callCode(this.code, caller, [this.data], afterwards);
  }
}

/** For the task that will next be made to run this code: `worker #2`. */
export function taskName(code: Pmc): string {
  const name = code instanceof Sub ? textOf(code.name) : code.type.name;
  return `${name} #${vm.scheduler.nextId}`;
}

/** The Task that was given, or a new one for a sub. */
export function asTask(taskOrSub: Pmc): TaskPmc {
  const pmc = taskOrSub.asBuiltIn(taskType) as TaskPmc | undefined;
  if (pmc !== undefined) {
    pmc.owner = taskOrSub;
    return pmc;
  }
  if (!taskOrSub.isa('Sub')) throw invalidOperation('Can only schedule Tasks and Subs');
  return TaskPmc.running(taskOrSub);
}

/** Starts a Task or a sub, ahead of the tasks that are ready. */
export function scheduleFirst(taskOrSub: Pmc): void {
  const task = asTask(taskOrSub).start();
  if (task !== undefined) vm.scheduler.runFirst(task);
}

export function currentTask(): Pmc {
  return TaskPmc.of(vm.task).owner;
}

export const taskType = definePmc(TaskPmc, {
  name: 'Task',
  provides: ['invokable'],
  methods: {
    send: method(['P'], '', (self, message) => self.send(message)),
    code: method(['P?'], 'P', (self, code) => (self.code = code ?? self.code)),
    data: method(['P?'], 'P', (self, data) => (self.data = data ?? self.data)),
    kill: method([], '', (self) => self.kill()),
  },
});
