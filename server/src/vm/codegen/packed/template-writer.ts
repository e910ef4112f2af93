// Writes the body of a template, from the same op definitions that the compiled tier uses.
// `f` is the frame and `r` its registers. Whatever differs between instructions becomes a variable:
//   n0, n1, ...  a register slot or a branch target          k0, k1, ...  any other value
import type { LabelOperand, Operand, Register } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import type { Routine } from '../../code/routine';
import { jump } from '../../code/jumps';
import { perInterpreter, vm } from '../../current';
import { leaveDynamic } from '../../dynamic-environment';
import type { Frame } from '../../frame';
import { PASSING_OPS } from '../../ops/passing';
import type { Own, Use } from '../op-implementation';
import { OperandCode } from '../operands';
import { leavesDynamicEntries } from '../statement-writer';
import { type Step, stepFor } from '../step';
import { argumentsOf } from './calling';
import { NONE } from './instruction';
import { Field, Take } from './recipe';

export interface Statement {
  readonly code: string;
  /** Where each of the code's variables gets its value, in the order of their numbers. */
  readonly fields: readonly Field[];
  /** By name, the values that are the same for every instruction. V8 takes these as constants. */
  readonly shared: ReadonlyMap<string, unknown>;
  /** Whether the statement can be reused for every instruction with the same op variant and operand shape. */
  readonly isUniform: boolean;
}

const namesOfShared = perInterpreter(() => new Map<unknown, string>());

export function variableName({ isNumber }: Field, index: number): string {
  return `${isNumber ? 'n' : 'k'}${index}`;
}

/** The field that refers to `operand`, which is one of `among` or a part of a key among them. */
function fieldFor(take: Take, operand: Operand, among: readonly Operand[]): Field {
  const position = among.indexOf(operand);
  if (position >= 0) return new Field(take, position);
  const placeIn = (key: Operand): number =>
    key.kind === 'key' ? key.parts.findIndex((part) => part === operand) : NONE;
  const keyPosition = among.findIndex((each) => placeIn(each) !== NONE);
  return new Field(take, keyPosition, placeIn(among[keyPosition]));
}

class VariableWriter extends OperandCode {
  readonly fields: Field[] = [];
  readonly shared = new Map<string, unknown>();
  private readonly operandNames = new Map<Operand, string>();

  constructor(
    private readonly operands: readonly Operand[],
    private readonly isUniform: boolean,
  ) {
    super();
  }

  readonly use: Use = (value) => {
    if (!this.isUniform && typeof value !== 'function') return this.variable(Field.made(() => value));
    const sharedNames = namesOfShared();
    const name = sharedNames.get(value) ?? `g${sharedNames.size}`;
    sharedNames.set(value, name);
    this.shared.set(name, value);
    return name;
  };

  readonly own: Own = (make) => this.variable(Field.made(make));

  register(register: Register): string {
    return `r[${this.named(register, Take.Slot)}]`;
  }

  target(label: LabelOperand): string {
    return this.named(label, Take.Target);
  }

  protected constant(operand: Operand): string {
    return this.named(operand, Take.Constant);
  }

  private named(operand: Operand, take: Take): string {
    let name = this.operandNames.get(operand);
    if (name === undefined) {
      name = this.variable(fieldFor(take, operand, this.operands));
      this.operandNames.set(operand, name);
    }
    return name;
  }

  private variable(field: Field): string {
    return variableName(field, this.fields.push(field) - 1);
  }
}

function codeFor(step: Step, index: number, routine: Routine, writer: VariableWriter): string {
  const { instruction, definition, branch } = step;
  const { use, own } = writer;
  const outputs = step.outputs.map((register) => writer.register(register));
  const code = definition.emit({
    instruction,
    index,
    routine,
    block: { start: index, end: index + 1 },
    inputs: step.inputs.map((position) => writer.operand(instruction.operands[position])),
    outputs,
    use,
    own,
    operand: (part: Operand) => writer.operand(part),
    // The interpreter loop updates `frame.pc` before it calls a template.
    locate: '',
  });
  if (PASSING_OPS.has(instruction.op.form.name)) return `${code} return { signature: s, values: v };`;
  if (definition.kind === 'statement') return code;
  if (definition.kind === 'transfer') {
    const unwind = leavesDynamicEntries(routine, instruction) ? `${use(leaveDynamic)}(f); ` : '';
    return `t = ${use(argumentsOf)}(store, passing, r); s = t.signature; v = t.values; ${unwind}return ${code};`;
  }
  if (branch === undefined) return outputs.length > 0 ? `${outputs[0]} = ${code};` : `${code};`;
  const target =
    branch.sub === undefined ? writer.target(branch) : `${use(jump)}(f, ${writer.operand(branch)})`;
  return `if (${code}) return ${target};`;
}

/** Copies an operand, because `fieldFor` finds operands by identity and an instruction may use one object twice. */
function distinctCopy(operand: Operand): Operand {
  if (operand.kind !== 'key') return { ...operand };
  return { ...operand, parts: operand.parts.map((part) => ({ ...part })) };
}

function markForProfile(frame: Frame): void {
  vm.sampler?.markFrame(frame);
}

export function writeStatement({ op, operands }: Operation, index: number, routine: Routine): Statement {
  const step = stepFor({ op, operands: operands.map(distinctCopy) }, vm.findOp);
  const isUniform = step.definition.isUniform ?? false;
  const writer = new VariableWriter(step.instruction.operands, isUniform);
  const mark = vm.sampler === undefined ? '' : `${writer.use(markForProfile)}(f); `;
  const code = `${mark}${codeFor(step, index, routine, writer)}`;
  return { code, fields: writer.fields, shared: writer.shared, isUniform };
}
