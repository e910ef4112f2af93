import type { Register } from '../../unit/operand';
import { type CompiledSub, operationOf } from '../../unit/unit';
import { DirectSub } from '../codegen/direct/direct-sub';
import { generate, type GeneratedCode, generateFirst } from '../codegen/generator';
import type { PackedCode } from '../codegen/packed/packed-code';
import type { Placement, RegisterLayout, RegisterPlan } from '../codegen/register-plan';
import { vm } from '../current';
import type { Frame, FrameCode } from '../frame';
import type { Hll } from '../hll';
import { bitOfName } from '../lexical-registers';
import { LexInfo } from '../pmc/introspection/lex-info';
import type { NameSpace } from '../pmc/objects/namespace';
import { fromConstant } from '../values/string';
import type { Value } from '../values/value';
import type { LoadedUnit } from './loaded-unit';

const countCall: FrameCode = (frame) => frame.routine.startEarlyCall(frame);

/** The code of a sub in one interpreter. Its closures and clones share it. */
export class Routine {
  readonly hll: Hll;
  readonly namespace: NameSpace;
  readonly baseAddress: number;
  readonly lexicals: Map<string, Register>;
  readonly lexicalBits: number;
  /** The code that a new frame runs. It starts as a stub that counts calls, and is replaced as the sub tiers up. */
  code: FrameCode = countCall;
  /** Set for a sub that was not compiled on its first call. */
  packed: PackedCode | undefined = undefined;
  /** Remembered by `hasDynamicEntries`. */
  pushesDynamicEntries: boolean | undefined = undefined;
  private startsWithParameters: boolean | undefined = undefined;
  private calls = 0;
  /** Null for a sub that needs a frame. */
  private direct: DirectSub | null | undefined = undefined;
  private firstCode: GeneratedCode | undefined = undefined;
  /** Code compiled after the first: `compact` for a hot packed sub's new calls, the others for running frames. */
  private readonly laterCode: Partial<Record<Placement | 'sliced', GeneratedCode>> = {};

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

  /** The offset of the sub's first instruction within its unit. */
  get offset(): number {
    return this.baseAddress - this.unit.routines[0].baseAddress;
  }

  get takesParameters(): boolean {
    const { compiled } = this;
    return (this.startsWithParameters ??=
      compiled.instructionCount > 0 && operationOf(compiled, 0).op.form.name === 'get_params');
  }

  /** Only a sub that takes part in lexical scoping has one. */
  lexInfo(hasOuter: boolean): LexInfo | undefined {
    const isScope = this.lexicals.size > 0 || this.compiled.flags.has('lex') || hasOuter;
    return isScope ? new LexInfo(this.lexicals) : undefined;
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

  /** Whether a frame that is waiting for a call has spilled registers over its arguments. */
  overwritesArguments(frame: Frame): boolean {
    return (
      frame.passed === null && frame.signature.types.length > 1 && this.planOf(frame).overwritesArguments
    );
  }

  directSub(): DirectSub | null {
    if (this.direct === undefined) {
      const isAllowed = vm.codeHook === undefined && vm.compilePolicy.callsBeforeDirect < Infinity;
      this.direct = isAllowed ? DirectSub.of(this) : null;
    }
    return this.direct;
  }

  startEarlyCall(frame: Frame): Frame | null {
    const { code } = this.generated();
    if (this.packed === undefined) {
      if (this.calls++ === vm.compilePolicy.callsBeforeDirect) this.stopCounting();
    } else if (this.code === countCall) {
      // Packed code keeps a count of its own.
      this.code = code;
    }
    return this.start(frame);
  }

  /** Compiles a hot packed sub, so that later calls run the compiled code. */
  compileHot(): void {
    if (this.laterCode.compact !== undefined || vm.codeHook !== undefined) return;
    this.compiledFor('compact');
    this.stopCounting();
  }

  /** On-stack replacement: code that a frame of packed code can go on with, at the start of a loop. */
  codeForLoops(): FrameCode {
    return this.compiledFor(vm.codeHook === undefined ? 'taking-over' : 'sliced').code;
  }

  /** Moves a frame that is about to resume to code that keeps every register in the frame. `plan` is that of its code. */
  deoptimise(frame: Frame, plan: RegisterPlan): Frame {
    const resident = this.compiledFor(vm.codeHook === undefined ? 'resident' : 'sliced');
    if (!plan.hasEverySlot) {
      const values = plan.valuesIn(frame);
      const registers = (frame.registers = resident.plan.initialValues());
      plan.slots.forEach((register, slot) => (registers[resident.plan.slotOf(register)] = values[slot]));
    }
    frame.run = resident.code;
    return frame;
  }

  /** For when the program makes its first task. A sub that has not run yet gets such code anyway. */
  useSlicedCode(): void {
    this.direct = null;
    if (this.firstCode === undefined) return;
    this.code = (frame) => {
      if (frame.registers !== null) return this.start(frame);
      frame.run = this.code = this.compiledFor('sliced').code;
      return frame.run(frame);
    };
  }

  /** A frame of fast code that holds every register moves now. Any other deoptimises when it next resumes. */
  moveToSlicedCode(frame: Frame): void {
    const current = this.codeOf(frame);
    if (current === undefined || current.isDebugCode) return;
    if (current.plan.holdsEveryRegister) frame.run = this.compiledFor('sliced').code;
    else frame.markReenterable();
  }

  /** Whether the frame's code can be entered at any instruction. */
  runsAnywhere(frame: Frame): boolean {
    return this.codeOf(frame)?.isDebugCode === true;
  }

  /** Undefined for a native frame, and one that has not started. */
  private codeOf({ run }: Frame): GeneratedCode | undefined {
    const { firstCode, laterCode } = this;
    if (run === firstCode?.code) return firstCode;
    if (run === laterCode.sliced?.code) return laterCode.sliced;
    if (run === laterCode.compact?.code) return laterCode.compact;
    if (run === laterCode.resident?.code) return laterCode.resident;
    return run === laterCode['taking-over']?.code ? laterCode['taking-over'] : undefined;
  }

  private compiledFor(kind: Placement | 'sliced'): GeneratedCode {
    return (this.laterCode[kind] ??= generate(this, kind === 'sliced' ? 'resident' : kind));
  }

  private get latestCode(): FrameCode {
    return (this.laterCode.compact ?? this.generated()).code;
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

  private planOf({ run }: Frame): RegisterLayout {
    const { compact, resident, sliced } = this.laterCode;
    if (run === sliced?.code) return sliced.plan;
    return (run === compact?.code ? compact : run === resident?.code ? resident : this.generated()).plan;
  }

  private generated(): GeneratedCode {
    return (this.firstCode ??= generateFirst(this));
  }
}
