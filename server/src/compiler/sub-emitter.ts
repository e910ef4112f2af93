// Lowers the steps of one sub to op-level instructions.
import type { AnalysedSub } from '../analysis/analysis';
import type { CallStep, KeyValue, OpOperand, OpStep, Passed, Step, Value } from '../analysis/steps';
import type { Label as LabelSymbol, SubReference } from '../analysis/symbols';
import { typeOf } from '../analysis/values';
import { coreVariant } from '../opcodes/catalogue';
import type { OpVariant } from '../opcodes/op';
import { compactList } from '../source/compact';
import { CallFlag, type Constant, type Operand, type Register } from '../unit/operand';
import type { Instruction, Label, Origin } from '../unit/unit';
import { constantOf, stringConstant } from './constants';
import type { Registers } from './registers';
import type { UnitContext } from './unit-context';

const TYPE_FLAGS = { I: CallFlag.Int, N: CallFlag.Num, S: CallFlag.String, P: CallFlag.Pmc } as const;

const PASSING_FLAGS = {
  flat: CallFlag.Spread,
  slurpy: CallFlag.Spread,
  optional: CallFlag.Optional,
  opt_flag: CallFlag.OptFlag,
  named: CallFlag.Named,
  call_sig: CallFlag.CallSig,
} as const;

/** The ops after which the next instruction never runs. */
const LEAVING_OPS = new Set(['branch', 'end', 'returncc', 'tailcall', 'tailcallmethod']);

const NOTHING_PASSED: readonly Operand[] = [{ kind: 'signature', flags: [] }];

export class SubEmitter {
  readonly instructions: Instruction[] = [];
  readonly labels: Label[] = [];
  /** The uses of a label share one operand, whose target is set when the label is reached. */
  private readonly labelOperands = new Map<LabelSymbol, { readonly kind: 'label'; target: number }>();
  /** Holds a sub that is called by name, from its lookup to the call. */
  private calleeRegister: Register | undefined;

  constructor(
    private readonly sub: AnalysedSub,
    private readonly registers: Registers,
    private readonly context: UnitContext,
  ) {}

  emitPirSub(): void {
    const { steps, header } = this.sub.body;
    const last = steps.at(-1);
    // As the last line of a sub, `end` only returns.
    const endsWithEnd = last?.kind === 'op' && last.op.form.name === 'end';
    for (const step of endsWithEnd ? steps.slice(0, -1) : steps) this.emitStep(step);
    if (endsWithEnd) this.emitReturn('returncc', [], last.origin);
    else if (this.runsPastEnd())
      this.emitReturn('returncc', [], this.sub.section?.end?.origin ?? header.origin);
  }

  /** PASM runs on into the next sub. */
  emitPasmSub(): void {
    const { steps, header } = this.sub.body;
    for (const step of steps) this.emitStep(step);
    if (!this.runsPastEnd()) return;
    const { origin } = steps.at(-1) ?? header;
    const next = this.sub.index + 1;
    if (next === this.context.analysis.subs.length) this.emitCore('end', [], origin);
    else this.emitCore('branch_ic', [{ kind: 'label', target: 0, sub: next }], origin);
  }

  private runsPastEnd(): boolean {
    const last = this.instructions.at(-1);
    if (last === undefined || this.labels.at(-1)?.target === this.instructions.length) return true;
    return !LEAVING_OPS.has(last.op.form.name);
  }

  private emitStep(step: Step): void {
    const { origin } = step;
    switch (step.kind) {
      case 'op':
        return this.emitOp(step);
      case 'label':
        this.labelOperand(step.label).target = this.instructions.length;
        this.labels.push({ name: step.label.name, target: this.instructions.length });
        return;
      case 'annotate':
        return this.context.annotate(step);
      case 'pmcConstant': {
        const target = this.registers.of(step.target);
        if (step.sub !== undefined) return this.emitSubLookup(target, step.sub, origin);
        return this.emitCore('set_p_pc', [target, this.context.pmcConstant(step)], origin);
      }
      case 'signature':
        return this.emitSignature(step.op, step.flags, step.values, origin);
      case 'parameters':
        return this.emitPassing('get_params_pc', step.values, origin);
      case 'results':
        return this.emitPassing('get_results_pc', step.values, origin);
      case 'return':
        return this.emitReturn('returncc', step.values, origin);
      case 'yield':
        return this.emitReturn('yield', step.values, origin);
      case 'call':
        return this.emitCall(step);
    }
  }

