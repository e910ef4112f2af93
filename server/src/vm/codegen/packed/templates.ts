// Runs an instruction that has no kind of its own, from the same op definitions as whole subs are compiled from.
// Its operands are variables in the sub's table, so instructions that differ only in those share one function,
// which V8 compiles and optimises once.
import type { OpForm, OpVariant } from '../../../opcodes/op';
import type { Operand, Register } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import type { Arguments } from '../../calls/signature';
import { jump } from '../../code/jumps';
import { vm } from '../../current';
import { leaveDynamic } from '../../dynamic-environment';
import type { Frame } from '../../frame';
import { PASSING_OPS } from '../../ops/passing';
import { PMCNULL } from '../../pmc/null';
import { epochs } from '../../pmc/objects/epochs';
import type { Value } from '../../values/value';
import type { OpDefinition, Use } from '../op-implementation';
import { constantValue, isVariableKey, OperandCode } from '../operands';
import { inputCode, leavesDynamicEntries } from '../statement-writer';
import { type Step, stepFor } from '../step';
import { argumentsOf, type Passing } from './calling';
import { Kind, NONE, type Packed } from './instruction';
import type { Places } from './places';

/**
 * One that passes values gives them. Any other gives the frame to run next, or the instruction to branch to, or
 * nothing to go on.
 */
export type Template = (
  registers: Value[],
  table: unknown[],
  place: number,
  passing: Passing,
) => Arguments | Frame | number | undefined;

/** By op too, so that each has V8's type feedback to itself. */
const templates = new Map<OpForm, Map<string, Template>>();

/** The names of what is the same for every instruction. V8 takes these as constants. */
const sharedNames = new Map<unknown, string>();

interface UniformTemplate {
  readonly template: Template;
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
  const locals = [
    't',
    's',
    'v',
    ...[...variables].map((name) => `${name} = table[place + ${name.slice(1)}]`),
  ];
  const source = `'use strict'; return (function op_${id}(r, table, place, passing) { let ${locals.join(', ')}; ${statement} });`;
  const names = shared.map((value) => sharedNames.get(value) as string);
  return (new Function(...names, source) as (...values: unknown[]) => Template)(...shared);
}

function templateFor(form: OpForm, statement: string, writer: VariableWriter): Template {
  let known = templates.get(form);
  if (known === undefined) templates.set(form, (known = new Map<string, Template>()));
  let template = known.get(statement);
  if (template === undefined) known.set(statement, (template = compileTemplate(form, statement, writer)));
  return template;
}

function sharedFrame(): Frame {
  return vm.frame;
}

function peekedFrame(): Frame {
  return vm.peekFrame();
}

/** Code that can pass control on, or that names the frame, may keep hold of it. */
function withFrame(statement: string, { kind, onlyReadsFrame }: OpDefinition, use: Use): string {
  if (kind !== 'transfer' && !/\bf\b/.test(statement)) return statement;
  return `const f = ${use(onlyReadsFrame ? peekedFrame : sharedFrame)}(); ${statement}`;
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
    return `t = ${use(argumentsOf)}(passing, r); s = t.signature; v = t.values; ${unwind}return ${code};`;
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

function general(template: Template, variables: unknown[], { store }: Places, givesValues = false): Packed {
  return [Kind.General, store.add([template]), store.add(variables), NONE, Number(givesValues)];
}

export function packAsTemplate(operation: Operation, index: number, places: Places): Packed {
  const { op, operands } = operation;
  const hasPlainOperands = operands.every(isPlain);
  const known = hasPlainOperands ? uniformTemplates.get(op) : undefined;
  if (known !== undefined)
    return general(known.template, variablesFor(operands, known.definition, places), places);

  const step = stepFor(operation);
  const { definition } = step;
  const writer = new VariableWriter(places, variablesFor(operands, definition, places));
  const statement = withFrame(statementFor(step, index, places, writer), definition, writer.use);
  const template = templateFor(op.form, statement, writer);
  if (definition.isUniform && hasPlainOperands && writer.variables.length === operands.length) {
    uniformTemplates.set(op, { template, definition });
  }
  return general(template, writer.variables, places, PASSING_OPS.has(op.form.name));
}
