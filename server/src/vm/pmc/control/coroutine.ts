import type { Signature } from '../../calls/signature';
import { invalidOperation } from '../../errors';
import type { Frame } from '../../frame';
import type { Value } from '../../values/value';
import { method } from '../method';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Sub } from './sub';

/** A sub that yields. It keeps one frame, and each call goes on from the last `yield`. */
export class Coroutine extends Sub {
  frame: Frame | null = null;
  /** False while it runs, and after it has returned. */
  isSuspended = false;
  restartsWhenDone = false;

  /** The caller and the place of the first call. */
  private firstCall: { readonly caller: Frame; readonly pc: number } | undefined = undefined;

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    const { frame } = this;
    if (frame === null || (!this.isSuspended && this.restartsWhenDone)) {
      this.frame = super.invoke(caller, signature, values);
      this.isSuspended = false;
      this.firstCall = { caller, pc: caller.pc };
      return this.frame;
    }
    if (!this.isSuspended) throw invalidOperation('Cannot resume dead coroutine');
    return this.wake(frame, caller).resumeAt(frame.pc, signature, values);
  }

  override invokeShort(
    caller: Frame,
    signature: Signature,
    first: Value,
    second: Value,
    third: Value,
  ): Frame {
    const { frame } = this;
    // A frame that keeps registers in the fields for short values has to be given an array.
    if (frame === null || !this.isSuspended || signature.types.length > 1) {
      return Pmc.prototype.invokeShort.call(this, caller, signature, first, second, third);
    }
    return this.wake(frame, caller).resumeShort(frame.pc, signature, first);
  }

  private wake(frame: Frame, caller: Frame): Frame {
    this.isSuspended = false;
    frame.caller = caller;
    if (frame.isReenterable) caller.markReenterable();
    frame.returnPc = caller.pc;
    return frame;
  }

  /** Gives the frame to leave, so as to go back to the latest call, even one that named a continuation to return to. */
  suspend(frame: Frame): Frame {
    this.isSuspended = true;
    const caller = frame.caller as Frame;
    return caller.extras?.isRelay ? caller : frame;
  }

  /** As on Parrot, a return goes back to the first call, where the latest is in the same sub. */
  finish(frame: Frame, signature: Signature, values: Value[]): Frame {
    const caller = frame.caller as Frame;
    const first = this.firstCall;
    const goesToFirst = first !== undefined && runSameCode(first.caller, caller) && !this.restartsWhenDone;
    return caller.resumeAt(goesToFirst ? first.pc : frame.returnPc, signature, values);
  }
}

export const coroutineType = definePmc(Coroutine, {
  name: 'Coroutine',
  directUse: 'read',
  methods: {
    reset: method([], '', (self) => (self.frame = null)),
    autoreset: method(['I?'], '', (self, on) => (self.restartsWhenDone = on !== 0)),
  },
});

function runSameCode(a: Frame, b: Frame): boolean {
  return a.isNative || b.isNative ? a.run === b.run : a.routine === b.routine;
}
