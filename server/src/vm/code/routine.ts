import type { Register } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import { DirectSub } from '../codegen/direct/direct-sub';
import { canReuseFrames, type GeneratedCode, generateFirst, generateHot } from '../codegen/generator';
import type { PackedCode } from '../codegen/packed/packed-code';
import type { RegisterLayout } from '../codegen/register-plan';
import { vm } from '../current';
import type { Frame, FrameCode } from '../frame';
import type { Hll } from '../hll';
import { bitOfName } from '../lexical-registers';
import type { NameSpace } from '../pmc/objects/namespace';
import { fromConstant } from '../values/string';
import type { Value } from '../values/value';
import { Entry } from './entry';
import type { LoadedUnit } from './loaded-unit';

const countCall: FrameCode = (frame) => frame.routine.startEarlyCall(frame);

/** The code of a sub in one interpreter. Its closures and clones share it. */
export class Routine {
  readonly hll: Hll;
  readonly namespace: NameSpace;
  readonly baseAddress: number;
  readonly lexicals: Map<string, Register>;
  readonly lexicalBits: number;
  /** What a new frame runs. It counts the first calls, and then makes way for the sub's own code. */
  code: FrameCode = countCall;
  /** Set for a sub that was not compiled on its first call. */
  packed: PackedCode | undefined = undefined;
  /** The address of that code, which a call reads sooner from here. */
  packedStart = 0;
  entry = Entry.Ordinary;
  private calls = 0;
  /** Null for a sub that needs a frame. */
  private direct: DirectSub | null | undefined = undefined;
  private generatedCode: GeneratedCode | undefined = undefined;
  /** Replaces code that was not compiled at first, for the calls from then on. */
  private hotCode: GeneratedCode | undefined = undefined;

  constructor(
    readonly compiled: CompiledSub,
    readonly unit: LoadedUnit,
  ) {
    this.hll = vm.hlls.register(compiled.hll);
    this.namespace = compiled.namespace.reduce(
      (parent, name) => parent.reserveChild(fromConstant(name)),
      this.hll.namespace,
    );
    this.baseAddress = vm.addresses.allocate(this, compiled.instructionCount);
    this.lexicals = new Map(compiled.lexicals.map(({ name, register }) => [name, register]));
    this.lexicalBits = compiled.lexicals.reduce((bits, { name }) => bits | bitOfName(name), 0);
  }

  /** Of its first instruction within its unit. */
  get offset(): number {
    return this.baseAddress - this.unit.subs[0].routine.baseAddress;
  }

  /** Reads a register that lives in the frame: a lexical's, or any under a debugger. */
  read(frame: Frame, register: Register): Value {
    return this.registersOf(frame)[this.slotIn(frame, register)];
  }

  write(frame: Frame, register: Register, value: Value): void {
    this.registersOf(frame)[this.slotIn(frame, register)] = value;
  }

  slotIn(frame: Frame, register: Register): number {
    return this.planOf(frame).slotOf(register);
  }

  registersOf(frame: Frame): Value[] {
    return (frame.registers ??= this.planOf(frame).initialValues());
  }

  /** Whether a frame that waits for a call has put its registers where its arguments were. */
  overwritesArguments(frame: Frame): boolean {
    return (
      frame.passed === null && frame.signature.types.length > 1 && this.planOf(frame).overwritesArguments
    );
  }

  directSub(): DirectSub | null {
    if (this.direct === undefined) this.direct = vm.debugHook === undefined ? DirectSub.of(this) : null;
    return this.direct;
  }

  startEarlyCall(frame: Frame): Frame | null {
    const { code } = this.generated();
    if (this.packed === undefined) {
      if (this.calls++ === vm.compilePolicy.callsBeforeDirect) this.stopCounting();
    } else if (this.code === countCall) {
      // Packed code keeps a count of its own.
      this.code = code;
      this.entry = Entry.Packed;
    }
    return this.start(frame);
  }

  /** Has later calls run compiled code in place of packed. */
  compileHot(): void {
    if (this.hotCode !== undefined) return;
    this.hotCode = generateHot(this, 'compact');
    const direct = this.directSub();
    // Without calls of its own to spare, an attempt at direct code costs more than a frame that is used again.
    if (direct !== null && direct.shape.calls.size > 0) {
      this.entry = Entry.Ordinary;
      this.stopCounting();
    } else {
      direct?.open();
      this.entry = canReuseFrames(this) ? Entry.Reusing : Entry.Ordinary;
      this.code = this.hotCode.code;
    }
  }

  private get latestCode(): FrameCode {
    return (this.hotCode ?? this.generated()).code;
  }

  private start(frame: Frame): Frame | null {
    // A frame that has been given registers keeps their layout.
    frame.run = frame.registers === null ? this.latestCode : this.generated().code;
    return frame.run(frame);
  }

  private stopCounting(): void {
    const direct = this.directSub();
    direct?.open();
    this.code = direct?.isOpen ? (frame) => this.startDirect(frame, direct) : this.latestCode;
  }

  private startDirect(frame: Frame, direct: DirectSub): Frame | null {
    const next = frame.pc === 0 ? direct.attempt(frame) : undefined;
    if (!direct.isOpen) this.code = this.latestCode;
    return next ?? this.start(frame);
  }

  private planOf(frame: Frame): RegisterLayout {
    return frame.run === this.hotCode?.code ? this.hotCode.plan : this.generated().plan;
  }

  private generated(): GeneratedCode {
    return (this.generatedCode ??= generateFirst(this));
  }
}
