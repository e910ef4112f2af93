// Writes the statement that a template runs, from the same op definitions as whole subs are compiled from.
// Beside `r` for the registers, it has a variable for each thing that differs between instructions:
//   n0, n1, ...  a slot, or the instruction that a branch goes to          k0, k1, ...  any other value
import type { KeyOperand, LabelOperand, Operand, Register } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import { jump } from '../../code/jumps';
import { vm } from '../../current';
import { leaveDynamic } from '../../dynamic-environment';
import type { Frame } from '../../frame';
import { PASSING_OPS } from '../../ops/passing';
import type { OpDefinition, Own, Use } from '../op-implementation';
import { constantValue, OperandCode } from '../operands';
import { inputCode, leavesDynamicEntries } from '../statement-writer';
import { type Step, stepFor } from '../step';
import { argumentsOf } from './calling';
import type { Places } from './places';

export interface Variable {
  readonly name: string;
  readonly isNumber: boolean;
  /** What it holds for an instruction. */
  readonly valueFor: (operands: readonly Operand[], places: Places) => unknown;
}

export interface Statement {
  readonly code: string;
  readonly variables: readonly Variable[];
  /** By name, the values that are the same for every instruction. V8 takes these as constants. */
  readonly shared: ReadonlyMap<string, unknown>;
  /** It serves every instruction of the same variant whose keys have the same shape. */
  readonly isUniform: boolean;
}

const sharedNames = new Map<unknown, string>();

/** Finds an operand, or a part of a key, in the same place among those of another instruction. */
type Finder = (operands: readonly Operand[]) => Operand;

function finderOf(operand: Operand, among: readonly Operand[]): Finder {
  const position = among.indexOf(operand);
  if (position >= 0) return (operands) => operands[position];
  const keyPosition = among.findIndex(
    (each) => each.kind === 'key' && each.parts.some((part) => part === operand),
  );
  const partPosition = (among[keyPosition] as KeyOperand).parts.findIndex((part) => part === operand);
  return (operands) => (operands[keyPosition] as KeyOperand).parts[partPosition];
}

class VariableWriter extends OperandCode {
  readonly variables: Variable[] = [];
  readonly shared = new Map<string, unknown>();
  private readonly operandNames = new Map<Operand, string>();

  constructor(
    private readonly operands: readonly Operand[],
    private readonly isUniform: boolean,
  ) {
    super();
  }

  readonly use: Use = (value) => {
    if (!this.isUniform && typeof value !== 'function') return this.variable(false, () => value);
    const name = sharedNames.get(value) ?? `g${sharedNames.size}`;
    sharedNames.set(value, name);
    this.shared.set(name, value);
    return name;
  };

  readonly own: Own = (make) => this.variable(false, (_, { routine }) => make(routine));

  register(register: Register): string {
    return `r[${this.named(register, true, (found, places) => places.slotOf(found as Register))}]`;
  }

  target(label: LabelOperand): string {
    return this.named(label, true, (found) => (found as LabelOperand).target);
  }

  protected constant(operand: Operand): string {
    return this.named(operand, false, (found, { routine }) => constantValue(routine, found));
  }

  private named(
    operand: Operand,
    isNumber: boolean,
    valueOf: (found: Operand, places: Places) => unknown,
  ): string {
    let name = this.operandNames.get(operand);
    if (name === undefined) {
      const find = finderOf(operand, this.operands);
      name = this.variable(isNumber, (operands, places) => valueOf(find(operands), places));
      this.operandNames.set(operand, name);
    }
    return name;
  }

  private variable(isNumber: boolean, valueFor: Variable['valueFor']): string {
    const name = `${isNumber ? 'n' : 'k'}${this.variables.length}`;
    this.variables.push({ name, isNumber, valueFor });
    return name;
  }
}

function sharedFrame(): Frame {
  return vm.frame;
}

function peekedFrame(): Frame {
  return vm.peekFrame();
}

/** Code that can pass control on, or that names the frame, may keep hold of it. */
function withFrame(code: string, { kind, onlyReadsFrame }: OpDefinition, use: Use): string {
  if (kind !== 'transfer' && !/\bf\b/.test(code)) return code;
  return `const f = ${use(onlyReadsFrame ? peekedFrame : sharedFrame)}(); ${code}`;
}

function codeFor(step: Step, index: number, { routine }: Places, writer: VariableWriter): string {
  const { instruction, definition, branch } = step;
  const { use, own } = writer;
  const outputs = step.outputs.map((register) => writer.register(register));
  const code = definition.emit({
    instruction,
    index,
    routine,
    block: { start: index, end: index + 1 },
    inputs: step.inputs.map((position) => inputCode(writer, instruction, position)),
    outputs,
    use,
    own,
    operand: (part: Operand) => writer.operand(part),
    // The loop has done so.
    locate: '',
  });
  if (PASSING_OPS.has(instruction.op.form.name)) return `${code} return { signature: s, values: v };`;
  if (definition.kind === 'statement') return code;
  if (definition.kind === 'transfer') {
    const unwind = leavesDynamicEntries(routine, instruction) ? `${use(leaveDynamic)}(f); ` : '';
    return `t = ${use(argumentsOf)}(passing, r); s = t.signature; v = t.values; ${unwind}return ${code};`;
  }
  if (branch === undefined) return outputs.length > 0 ? `${outputs[0]} = ${code};` : `${code};`;
  const target =
    branch.sub === undefined ? writer.target(branch) : `${use(jump)}(f, ${writer.operand(branch)})`;
  return `if (${code}) return ${target};`;
}

/** For `finderOf`, since one object may stand for several operands. */
function distinctCopy(operand: Operand): Operand {
  if (operand.kind !== 'key') return { ...operand };
  return { ...operand, parts: operand.parts.map((part) => ({ ...part })) };
}

export function writeStatement({ op, operands }: Operation, index: number, places: Places): Statement {
  const step = stepFor({ op, operands: operands.map(distinctCopy) });
  const isUniform = step.definition.isUniform ?? false;
  const writer = new VariableWriter(step.instruction.operands, isUniform);
  const code = withFrame(codeFor(step, index, places, writer), step.definition, writer.use);
  return { code, variables: writer.variables, shared: writer.shared, isUniform };
}
