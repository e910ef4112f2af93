// Parrot's old threads, as tasks that start with copies of their arguments and of the globals.
import { Signature } from '../../calls/signature';
import { perInterpreter, vm } from '../../current';
import { invalidOperation, Termination } from '../../errors';
import { Frame } from '../../frame';
import type { Task } from '../../tasks/task';
import { waitUntil } from '../../tasks/wait';
import type { Int } from '../../values/int';
import { lowWord } from '../../values/int-words';
import { toPmc } from '../../values/value';
import { interpreterPmc, ParrotInterpreter } from '../introspection/interpreter';
import { method } from '../method';
import { PMCNULL } from '../null';
import { itemsOf } from '../objects/containers';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { DataCopier } from './data-graph';
import { PrivateGlobals } from './private-globals';

/** The flag of `cloneflags.pasm`. The others are for what all threads share here. */
const CLONE_GLOBALS = 2;

const threadsByTask = new WeakMap<Task, ParrotThread>();

const threads = perInterpreter(() => {
  const mainGlobals = new PrivateGlobals();
  return { count: 0, mainGlobals, installedGlobals: mainGlobals };
});

function beforeTurn(task: Task): void {
  const { main, tasks } = vm.scheduler;
  const isDetached = (each: Task): boolean => threadsByTask.get(each)?.isDetached ?? false;
  if (main.hasEnded && isDetached(task) && [...tasks].every(isDetached)) throw new Termination(0);

  const state = threads();
  const globals = threadsByTask.get(task)?.globals ?? state.mainGlobals;
  if (globals === state.installedGlobals) return;
  state.installedGlobals.save();
  globals.restore();
  state.installedGlobals = globals;
}

class ParrotThread extends ParrotInterpreter {
  readonly globals = new PrivateGlobals();
  isDetached = false;
  private readonly id = ++threads().count;
  private task: Task | undefined = undefined;
  private result = PMCNULL;

  /** It is given the interpreter to start from, and there is only one. */
  override initPmc(): void {}

  override getInteger(): Int {
    return this.id;
  }

  /** Gives the thread's number. */
  run(sub: Pmc, args: Pmc, hasGlobals: boolean): Int {
    if (this.task !== undefined) throw invalidOperation(`Thread ${this.id} has been started already`);
    if (sub === PMCNULL) throw sub.unimplemented('invoke');
    const copier = new DataCopier();
    const values = itemsOf(args).map((argument) => copier.copy(argument));
    if (hasGlobals) this.globals.save(copier);
    vm.scheduler.beforeTurn = beforeTurn;
    this.task = vm.scheduler.spawn(`thread ${this.id}`, (end) => {
      const finish = Frame.native(end, ({ signature, values: results }) => {
        if (signature.positionalCount > 0) this.result = toPmc(results[0], signature.types[0]);
        return end;
      });
      return sub.invoke(finish, Signature.of('P'.repeat(values.length)), values);
    });
    threadsByTask.set(this.task, this);
    return this.id;
  }

  join(): Pmc {
    const task = this.startedTask('join');
    if (this.isDetached) throw invalidOperation(`Can't join thread ${this.id}, which is detached`);
    waitUntil(() => task.hasEnded, { reason: `the end of ${task.name}`, lists: [task.joiners] });
    return this.result;
  }

  detach(): void {
    this.startedTask('detach');
    this.isDetached = true;
  }

  kill(): void {
    const task = this.startedTask('kill');
    if (task === vm.task) throw invalidOperation("A thread can't kill itself: return from its sub");
    vm.scheduler.kill(task);
  }

  private startedTask(action: string): Task {
    if (this.task !== undefined) return this.task;
    throw invalidOperation(`Can't ${action} thread ${this.id}, which has not been started`);
  }
}

/** What `getinterp` gives: in a thread, that thread. */
export function runningInterpreter(): Pmc {
  return threadsByTask.get(vm.task) ?? interpreterPmc();
}

export const threadType = definePmc(ParrotThread, {
  name: 'ParrotThread',
  methods: {
    run: method(['I', 'P', 'P*'], 'I', (self: ParrotThread, flags, sub, args) =>
      self.run(sub, args, (lowWord(flags) & CLONE_GLOBALS) !== 0),
    ),
    run_clone: method(['P', 'P*'], 'I', (self: ParrotThread, sub, args) => self.run(sub, args, true)),
    join: method([], 'P', (self: ParrotThread) => self.join()),
    detach: method([], '', (self: ParrotThread) => self.detach()),
    kill: method([], '', (self: ParrotThread) => self.kill()),
  },
});
