// Reads bytecode back into the steps that analysis gives for source, so that one inference serves both.
import type { KeyValue, OpOperand, Passed, Step, Value } from '../../analysis/steps';
import type { Label, Variable } from '../../analysis/symbols';
import { asciiString, temporaryOf } from '../../analysis/values';
import type { Origin } from '../../source/origin';
import { CallFlag, type Constant, type Operand, type Register } from '../../unit/operand';
import type { CompiledSub, Instruction, Unit } from '../../unit/unit';
import { namespacePath } from '../names/global-name';
import { type Code, entryNameOf, type ModelSub, type Module } from './code-module';

const CALLS = /^(invokecc|invoke|tailcall|callmethodcc|callmethod|tailcallmethod)$/;

export function moduleOfBytecode(unit: Unit): Module {
  const subs: ModelSub[] = [];
  const module: Module = {
    path: unit.file.path,
    subs,
    nativeLibraries: unit.libraries,
    isIncomplete: false,
    mapsTypes: false,
    // Bytecode names a sub by its index.
    subWithId: (id) => subs[Number(id)],
    subNamed: () => undefined,
  };
  for (const sub of unit.subs) {
    subs.push({
      module,
      analysed: undefined,
      name: sub.name.value,
      origin: sub.origin,
      namespace: namespacePath(sub.hll, sub.namespace),
      methodName: sub.methodName,
      vtableName: sub.vtableName,
      entryName: entryNameOf(sub.name.value, sub.flags.has('anon'), sub),
      isMulti: sub.multi !== undefined,
      isImmediate: sub.flags.has('immediate'),
      code: new StepReader(sub).read(),
    });
  }
  return module;
}

class StepReader {
  private readonly steps: Step[] = [];
  private readonly variables = new Map<string, Variable>();
  private readonly labels = new Map<number, Label>();
  private parameters: readonly Passed[] = [];
  /** What the last `set_args` or `set_returns` passes. */
  private passed: readonly Passed[] = [];

  constructor(private readonly sub: CompiledSub) {}

  read(): Code {
    const { instructions, origin } = this.sub;
    for (const { operands } of instructions) {
      for (const operand of operands) {
        if (operand.kind === 'label')
          this.labels.set(operand.target, { kind: 'label', name: '', definition: origin });
      }
    }
    instructions.forEach((instruction, index) => {
      const label = this.labels.get(index);
      if (label !== undefined) this.steps.push({ kind: 'label', label, origin });
      this.add(instruction);
    });
    return { steps: this.steps, occurrences: [], parameters: this.parameters, isWhole: true };
  }

  private add(instruction: Instruction): void {
    const { op, operands, origin } = instruction;
    const { name } = op.form;
    const [first, second] = operands;
    if (name === 'set_args' || name === 'set_returns') {
      this.passed = this.passedBy(instruction, 'flat');
    } else if (name === 'get_params') {
      this.parameters = this.passedBy(instruction, 'slurpy');
      this.steps.push({ kind: 'parameters', values: this.parameters, origin });
    } else if (name === 'get_results') {
      this.addResults(this.passedBy(instruction, 'slurpy'), origin);
    } else if (name === 'returncc' || name === 'yield') {
      this.steps.push({ kind: name === 'yield' ? 'yield' : 'return', values: this.passed, origin });
    } else if (CALLS.test(name)) {
      const isMethod = name.includes('method');
      this.steps.push({
        kind: 'call',
        callee: this.value(isMethod ? second : first, origin),
        invocant: isMethod ? this.value(first, origin) : undefined,
        continuation: undefined,
        args: isMethod ? this.passed.slice(1) : this.passed,
        results: [],
        isTail: name.startsWith('tail'),
        origin,
      });
    } else if (name === 'set' && first.kind === 'register' && second.kind === 'sub') {
      const initializer = asciiString(String(second.index), origin);
      const sub = { kind: 'subReference', usedAs: 'constant', name: initializer } as const;
      this.steps.push({
        kind: 'pmcConstant',
        target: this.variable(first),
        typeName: 'Sub',
        initializer,
        sub,
        origin,
      });
    } else {
      const converted = operands.map((operand, index) =>
        this.operand(operand, op.form.parameters[index].type, origin),
      );
      this.steps.push({ kind: 'op', op, operands: converted, origin, nameOrigin: origin });
    }
  }

  /** They belong to the call before them, or else to a handler. */
  private addResults(results: readonly Passed[], origin: Origin): void {
    const last = this.steps.at(-1);
    if (last?.kind === 'call') this.steps[this.steps.length - 1] = { ...last, results };
    else this.steps.push({ kind: 'results', values: results, origin });
  }

  private passedBy(
    { operands: [signature, ...values], origin }: Instruction,
    spread: 'flat' | 'slurpy',
  ): Passed[] {
    const allBits = signature.kind === 'signature' ? signature.flags : [];
    const passed: Passed[] = [];
    for (let index = 0; index < allBits.length; index++) {
      const isNamed = (allBits[index] & CallFlag.Named) !== 0;
      const hasName = isNamed && (allBits[index] & CallFlag.Spread) === 0 && index + 1 < allBits.length;
      const name = hasName ? this.value(values[index++], origin) : undefined;
      const flags: Passed['flags'][number][] = isNamed ? ['named'] : [];
      if (allBits[index] & CallFlag.Spread) flags.push(spread);
      if (allBits[index] & CallFlag.Optional) flags.push('optional');
      if (allBits[index] & CallFlag.OptFlag) flags.push('opt_flag');
      if (allBits[index] & CallFlag.CallSig) flags.push('call_sig');
      passed.push({ value: this.value(values[index], origin), flags, name });
    }
    return passed;
  }

  private operand(operand: Operand, parameterType: string, origin: Origin): OpOperand {
    if (operand.kind === 'label') return this.labels.get(operand.target) as Label;
    const kind: KeyValue['kind'] = parameterType.endsWith('KEY') ? 'index' : 'key';
    if (operand.kind === 'key') return { kind, parts: operand.parts.map((part) => this.value(part, origin)) };
    const value = this.value(operand, origin);
    return kind === 'index' ? { kind, parts: [value] } : value;
  }

  /** A constant PMC stands as a variable that nothing sets, and so as unknown. */
  private value(operand: Operand, origin: Origin): Value {
    if (operand.kind === 'register') return this.variable(operand);
    return isConstant(operand) ? { ...operand, origin } : temporaryOf('P', origin);
  }

  private variable({ type, index }: Register): Variable {
    const name = `${type}${index}`;
    const variable = this.variables.get(name) ?? { ...temporaryOf(type, this.sub.origin), name };
    this.variables.set(name, variable);
    return variable;
  }
}

function isConstant(operand: Operand): operand is Constant {
  return operand.kind === 'int' || operand.kind === 'num' || operand.kind === 'string';
}
