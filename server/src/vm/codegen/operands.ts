import type { Constant, KeyOperand, Operand, Register, RegisterType } from '../../unit/operand';
import type { Routine } from '../code/routine';
import { Key } from '../pmc/key';
import { PMCNULL } from '../pmc/null';
import { fromConstant } from '../values/string';
import type { Value } from '../values/value';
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

/** Writes operands as JavaScript. Only numbers are written out; all else goes in the constant table. */
export class OperandWriter {
  private readonly constantIndexes = new Map<unknown, number>();
  private readonly localTypes = new Map<string, RegisterType>();

  constructor(
    private readonly routine: Routine,
    protected readonly plan: RegisterPlan,
  ) {}

  readonly use = (value: unknown): string => {
    const index = this.constantIndexes.get(value) ?? this.constantIndexes.size;
    this.constantIndexes.set(value, index);
    return `k${index}`;
  };

  /** Makes the function that the lines spell, with the constants used so far in scope. */
  evaluate<Code>(lines: readonly string[]): Code {
    const constants = [...this.constantIndexes.keys()];
    const names = constants.map((_, index) => `k${index}`);
    // Unlike a `const`, a parameter is not tested at each use for having been set.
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

  operand(operand: Operand): string {
    switch (operand.kind) {
      case 'register':
        return this.register(operand);
      case 'int':
      case 'num':
        return this.literal(operand.value);
      case 'string':
        return this.use(fromConstant(operand));
      case 'key':
        return this.key(operand.parts);
      case 'sub':
        return this.use(this.routine.unit.subConstant(operand.index));
      case 'pmc':
        return this.use(this.routine.unit.pmcConstant(operand));
      case 'frozen':
        return this.use(this.routine.unit.frozenConstant(operand));
      case 'label': {
        const { baseAddress } =
          operand.sub === undefined ? this.routine : this.routine.unit.subs[operand.sub].routine;
        return this.literal(baseAddress + operand.target);
      }
      case 'signature':
        return this.use(operand.flags);
    }
  }

  protected literal(value: number | bigint): string {
    return numberLiteral(value);
  }

  private key(parts: KeyOperand['parts']): string {
    if (parts.length === 0) return this.use(PMCNULL);
    if (parts.every((part) => part.kind !== 'register')) {
      const link = (next: Key | null, part: Constant): Key =>
        new Key(typeOfConstant(part), valueOfConstant(part), next);
      return this.use(parts.reduceRight(link, null));
    }
    return parts.reduceRight((next, part) => {
      const type = part.kind === 'register' ? part.type : typeOfConstant(part);
      return `new ${this.use(Key)}('${type}', ${this.operand(part)}, ${next})`;
    }, 'null');
  }
}
