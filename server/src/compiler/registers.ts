import type { Variable } from '../analysis/symbols';
import type { Register, RegisterType } from '../unit/operand';
import type { Variable as NamedRegister } from '../unit/unit';

export type RegisterCounts = Record<RegisterType, number>;

export function noRegisters(): RegisterCounts {
  return { I: 0, N: 0, S: 0, P: 0 };
}

const KINDS = {
  parameter: 'parameter',
  self: 'parameter',
  local: 'local',
  pmcConstant: 'local',
  register: 'register',
} as const;

/** Gives each variable of a sub a register of its own, so that a debugger can always show it. */
export class Registers {
  readonly named: NamedRegister[] = [];
  private readonly byVariable = new Map<Variable, Register>();

  /** In PASM, `counts` starts past the registers that the program numbers itself. */
  constructor(
    readonly counts: RegisterCounts,
    private readonly keepsNumbers: boolean,
  ) {}

  of(variable: Variable): Register {
    let register = this.byVariable.get(variable);
    if (register === undefined) {
      const { name, type, physical, declaredAs } = variable;
      register =
        this.keepsNumbers && physical !== undefined
          ? { kind: 'register', type, index: physical }
          : this.fresh(type);
      this.byVariable.set(variable, register);
      if (declaredAs !== 'temporary') this.named.push({ name, kind: KINDS[declaredAs], register });
    }
    return register;
  }

  fresh(type: RegisterType): Register {
    return { kind: 'register', type, index: this.counts[type]++ };
  }
}