  private emit(op: OpVariant, operands: readonly Operand[], origin: Origin): void {
    this.instructions.push({ op, operands, origin, annotations: this.context.annotations });
  }

  private emitCore(fullName: string, operands: readonly Operand[], origin: Origin): void {
    this.emit(coreVariant(fullName), operands, origin);
  }

  private emitOp({ op, operands, origin }: OpStep): void {
    const lowered = operands.map((operand) => this.operand(operand));
    this.emit(op, lowered, origin);
  }

  private emitSubLookup(target: Register, reference: SubReference, origin: Origin): void {
    const bound = this.context.bind(reference, this.sub);
    if (bound !== undefined) this.emitCore('set_p_pc', [target, bound], origin);
    else this.emitCore('find_sub_not_null_p_sc', [target, stringConstant(reference.name)], origin);
  }

  private emitCall({ callee, invocant, continuation, args, results, isTail, origin }: CallStep): void {
    const self: Passed[] = invocant === undefined ? [] : [{ value: invocant, flags: [], name: undefined }];
    this.emitPassing('set_args_pc', [...self, ...args], origin);

    const operands: (Register | Constant)[] = invocant === undefined ? [] : [this.value(invocant)];
    if (callee.kind === 'subReference') {
      this.calleeRegister ??= this.registers.fresh('P');
      this.emitSubLookup(this.calleeRegister, callee, origin);
      operands.push(this.calleeRegister);
    } else {
      operands.push(this.value(callee));
    }
    if (continuation !== undefined) operands.push(this.value(continuation));

    const name = callingOp(invocant !== undefined, isTail, continuation !== undefined);
    const types = operands.map((operand) =>
      operand.kind === 'register' ? operand.type.toLowerCase() : 'sc',
    );
    this.emitCore([name, ...types].join('_'), compactList(operands), origin);
    if (!isTail) this.emitPassing('get_results_pc', results, origin);
  }

  private emitReturn(op: 'returncc' | 'yield', values: readonly Passed[], origin: Origin): void {
    this.emitPassing('set_returns_pc', values, origin);
    this.emitCore(op, [], origin);
  }

  private emitPassing(fullName: string, passed: readonly Passed[], origin: Origin): void {
    const flags: number[] = [];
    const values: Value[] = [];
    for (const { value, name, flags: written } of passed) {
      let bits = 0;
      for (const flag of written) bits |= PASSING_FLAGS[flag];
      if (bits & CallFlag.Optional) bits &= ~CallFlag.OptFlag;
      if (name !== undefined) {
        flags.push(CallFlag.Named);
        values.push(name);
        bits &= ~CallFlag.Named;
      }
      flags.push(bits);
      values.push(value);
    }
    this.emitSignature(coreVariant(fullName), flags, values, origin);
  }

  private emitSignature(
    op: OpVariant,
    given: readonly number[],
    values: readonly (Value | KeyValue)[],
    origin: Origin,
  ): void {
    if (values.length === 0) return this.emit(op, NOTHING_PASSED, origin);
    const flags = values.map((value, index) => {
      const type = TYPE_FLAGS['parts' in value ? 'P' : typeOf(value)];
      const constant = value.kind === 'variable' ? 0 : CallFlag.Constant;
      return (given[index] & ~(CallFlag.TypeMask | CallFlag.Constant)) | type | constant;
    });
    const operands = values.map((value) => this.operand(value));
    this.emit(op, compactList<Operand>([this.context.signature(flags), ...operands]), origin);
  }

  private operand(operand: OpOperand): Operand {
    if (operand.kind === 'label') return this.labelOperand(operand);
    if (!('parts' in operand)) return this.value(operand);
    const { kind, parts } = operand;
    if (kind === 'index' && parts.length === 1 && typeOf(parts[0]) !== 'S') return this.value(parts[0]);
    return { kind: 'key', parts: parts.map((part) => this.value(part)) };
  }

  private value(value: Value): Register | Constant {
    return value.kind === 'variable' ? this.registers.of(value) : constantOf(value);
  }

  private labelOperand(label: LabelSymbol): { readonly kind: 'label'; target: number } {
    const operand = this.labelOperands.get(label) ?? { kind: 'label', target: 0 };
    this.labelOperands.set(label, operand);
    return operand;
  }
}

function callingOp(isMethod: boolean, isTail: boolean, hasContinuation: boolean): string {
  if (isTail) return isMethod ? 'tailcallmethod' : 'tailcall';
  const name = isMethod ? 'callmethod' : 'invoke';
  return hasContinuation ? name : `${name}cc`;
}
