// Each asynchronous operation has a task, which does its work and then runs its callback.
// A synchronous call does not wait for those tasks. It does their work itself, which it can even where it can't be suspended.
import { type Arguments, Signature } from '../../calls/signature';
import { perInterpreter, vm } from '../../current';
import { Termination } from '../../errors';
import { Frame } from '../../frame';
import type { Task } from '../../tasks/task';
import { WaitList, waitUntil } from '../../tasks/wait';
import { NativeMethodPmc } from '../control/native-method';
import type { Pmc } from '../pmc';
import { Operation, type Request } from './operation';
import { IoStatus, ioStatusType } from './status';

/** The most operations that a queue holds. */
const MOST_OPERATIONS = 1024;
/** Once this much text is waiting, the writer writes it before it adds more. */
const MOST_TEXT = 1 << 20;

interface Entry {
  readonly operation: Operation;
  readonly task: Task;
}

/** The queues that have work to do. */
const busyQueues = perInterpreter(() => new Set<OperationQueue>());

/** The queue in which each task last waited for room, until it got some. */
const awaitedQueues = new WeakMap<Task, OperationQueue>();
const callbackTasks = new WeakSet<Task>();

/** The operations on one handle. Their work is done in order, and their callbacks start in order. */
export class OperationQueue {
  private readonly unperformed: Entry[] = [];
  private readonly unreported: Entry[] = [];
  /** The tasks whose callbacks have started, and may not have returned. */
  private reporting: Task[] = [];
  /** The task whose callback must return before the next one starts. */
  private turnHolder: Task | undefined = undefined;
  private readonly writers = new WaitList();
  private waitingText = 0;
  private isPerforming = false;

  /** `subject` names the handle in the names of tasks. */
  constructor(
    private readonly subject: () => string,
    private readonly callbacksTakeTurns = true,
  ) {}

  /** Gives the status object. While the queue is full this waits, as `waitUntil` does. */
  start(request: Request): Pmc {
    vm.leaveDirectCode();
    if (this.waitingText > MOST_TEXT) this.performAll();
    this.waitForRoom();
    const operation: Operation = new Operation(
      request,
      () => this.performThrough(operation),
      (started) => new IoStatus(started),
    );
    if (request.isImmediate) operation.perform();
    const name = `async ${request.name} (${this.subject()})`;
    const entry = { operation, task: vm.scheduler.spawn(name, (end) => this.run(operation, end)) };
    this.unreported.push(entry);
    if (!operation.isPerformed) {
      this.unperformed.push(entry);
      this.waitingText += request.size ?? 0;
      busyQueues().add(this);
    }
    return operation.status;
  }

  performAll(): void {
    const last = this.unperformed.at(-1);
    if (last !== undefined) this.performThrough(last.operation);
  }

  /** Leaves out the reads that nothing comes after: they have no effect, and may wait for ever. */
  performWrites(): void {
    const last = this.unperformed.findLast(({ operation }) => !operation.isRead);
    if (last !== undefined) this.performThrough(last.operation);
  }

  private performThrough(last: Operation): void {
    // The work is itself a synchronous call on the handle.
    if (this.isPerforming) return;
    vm.leaveDirectCode();
    this.isPerforming = true;
    try {
      while (!last.isPerformed) this.performFirst();
    } finally {
      this.isPerforming = false;
    }
  }

  private performFirst(): void {
    const [{ operation, task }] = this.unperformed;
    operation.perform();
    this.unperformed.shift();
    this.waitingText -= operation.request.size ?? 0;
    vm.scheduler.wake(task);
    if (this.unperformed.length === 0) busyQueues().delete(this);
    else vm.scheduler.wake(this.unperformed[0].task);
  }

  /** Gives the first frame of an operation's task. */
  private run(operation: Operation, end: Frame): Frame {
    const reporter = Frame.native(end, () => operation.report(end));
    return asMethod(() => this.performInTurn(operation)).invoke(reporter, ONE_PMC, [operation.status]);
  }

  /** Returns when it is the turn of the operation's callback. */
  private performInTurn(operation: Operation): void {
    waitUntil(() => operation.isPerformed || this.unperformed[0].operation === operation, {
      reason: 'an earlier operation on its handle',
    });
    this.performThrough(operation);

    const isNext = this.unreported[0].operation === operation;
    const holder = this.turnHolder?.hasEnded === false ? this.turnHolder : undefined;
    waitUntil(() => isNext && holder === undefined, {
      reason: 'an earlier callback of its handle',
      lists: isNext && holder !== undefined ? [holder.joiners] : [],
    });
    this.unreported.shift();
    callbackTasks.add(vm.task);
    this.reporting = [...this.reporting.filter(({ hasEnded }) => !hasEnded), vm.task];
    this.passTurnTo(this.callbacksTakeTurns ? vm.task : undefined);
    this.writers.wakeAll();
  }

  private passTurnTo(holder: Task | undefined): void {
    this.turnHolder = holder;
    if (this.unreported.length > 0) vm.scheduler.wake(this.unreported[0].task);
  }

  private waitForRoom(): void {
    const { task } = vm;
    // Callbacks that waited for each other to return could all wait for ever.
    const running = callbackTasks.has(task) ? [] : this.reporting.filter(({ hasEnded }) => !hasEnded);
    if (this.unreported.length + running.length < MOST_OPERATIONS) {
      awaitedQueues.delete(task);
      return;
    }
    this.breakCycleAt(task);
    awaitedQueues.set(task, this);
    waitUntil(() => false, {
      reason: `room among the operations of ${this.subject()}`,
      lists: [this.writers, ...running.map(({ joiners }) => joiners)],
    });
  }

  /** Room comes when the next callback starts. If that waits for the writer itself to return, the writer gives up its turn. */
  private breakCycleAt(writer: Task): void {
    const chain = new Set<OperationQueue>([this]);
    for (const queue of chain) {
      if (queue.turnHolder === writer) queue.passTurnTo(undefined);
      const next = queue.turnHolder && awaitedQueues.get(queue.turnHolder);
      if (next !== undefined) chain.add(next);
    }
  }
}

const ONE_PMC = Signature.of('P');
const NO_RESULTS: Arguments = { signature: Signature.empty, values: [] };

/** A built-in method can wait wherever it is called from. Its invocant is a status object. */
function asMethod(body: () => void): Pmc {
  const call = (): Arguments => {
    body();
    return NO_RESULTS;
  };
  return new NativeMethodPmc(ioStatusType, 'perform', { call });
}

/** For a program that `exit` or an exception has ended: no output is lost, though no callback runs. */
export function finishPendingWrites(): void {
  for (const queue of [...busyQueues()]) {
    try {
      // In a nested loop, a wait does not suspend the task.
      vm.call(
        asMethod(() => queue.performWrites()),
        ONE_PMC,
        [new IoStatus()],
      );
    } catch (error) {
      // A broken pipe ends a program, and this one has ended already.
      if (!(error instanceof Termination)) throw error;
    }
  }
}
