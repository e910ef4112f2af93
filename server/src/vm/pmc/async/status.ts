import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import { invalidOperation, type ParrotError, Severity } from '../../errors';
import { fromText, type Str } from '../../values/string';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { callbackFrom } from './callback';
import { NO_RESULT, type Operation } from './operation';

/** What a program sees of an asynchronous operation. */
export class IoStatus extends Pmc {
  private exception: Pmc | undefined = undefined;

  /** One that `new` makes belongs to no operation. */
  constructor(private readonly started?: Operation) {
    super();
  }

  override init(): void {}

  override getInteger(): number {
    const { result, failure } = this.polled();
    if (failure !== undefined) return -1;
    return result === undefined ? 0 : 1;
  }

  override getNumber(): number {
    return this.getInteger();
  }

  override isEqual(value: Pmc): boolean {
    return this.cmp(value) === 0;
  }

  override cmp(value: Pmc): number {
    return Math.sign(this.getInteger() - value.getNumber());
  }

  override getBool(): boolean {
    return this.polled().failure === undefined;
  }

  override getString(): Str {
    const { result, failure } = this.polled();
    if (failure !== undefined) return fromText(failure.message);
    return result === undefined ? 'running' : 'done';
  }

  error(): Pmc {
    const { failure } = this.polled();
    return failure === undefined ? PMCNULL : (this.exception ??= exceptionFor(failure));
  }

  /** The operation, as far as it has come. */
  polled(): Partial<Pick<Operation, 'result' | 'failure'>> {
    // No other task runs inside a nested loop, so a program that polls there would never see a change.
    if (!vm.task.canSuspend) this.started?.hurry();
    return this.started ?? {};
  }

  setErrorCallback(callback: Pmc): void {
    if (this.started === undefined) throw invalidOperation('This IOStatus belongs to no operation');
    this.started.setErrorCallback(callbackFrom(callback));
  }
}

function exceptionFor({ type, message }: ParrotError): Pmc {
  const exception = vm.newMapped('Exception');
  exception.setIntegerKeyedStr('severity', Severity.Error);
  exception.setIntegerKeyedStr('type', type);
  exception.setStringNative(fromText(message));
  return exception;
}

export const ioStatusType = definePmc(IoStatus, {
  name: 'IOStatus',
  methods: {
    return: method([], '*', (self) => {
      const { type, value } = self.polled().result ?? NO_RESULT;
      return { signature: Signature.of(type), values: [value] };
    }),
    error: method([], 'P', (self) => self.error()),
    throw: method([], '', (self) => {
      const { failure } = self.polled();
      if (failure !== undefined) throw failure;
    }),
    on_error: method(['P'], '', (self, callback) => self.setErrorCallback(callback)),
  },
});
