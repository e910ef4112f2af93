import type { Signature } from '../../calls/signature';
import { invalidOperation } from '../../errors';
import type { Frame } from '../../frame';
import type { Value } from '../../values/value';
import { method } from '../method';
import { definePmc } from '../type';
import { Sub } from './sub';

/** A sub that yields. It keeps one frame, and each call goes on from the last `yield`. */
export class Coroutine extends Sub {
  frame: Frame | null = null;
  /** False while it runs, and after it has returned. */
  isSuspended = false;
  restartsWhenDone = false;

  override invoke(caller: Frame, signature: Signature, values: Value[]): Frame {
    const { frame } = this;
    if (frame === null || (!this.isSuspended && this.restartsWhenDone)) {
      this.frame = super.invoke(caller, signature, values);
      this.isSuspended = false;
      return this.frame;
    }
    if (!this.isSuspended) throw invalidOperation('Cannot resume dead coroutine');
    this.isSuspended = false;
    frame.caller = caller;
    frame.returnPc = caller.pc;
    return frame.resumeAt(frame.pc, signature, values);
  }
}

export const coroutineType = definePmc(Coroutine, {
  name: 'Coroutine',
  methods: {
    reset: method([], '', (self) => (self.frame = null)),
    autoreset: method(['I?'], '', (self, on) => (self.restartsWhenDone = on !== 0)),
  },
});
