import type { Signature } from '../../calls/signature';
import { badAddress } from '../../code/addresses';
import { jumpTarget } from '../../code/jumps';
import { vm } from '../../current';
import { type DynamicEntry, dynamicTopBelow, rewindDynamic } from '../../dynamic-environment';
import { ExceptionType, invalidOperation, ParrotError } from '../../errors';
import { describeEntry } from '../../exceptions/backtrace';
import type { Frame } from '../../frame';
import { fromText, type Str, textOf } from '../../values/string';
import type { Value } from '../../values/value';
import { method } from '../method';
import { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';

const NOWHERE = -1;

/** A place in a frame. It can be invoked any number of times, and sees the frame's latest registers. */
export class Continuation extends Pmc {
  constructor(
    public frame: Frame = vm.frame,
    public pc: number = NOWHERE,
    private dynamicTop: DynamicEntry | null = vm.task.dynamicTop,
    /** Only the frame's own list of handlers will hold it. */
    isPrivate = false,
  ) {
    super();
    if (!isPrivate) frame.markReenterable();
  }

  /** Where a frame returns to. */
  static returningFrom(frame: Frame): Continuation {
    return new Continuation(frame.caller ?? frame, frame.returnPc, dynamicTopBelow(frame));
  }

  override invoke(_caller: Frame, signature: Signature, values: Value[]): Frame {
    if (this.pc === NOWHERE) throw badAddress();
    if (vm.task.dynamicTop !== this.dynamicTop)
      rewindDynamic(this.dynamicTop, this.type !== continuationType);
    return vm.task.jumpTo(this.frame.resumeAt(this.pc, signature, values));
  }

  override initPmc(initializer: Pmc): void {
    this.setPmc(initializer);
  }

  override setPmc(value: Pmc): void {
    if (!(value instanceof Continuation)) throw invalidOperation('A continuation can only copy another');
    this.frame = value.frame;
    this.pc = value.pc;
    this.dynamicTop = value.dynamicTop;
  }

  override clone(): Pmc {
    const copy = this.type.create();
    copy.setPmc(this);
    return copy;
  }

  override setPointer(address: number): void {
    ({ frame: this.frame, pc: this.pc } = jumpTarget(this.frame, address));
  }

  override getPointer(): number {
    return this.pc === NOWHERE ? 0 : this.frame.routine.baseAddress + this.pc;
  }

  override getString(): Str {
    const pc = Math.max(this.pc, 0);
    return fromText(`called from Sub ${describeEntry({ frame: this.frame, pc })}`);
  }

  override getAttrStr(name: Str): Pmc {
    if (textOf(name) === 'to_ctx' || textOf(name) === 'from_ctx') return vm.contextOf(this.frame);
    throw new ParrotError(
      ExceptionType.AttribNotFound,
      `${this.type.name}: Attribute ${textOf(name)} not found`,
    );
  }

  override defined(): boolean {
    return this.pc !== NOWHERE;
  }

  override getBool(): boolean {
    return this.defined();
  }
}

export const continuationType: PmcType = definePmc(Continuation, {
  name: 'Continuation',
  provides: ['invokable'],
  methods: {
    caller: method([], 'P', (self) => self.frame.sub),
    continuation: method([], 'P', (self) => Continuation.returningFrom(self.frame)),
  },
});
