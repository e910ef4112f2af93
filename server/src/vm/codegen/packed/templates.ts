// Runs an instruction that has no kind of its own, from the same op definitions as whole subs are compiled from.
// Its operands are variables in the sub's table, so instructions that differ only in those share one function,
// which V8 compiles and optimises once.
import type { OpForm } from '../../../opcodes/op';
import type { Operand, Register } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import type { Signature } from '../../calls/signature';
import { jump } from '../../code/jumps';
import { leaveDynamic } from '../../dynamic-environment';
import type { Frame } from '../../frame';
import { PASSING_OPS } from '../../ops/passing';
import { PMCNULL } from '../../pmc/null';
import { epochs } from '../../pmc/objects/epochs';
import type { Value } from '../../values/value';
import { OperandCode } from '../operands';
import { inputCode, leavesDynamicEntries } from '../statement-writer';
import { type Step, stepFor } from '../step';
import { Kind, type Packed } from './instruction';
import type { Places } from './packing';

/**
 * One that passes values gives them. Any other gives the frame to run next, or the instruction to branch to, or
 * nothing to go on. Only a transfer is handed the values being passed.
 */
export type Template = (
  frame: Frame,
  registers: Value[],
  table: unknown[],
  place: number,
  signature?: Signature,
  values?: Value[],
) => unknown;

export const templates: Template[] = [];

/** By op too, so that each has V8's type feedback to itself. */
const numbers = new Map<OpForm, Map<string, number>>();

/** The names of what is the same for every instruction. V8 takes these as constants. */
const sharedNames = new Map<unknown, string>();

class VariableWriter extends OperandCode {
  readonly variables: unknown[] = [];
  readonly shared: unknown[] = [];

  constructor(private readonly places: Places) {
    super(places.routine);
  }

  readonly use = (value: unknown): string => {
    if (typeof value !== 'function' && value !== PMCNULL && value !== epochs) return this.variable(value);
    if (!sharedNames.has(value)) sharedNames.set(value, `g${sharedNames.size}`);
    if (!this.shared.includes(value)) this.shared.push(value);
    return sharedNames.get(value) as string;
  };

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

function compileTemplate(statement: string, { variables, shared }: VariableWriter): Template {
  const locals = ['t', ...variables.map((_, index) => `k${index} = table[place + ${index}]`)];
  const source = `'use strict'; return (function (f, r, table, place, s, v) { let ${locals.join(', ')}; ${statement} });`;
  const names = shared.map((value) => sharedNames.get(value) as string);
  return (new Function(...names, source) as (...values: unknown[]) => Template)(...shared);
}

function templateNumber(form: OpForm, statement: string, writer: VariableWriter): number {
  let known = numbers.get(form);
  if (known === undefined) numbers.set(form, (known = new Map<string, number>()));
  let number = known.get(statement);
  if (number === undefined) known.set(statement, (number = templates.push(compileTemplate(statement, writer)) - 1));
  return number;
}

function statementFor(step: Step, index: number, { routine }: Places, writer: VariableWriter): string {
  const { instruction, definition, branch } = step;
  const { use } = writer;
  const outputs = step.outputs.map((register) => writer.register(register));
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
    return `${leavesDynamicEntries(routine, instruction) ? `${use(leaveDynamic)}(f); ` : ''}return ${code};`;
  }
  if (branch === undefined) return outputs.length > 0 ? `${outputs[0]} = ${code};` : `${code};`;
  const target = branch.sub === undefined ? use(branch.target) : `${use(jump)}(f, ${writer.operand(branch)})`;
  return `if (${code}) return ${target};`;
}

function kindOf({ instruction, definition }: Step): Kind {
  if (PASSING_OPS.has(instruction.op.form.name)) return Kind.GeneralPass;
  return definition.kind === 'transfer' ? Kind.GeneralTransfer : Kind.General;
}

export function packAsTemplate(instruction: Operation, index: number, places: Places): Packed {
  const step = stepFor(instruction);
  const writer = new VariableWriter(places);
  const statement = statementFor(step, index, places, writer);
  return [kindOf(step), templateNumber(instruction.op.form, statement, writer), places.add(writer.variables)];
}
