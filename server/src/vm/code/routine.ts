import type { Register } from '../../unit/operand';
import type { CompiledSub } from '../../unit/unit';
import { type GeneratedCode, generate, generateFirst } from '../codegen/generator';
import type { RegisterPlan } from '../codegen/register-plan';
import { vm } from '../current';
import type { Frame, FrameCode } from '../frame';
import type { Hll } from '../hll';
import type { NameSpace } from '../pmc/objects/namespace';
import { fromConstant } from '../values/string';
import type { Value } from '../values/value';
import type { LoadedUnit } from './loaded-unit';

/** The code of a sub in one interpreter. Its closures and clones share it. */
export class Routine {
  readonly hll: Hll;
  readonly namespace: NameSpace;
  readonly baseAddress: number;
  readonly lexicals: Map<string, Register>;
  /** Generates the JavaScript when it first runs, and then makes way for it. */
  code: FrameCode = (frame) => (frame.run = this.generated().code)(frame);
  private generatedCode: GeneratedCode | undefined;
  /** Replaces code that was not compiled at first, for the calls from then on. */
  private hotCode: GeneratedCode | undefined;

  constructor(
    readonly compiled: CompiledSub,
    readonly unit: LoadedUnit,
  ) {
    this.hll = vm.hlls.register(compiled.hll);
    this.namespace = compiled.namespace.reduce(
      (parent, name) => parent.ensureChild(fromConstant(name)),
      this.hll.namespace,
    );
    this.baseAddress = vm.addresses.allocate(this, compiled.instructionCount);
    this.lexicals = new Map(compiled.lexicals.map(({ name, register }) => [name, register]));
  }

  /** Of its first instruction within its unit. */
  get offset(): number {
    return this.baseAddress - this.unit.subs[0].routine.baseAddress;
  }

  /** Reads a register that lives in the frame: a lexical's, or any under a debugger. */
  read(frame: Frame, register: Register): Value {
    return this.registersOf(frame)[this.planOf(frame).slotOf(register)];
  }

  write(frame: Frame, register: Register, value: Value): void {
    this.registersOf(frame)[this.planOf(frame).slotOf(register)] = value;
  }

  registersOf(frame: Frame): Value[] {
    return (frame.registers ??= this.planOf(frame).initialValues());
  }

  private planOf(frame: Frame): RegisterPlan {
    return frame.run === this.hotCode?.code ? this.hotCode.plan : this.generated().plan;
  }

  private compileHot(): void {
    this.hotCode ??= generate(this);
    this.code = this.hotCode.code;
  }

  private generated(): GeneratedCode {
    if (this.generatedCode === undefined) {
      this.generatedCode = generateFirst(this, () => this.compileHot());
      this.code = this.generatedCode.code;
    }
    return this.generatedCode;
  }
}
