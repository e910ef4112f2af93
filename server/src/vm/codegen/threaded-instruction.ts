// Turns one instruction into a closure, from the same op definitions as whole subs are compiled from.
// Every operand is a variable of the closure, so instructions that differ only in their operands share
// one piece of JavaScript, which V8 compiles and optimises once.
import type { OpForm } from '../../opcodes/op';
import type { Operand, Register } from '../../unit/operand';
import type { Instruction } from '../../unit/unit';
import type { Arguments } from '../calls/signature';
import { jump } from '../code/jumps';
import type { Routine } from '../code/routine';
import { leaveDynamic } from '../dynamic-environment';
import type { Frame } from '../frame';
import { PASSING_OPS } from '../ops/passing';
import type { Value } from '../values/value';
import type { OpSite } from './op-implementation';
import { OperandWriter } from './operands';
import { SHORT_VARIABLES } from './passing-variables';
import type { RegisterPlan } from './register-plan';
import { inputCode, leavesDynamicEntries } from './statement-writer';
import { type Step, stepFor } from './step';

/** What `set_args` or `set_returns` has left for the call or return that follows. */
export type Passing = { -readonly [Field in keyof Arguments]: Arguments[Field] };

/** Gives the frame to run next, or the instruction to branch to, or nothing to go on. */
export type ThreadedInstruction = (
  frame: Frame,
  registers: Value[],
  passing: Passing,
) => Frame | number | undefined;

type Template = (...variables: unknown[]) => ThreadedInstruction;

/** By op too, so that each has V8's type feedback to itself. */
const templates = new Map<OpForm, Map<string, Template>>();

function compileTemplate(statement: string, variableCount: number): Template {
  const variables = Array.from({ length: variableCount }, (_, index) => `k${index}`);
  const body = /\b[sv]\b/.test(statement)
    ? `let t, ${SHORT_VARIABLES.join(', ')}, s = p.signature, v = p.values; ${statement} p.signature = s; p.values = v;`
    : `let t; ${statement}`;
  return new Function(...variables, `'use strict'; return (function (f, r, p) { ${body} });`) as Template;
}

function templateFor(form: OpForm, statement: string, variableCount: number): Template {
  let known = templates.get(form);
  if (known === undefined) templates.set(form, (known = new Map<string, Template>()));
  let template = known.get(statement);
  if (template === undefined) known.set(statement, (template = compileTemplate(statement, variableCount)));
  return template;
}

/** Writes each operand as a variable, numbered by its place in the instruction. */
class VariableWriter extends OperandWriter {
  readonly variables: unknown[] = [];

  override readonly use = (value: unknown): string => `k${this.variables.push(value) - 1}`;

  override register(register: Register): string {
    return `r[${this.use(this.plan.slotOf(register))}]`;
  }

  protected override literal(value: number | bigint): string {
    return this.use(value);
  }
}

type Place = Pick<OpSite, 'routine' | 'index' | 'block'>;

function statementFor({ routine, index, block }: Place, step: Step, writer: VariableWriter): string {
  const { instruction, definition, branch } = step;
  const { use } = writer;
  const outputs = step.outputs.map((register) => writer.register(register));
  const code = definition.emit({
    instruction,
    index,
    routine,
    block,
    inputs: step.inputs.map((position) => inputCode(writer, instruction, position)),
    outputs,
    use,
    operand: (part: Operand) => writer.operand(part),
  });
  if (definition.kind === 'statement') return code;
  if (definition.kind === 'transfer') {
    return `${leavesDynamicEntries(routine, instruction) ? `${use(leaveDynamic)}(f); ` : ''}return ${code};`;
  }
  if (branch === undefined) return outputs.length > 0 ? `${outputs[0]} = ${code};` : `${code};`;
  const target = branch.sub === undefined ? use(branch.target) : `${use(jump)}(f, ${writer.operand(branch)})`;
  return `if (${code}) return ${target};`;
}

/** The call or return that follows an instruction which sets the values for it. */
function transferAfter(instructions: readonly Instruction[], index: number): Step | undefined {
  if (!PASSING_OPS.has(instructions[index].op.form.name) || index + 1 === instructions.length)
    return undefined;
  const step = stepFor(instructions[index + 1]);
  return step.definition.kind === 'transfer' ? step : undefined;
}

/** The plan must keep every register in the frame. */
export function threadInstruction(routine: Routine, plan: RegisterPlan, index: number): ThreadedInstruction {
  const { instructions } = routine.compiled;
  const writer = new VariableWriter(routine, plan);
  // One closure does both, so that a few values can be passed without an array.
  const transfer = transferAfter(instructions, index);
  const block = { start: index, end: index + (transfer === undefined ? 1 : 2) };
  let statement = statementFor({ routine, index, block }, stepFor(instructions[index]), writer);
  if (transfer !== undefined) {
    statement += ` f.pc = ${writer.use(block.end)}; ${statementFor({ routine, index: index + 1, block }, transfer, writer)}`;
  }
  const { variables } = writer;
  return templateFor(instructions[index].op.form, statement, variables.length)(...variables);
}
