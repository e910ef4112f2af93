import type { Constant, KeyOperand, Operand, Register, RegisterType } from '../../unit/operand';
import type { Routine } from '../code/routine';
import { isConstant } from '../ops/site-cache';
import { Key } from '../pmc/key';
import { PMCNULL } from '../pmc/null';
import { fromConstant } from '../values/string';
import type { Value } from '../values/value';
import type { Use } from './op-implementation';
import { FRAME_FIELDS, type RegisterPlan } from './register-plan';

const CONSTANT_TYPES: Record<Constant['kind'], RegisterType> = { int: 'I', num: 'N', string: 'S' };

const MOST_PARAMETERS = 1000;

export function typeOfConstant(constant: Constant): RegisterType {
  return CONSTANT_TYPES[constant.kind];
}

export function valueOfConstant(constant: Constant): Value {
  return constant.kind === 'string' ? fromConstant(constant) : constant.value;
}

function numberLiteral(value: number | bigint): string {
  if (Object.is(value, -0)) return '(-0)';
  const digits = typeof value === 'bigint' ? `${value}n` : String(value);
  return value < 0 ? `(${digits})` : digits;
}

function constantKey(parts: readonly Constant[]): Value {
  const link = (next: Key | null, part: Constant): Key =>
    new Key(typeOfConstant(part), valueOfConstant(part), next);
  return parts.reduceRight(link, null) ?? PMCNULL;
}

/** A key with a register in it has to be built each time. */
export function isVariableKey(operand: Operand): boolean {
  return operand.kind === 'key' && !isConstant(operand);
}

/** The value of an operand that contains no register. A label's value is its address. */
export function constantValue(routine: Routine, operand: Operand): Value {
  const { unit } = routine;
  switch (operand.kind) {
    case 'key':
      return constantKey(operand.parts as Constant[]);
    case 'sub':
      return unit.subConstant(operand.index);
    case 'pmc':
      return unit.pmcConstant(operand);
    case 'frozen':
      return unit.frozenConstant(operand);
    case 'label':
      return (operand.sub === undefined ? routine : unit.routines[operand.sub]).baseAddress + operand.target;
    default:
      return valueOfConstant(operand as Constant);
  }
}

/** Writes operands as JavaScript. */
export abstract class OperandCode {
  abstract readonly use: Use;

  abstract register(register: Register): string;

  protected abstract constant(operand: Operand): string;

  operand(operand: Operand): string {
    if (operand.kind === 'register') return this.register(operand);
    if (operand.kind === 'signature') return this.use(operand.flags);
    return isVariableKey(operand) ? this.variableKey(operand as KeyOperand) : this.constant(operand);
  }

  private variableKey({ parts }: KeyOperand): string {
    return parts.reduceRight((next, part) => {
      const type = part.kind === 'register' ? part.type : typeOfConstant(part);
      return `new ${this.use(Key)}('${type}', ${this.operand(part)}, ${next})`;
    }, 'null');
  }
}

/** Writes the operands of a whole sub. Numbers become literals; other constants go in the constant table. */
export class OperandWriter extends OperandCode {
  private readonly constantIndexes = new Map<unknown, number>();
  private readonly localTypes = new Map<string, RegisterType>();

  constructor(
    private readonly routine: Routine,
    private readonly plan: RegisterPlan,
  ) {
    super();
  }

  readonly use = (value: unknown): string => {
    const index = this.constantIndexes.get(value) ?? this.constantIndexes.size;
    this.constantIndexes.set(value, index);
    return `k${index}`;
  };

  /** Compiles the source lines to a function, with the constants used so far in scope. */
  evaluate<Code>(lines: readonly string[]): Code {
    const constants = [...this.constantIndexes.keys()];
    const names = constants.map((_, index) => `k${index}`);
    // Constants are parameters where possible: V8 checks a captured `const` for initialisation at each use.
    const rest = names
      .slice(MOST_PARAMETERS)
      .map((name, index) => `const ${name} = k[${MOST_PARAMETERS + index}];`);
    const source = `'use strict';${rest.join('')}\nreturn (${lines.join('\n')});`;
    const make = new Function('k', ...names.slice(0, MOST_PARAMETERS), source) as (
      ...values: unknown[]
    ) => Code;
    return make(constants, ...constants.slice(0, MOST_PARAMETERS));
  }

  /** The locals used so far, each with its initial value. */
  localDeclarations(): string[] {
    return [...this.localTypes].map(([name, type]) => `${name} = ${this.initialValue(type)}`);
  }

  initialValue(type: RegisterType): string {
    if (type === 'P') return this.use(PMCNULL);
    return type === 'S' ? 'null' : '0';
  }

  slot(register: Register): string {
    const slot = this.plan.slotOf(register);
    return this.plan.fitsInFrame ? `f.${FRAME_FIELDS[slot]}` : `r[${slot}]`;
  }

  register(register: Register): string {
    if (this.plan.isResident(register)) return this.slot(register);
    const name = `${register.type}${register.index}`;
    this.localTypes.set(name, register.type);
    return name;
  }

  protected constant(operand: Operand): string {
    const value = constantValue(this.routine, operand);
    return typeof value === 'number' || typeof value === 'bigint' ? numberLiteral(value) : this.use(value);
  }
}
