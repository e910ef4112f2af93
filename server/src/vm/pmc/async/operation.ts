import type { RegisterType } from '../../../unit/operand';
import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import { ParrotError } from '../../errors';
import type { Frame } from '../../frame';
import type { Value } from '../../values/value';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { takesSecondArgument } from './callback';

export type OperationName = 'open' | 'close' | 'read' | 'readline' | 'readall' | 'print' | 'seek';

export interface Result {
  readonly type: RegisterType;
  readonly value: Value;
}

export const NO_RESULT: Result = { type: 'P', value: PMCNULL };
const NO_TEXT: Result = { type: 'S', value: null };

/** What a program has asked for. */
export interface Request {
  readonly name: OperationName;
  readonly handle: Pmc;
  readonly callback: Pmc;
  /** The synchronous form. If it has to wait, it is run again from its start. */
  readonly work: () => Result;
  /** The length of the text that is held until it is written. */
  readonly size?: number;
  /** The work calls into PIR, whose exceptions belong to the caller, so it is not put off. Only the callback is. */
  readonly isImmediate?: boolean;
}

/** One asynchronous operation: its work, how that ended, and the call that reports it. */
export class Operation {
  result: Result | undefined = undefined;
  failure: ParrotError | undefined = undefined;
  readonly status: Pmc;
  private errorCallback: Pmc = PMCNULL;
  private isReported = false;

  /** `hurry` does its work now, after that of the operations before it. */
  constructor(
    readonly request: Request,
    readonly hurry: () => void,
    makeStatus: (operation: Operation) => Pmc,
  ) {
    this.status = makeStatus(this);
  }

  get isPerformed(): boolean {
    return this.result !== undefined || this.failure !== undefined;
  }

  get isRead(): boolean {
    return this.request.name.startsWith('read');
  }

  perform(): void {
    try {
      this.result = this.request.work();
    } catch (error) {
      if (!(error instanceof ParrotError)) throw error;
      this.failure = error;
    }
  }

  /** Gives the frame of the callback, which returns to `end`. */
  report(end: Frame): Frame {
    this.isReported = true;
    if (this.failure !== undefined && this.errorCallback !== PMCNULL)
      return this.errorCallback.invoke(end, Signature.of('P'), [this.status]);
    const { callback } = this.request;
    if (callback === PMCNULL) return end;
    const second = this.secondArgument();
    return second !== undefined && takesSecondArgument(callback)
      ? callback.invoke(end, Signature.of(`P${second.type}`), [this.status, second.value])
      : callback.invoke(end, Signature.of('P'), [this.status]);
  }

  setErrorCallback(callback: Pmc): void {
    this.errorCallback = callback;
    // A switch may have come between the operation's start and this call.
    if (this.isReported && this.failure !== undefined && callback !== PMCNULL)
      vm.scheduler.spawn(`error callback of ${this.request.name}`, (end) => this.report(end));
  }

  private secondArgument(): Result | undefined {
    if (this.isRead) return this.result ?? NO_TEXT;
    return this.request.name === 'seek' ? { type: 'P', value: this.request.handle } : undefined;
  }
}
