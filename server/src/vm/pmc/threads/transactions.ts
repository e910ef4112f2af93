// Optimistic transactions. Each logs what it reads and writes, and takes no locks. A commit checks that what it read is
// still current, and is atomic because no task switch happens inside an op.
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Task } from '../../tasks/task';
import { WaitList, waitUntil } from '../../tasks/wait';
import type { Pmc } from '../pmc';
import { readOnlyCopy, writableCopy } from './data-graph';
import { isDataType } from './data-types';
import { isSealed } from './read-only';

/** Each commit makes a new one, even of the same value. */
interface Version {
  readonly value: Pmc;
}

/** What an STMVar or an STMRef stands for. */
export class Variable {
  current: Version;
  readonly waiters = new WaitList();

  constructor(initial: Pmc) {
    this.current = { value: readOnlyCopy(initial) };
  }

  publish(value: Pmc): void {
    this.current = { value: readOnlyCopy(value) };
    this.waiters.wakeAll();
  }
}

/** A written value that the program holds, from `get_update`, and may still change. */
function isDraft(value: Pmc): boolean {
  return isDataType(value.type) && !isSealed(value);
}

export class Transaction {
  private readonly reads = new Map<Variable, Version>();
  private readonly writes = new Map<Variable, Pmc>();
  readonly depth: number;

  constructor(readonly outer: Transaction | undefined) {
    this.depth = (outer?.depth ?? 0) + 1;
  }

  /** Whether all that it and the transactions around it have read is still current. */
  get isValid(): boolean {
    return this.withOuters().every((each) => each.areReadsCurrent);
  }

  /** The value as this transaction sees it, which may be a draft. */
  read(variable: Variable): Pmc {
    for (const { writes, reads } of this.withOuters()) {
      const known = writes.get(variable) ?? reads.get(variable)?.value;
      if (known !== undefined) return known;
    }
    this.reads.set(variable, variable.current);
    return variable.current.value;
  }

  /** The draft, whose state at the commit becomes the variable's value. */
  update(variable: Variable): Pmc {
    const written = this.writes.get(variable);
    if (written !== undefined && !isSealed(written)) return written;
    const draft = writableCopy(this.read(variable));
    this.writes.set(variable, draft);
    return draft;
  }

  write(variable: Variable, value: Pmc): void {
    this.writes.set(variable, readOnlyCopy(value));
  }

  /** Says whether it could. Inside an invalid transaction it always can, since a retry there would never succeed. */
  commit(): boolean {
    const { outer } = this;
    const isOuterValid = outer?.isValid ?? true;
    if (isOuterValid && !this.areReadsCurrent) return false;
    if (outer !== undefined) outer.absorb(this);
    else for (const [variable, value] of this.writes) variable.publish(value);
    return true;
  }

  /** The outer transaction may act on what this one has seen, so it depends on that too. */
  abort(): void {
    if (this.areReadsCurrent) this.outer?.absorbReads(this);
  }

  /** Lets other tasks run until one changes something that has been read. */
  waitForChange(): void {
    const lists = this.withOuters().flatMap(({ reads }) => [...reads.keys()].map(({ waiters }) => waiters));
    waitUntil(() => !this.isValid, { reason: 'a change to what its transaction has read', lists });
  }

  /** Its log as it is now, without those of the transactions around it. */
  snapshot(): Transaction {
    const copy = new Transaction(undefined);
    copy.absorb(this);
    return copy;
  }

  /** Takes on another's reads and writes. */
  absorb(other: Transaction): void {
    this.absorbReads(other);
    for (const [variable, value] of other.writes) {
      const own = this.writes.get(variable);
      // The program may go on changing its draft, so that stays the same PMC.
      if (own !== undefined && isDraft(own) && isDataType(value.type)) own.become(writableCopy(value));
      else this.write(variable, value);
    }
  }

  /** Of two versions of one variable, the outdated one is kept, so that the conflict is not lost. */
  private absorbReads(other: Transaction): void {
    for (const [variable, version] of other.reads) {
      if (!this.reads.has(variable) || version !== variable.current) this.reads.set(variable, version);
    }
  }

  private get areReadsCurrent(): boolean {
    return [...this.reads].every(([variable, version]) => variable.current === version);
  }

  /** Innermost first. */
  private withOuters(): Transaction[] {
    const chain: Transaction[] = [this];
    for (let each = this.outer; each !== undefined; each = each.outer) chain.push(each);
    return chain;
  }
}

const innermost = new WeakMap<Task, Transaction | undefined>();

export function currentTransaction(): Transaction | undefined {
  return innermost.get(vm.task);
}

/** `action` names what needs it, for the error. */
export function requireTransaction(action: string): Transaction {
  const transaction = currentTransaction();
  if (transaction === undefined) throw invalidOperation(`${action} without transaction`);
  return transaction;
}

export function startTransaction(): void {
  innermost.set(vm.task, new Transaction(currentTransaction()));
}

/** Gives the transaction that it leaves. */
export function leaveTransaction(action: string): Transaction {
  const transaction = requireTransaction(action);
  innermost.set(vm.task, transaction.outer);
  return transaction;
}

/** Outside a transaction, the latest committed value. */
export function readVariable(variable: Variable): Pmc {
  return currentTransaction()?.read(variable) ?? variable.current.value;
}

/** Outside a transaction, it takes effect at once. */
export function writeVariable(variable: Variable, value: Pmc): void {
  const transaction = currentTransaction();
  if (transaction === undefined) variable.publish(value);
  else transaction.write(variable, value);
}
