// Runs an instruction that has no kind of its own, from the same op definitions as whole subs are compiled from.
// Its operands are variables in the sub's table, so instructions that differ only in those share one function,
// which V8 compiles and optimises once.
import type { OpForm, OpVariant } from '../../../opcodes/op';
import type { Operand, Register } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import type { Arguments, Signature } from '../../calls/signature';
import { jump } from '../../code/jumps';
import { leaveDynamic } from '../../dynamic-environment';
import { type Frame, shortList } from '../../frame';
import { PASSING_OPS } from '../../ops/passing';
import { PMCNULL } from '../../pmc/null';
import { epochs } from '../../pmc/objects/epochs';
import type { Value } from '../../values/value';
import type { OpDefinition } from '../op-implementation';
import { constantValue, isVariableKey, OperandCode } from '../operands';
import { inputCode, leavesDynamicEntries } from '../statement-writer';
import { type Step, stepFor } from '../step';
import { Kind, type Packed } from './instruction';
import type { Places } from './packing';

/**
 * One that passes values gives them. Any other gives the frame to run next, or the instruction to branch to, or
 * nothing to go on. The last parameters are the values being passed, as a frame holds them.
 */
export type Template = (
  frame: Frame,
  registers: Value[],
  table: unknown[],
  place: number,
  signature: Signature,
  passed: Value[] | null,
  first: Value,
  second: Value,
  third: Value,
) => Arguments | Frame | number | undefined;

export const templates: Template[] = [];

/** By op too, so that each has V8's type feedback to itself. */
const numbers = new Map<OpForm, Map<string, number>>();

/** The names of what is the same for every instruction. V8 takes these as constants. */
const sharedNames = new Map<unknown, string>();

interface UniformTemplate {
  readonly number: number;
  readonly definition: OpDefinition;
}

/** For the ops whose code depends on nothing but their variant. */
const uniformTemplates = new Map<OpVariant, UniformTemplate>();

/** A slot, a constant's value, or the instruction that a branch goes to. */
function variableFor(operand: Operand, { takesAddress }: OpDefinition, places: Places): unknown {
  if (operand.kind === 'register') return places.slotOf(operand);
  if (operand.kind === 'label' && !takesAddress && operand.sub === undefined) return operand.target;
  return operand.kind === 'signature' || isVariableKey(operand)
    ? null
    : constantValue(places.routine, operand);
}

function variablesFor(operands: readonly Operand[], definition: OpDefinition, places: Places): unknown[] {
  const variables: unknown[] = [];
  for (let position = 0; position < operands.length; position++)
    variables.push(variableFor(operands[position], definition, places));
  return variables;
}

/** The first variables are the operands, in order. */
class VariableWriter extends OperandCode {
  readonly shared: unknown[] = [];

  constructor(
    private readonly places: Places,
    readonly variables: unknown[],
  ) {
    super(places.routine);
  }

  readonly use = (value: unknown): string => {
    if (typeof value !== 'function' && value !== PMCNULL && value !== epochs) return this.variable(value);
    if (!sharedNames.has(value)) sharedNames.set(value, `g${sharedNames.size}`);
    if (!this.shared.includes(value)) this.shared.push(value);
    return sharedNames.get(value) as string;
  };

  override operandAt(operands: readonly Operand[], position: number): string {
    const operand = operands[position];
    if (isVariableKey(operand)) return this.operand(operand);
    return operand.kind === 'register' ? `r[k${position}]` : `k${position}`;
  }

  register(register: Register): string {
    return `r[${this.variable(this.places.slotOf(register))}]`;
  }

  protected literal(value: number | bigint): string {
    return this.variable(value);
  }

  private variable(value: unknown): string {
    return `k${this.variables.push(value) - 1}`;
  }
}

function compileTemplate({ id }: OpForm, statement: string, { shared }: VariableWriter): Template {
  const variables = new Set(statement.match(/\bk\d+\b/g));
  const locals = ['t', ...[...variables].map((name) => `${name} = table[place + ${name.slice(1)}]`)];
  const source = `'use strict'; return (function op_${id}(f, r, table, place, s, v, x, y, z) { let ${locals.join(', ')}; ${statement} });`;
  const names = shared.map((value) => sharedNames.get(value) as string);
  return (new Function(...names, source) as (...values: unknown[]) => Template)(...shared);
}

function templateNumber(form: OpForm, statement: string, writer: VariableWriter): number {
  let known = numbers.get(form);
  if (known === undefined) numbers.set(form, (known = new Map<string, number>()));
  let number = known.get(statement);
  if (number === undefined) {
    number = templates.push(compileTemplate(form, statement, writer)) - 1;
    known.set(statement, number);
  }
  return number;
}

function statementFor(step: Step, index: number, { routine }: Places, writer: VariableWriter): string {
  const { instruction, definition, branch } = step;
  const { operands } = instruction;
  const { use } = writer;
  const outputs = step.outputs.map((register) => writer.operandAt(operands, operands.indexOf(register)));
  const code = definition.emit({
    instruction,
    index,
    routine,
    block: { start: index, end: index + 1 },
    inputs: step.inputs.map((position) => inputCode(writer, instruction, position)),
    outputs,
    use,
    operand: (part: Operand) => writer.operand(part),
  });
  if (PASSING_OPS.has(instruction.op.form.name)) return `${code} return { signature: s, values: v };`;
  if (definition.kind === 'statement') return code;
  if (definition.kind === 'transfer') {
    const unwind = leavesDynamicEntries(routine, instruction) ? `${use(leaveDynamic)}(f); ` : '';
    return `${unwind}v ??= ${use(shortList)}(s, x, y, z); return ${code};`;
  }
  if (branch === undefined) return outputs.length > 0 ? `${outputs[0]} = ${code};` : `${code};`;
  const label = writer.operandAt(operands, operands.indexOf(branch));
  const target = branch.sub === undefined ? label : `${use(jump)}(f, ${label})`;
  return `if (${code}) return ${target};`;
}

/** Its variable says all that there is to it. */
function isPlain(operand: Operand): boolean {
  return operand.kind === 'label' ? operand.sub === undefined : !isVariableKey(operand);
}

export function packAsTemplate(operation: Operation, index: number, places: Places): Packed {
  const { op, operands } = operation;
  const hasPlainOperands = operands.every(isPlain);
  const known = hasPlainOperands ? uniformTemplates.get(op) : undefined;
  if (known !== undefined)
    return [Kind.General, known.number, places.add(variablesFor(operands, known.definition, places)), 0];

  const step = stepFor(operation);
  const { definition } = step;
  const writer = new VariableWriter(places, variablesFor(operands, definition, places));
  const number = templateNumber(op.form, statementFor(step, index, places, writer), writer);
  if (definition.isUniform && hasPlainOperands && writer.variables.length === operands.length) {
    uniformTemplates.set(op, { number, definition });
  }
  return [Kind.General, number, places.add(writer.variables), PASSING_OPS.has(op.form.name) ? 1 : 0];
}
