import { type Arguments, Signature } from '../../calls/signature';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import { Frame } from '../../frame';
import { WouldBlock } from '../../tasks/wait';
import type { Str } from '../../values/string';
import type { Value } from '../../values/value';
import type { NativeMethod } from '../method';
import { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';

function callOrBlock(body: NativeMethod, self: Pmc, args: Arguments): Arguments | WouldBlock {
  const { task } = vm;
  const wasInMethod = task.isInMethod;
  task.isInMethod = true;
  try {
    return body.call(self, args);
  } catch (error) {
    if (error instanceof WouldBlock) return error;
    throw error;
  } finally {
    task.isInMethod = wasInMethod;
  }
}

/** A method of a built-in type, as `find_method` gives it. */
export class NativeMethodPmc extends Pmc {
  constructor(
    private readonly owner?: PmcType,
    private readonly name = '',
    private readonly body?: NativeMethod,
  ) {
    super();
  }

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    if (this.owner === undefined || this.body === undefined) {
      throw invalidOperation('attempt to call NULL native function');
    }
    const self = signature.types[0] === 'P' ? (values[0] as Pmc).asBuiltIn(this.owner, this.name) : undefined;
    if (self === undefined)
      throw invalidOperation(`The method '${this.name}' needs a ${this.owner.name} to work on`);
    const { pc } = caller;
    const results = vm.scheduler.isConcurrent
      ? callOrBlock(this.body, self, { signature, values })
      : this.body.call(self, { signature, values });
    if (!(results instanceof WouldBlock))
      return caller.resumeAt(caller.pc, results.signature, results.values);
    const again = Frame.native(caller, () => {
      // An error in the method belongs to its caller.
      vm.task.frame = caller.resumeAt(pc, Signature.empty, []);
      return this.invoke(caller, signature, values);
    });
    return vm.task.blockIn(results, again);
  }

  override getString(): Str {
    return this.name;
  }

  /** There is no machine code to point to. */
  override getPointer(): number {
    return 0;
  }

  override defined(): boolean {
    return this.body !== undefined;
  }

  override getBool(): boolean {
    return this.defined();
  }

  override clone(): Pmc {
    return new NativeMethodPmc(this.owner, this.name, this.body);
  }
}

export const nativeMethodType = definePmc(NativeMethodPmc, {
  name: 'NativePCCMethod',
  provides: ['invokable'],
});
