/** `in` takes a register or a constant, `invar` only a register, `inconst` only a constant. */
export type Direction = 'in' | 'out' | 'inout' | 'invar' | 'inconst';

export type OperandType = 'INT' | 'NUM' | 'STR' | 'PMC' | 'KEY' | 'INTKEY' | 'LABEL';

export interface OpParameter {
  readonly direction: Direction;
  readonly type: OperandType;
}

/** An op as it is defined: one name and one list of parameters. */
export interface OpForm {
  readonly name: string;
  readonly parameters: readonly OpParameter[];
  /** `core`, or the name that `.loadlib` takes, such as `io_ops`. */
  readonly library: string;
  /** The name with its operand types, constant or not: `add_i_i_i`, `set_p_p_ki`, `branch_i`. */
  readonly id: string;
}

/** A form with each `in` parameter fixed as a register or a constant. Bytecode names these. */
export interface OpVariant {
  readonly form: OpForm;
  /** Such as `add_i_i_ic`. */
  readonly fullName: string;
  readonly isConstant: readonly boolean[];
}

/** The forms of each op name, written as in an `.ops` file: `'out INT, in INT, in INT'`. */
export interface OpFamily {
  readonly library: string;
  readonly ops: Readonly<Record<string, readonly string[]>>;
}

const TYPE_CODES: Record<OperandType, string> = {
  INT: 'i',
  NUM: 'n',
  STR: 's',
  PMC: 'p',
  KEY: 'k',
  INTKEY: 'ki',
  LABEL: 'i',
};

const PARAMETER = /^(in|out|inout|invar|inconst)\s+(INT|NUM|STR|PMC|KEY|INTKEY|LABEL)$/;

/** Reads one form, or gives undefined when a parameter is not a direction and a type. */
export function parseForm(name: string, signature: string, library: string): OpForm | undefined {
  const parameters: OpParameter[] = [];
  for (const text of signature.trim() === '' ? [] : signature.split(',')) {
    const match = PARAMETER.exec(text.trim());
    if (match === null) return undefined;
    parameters.push({ direction: match[1] as Direction, type: match[2] as OperandType });
  }
  const id = [name, ...parameters.map(({ type }) => TYPE_CODES[type])].join('_');
  return { name, parameters, library, id };
}

export function variantsOf(form: OpForm): OpVariant[] {
  let variants: OpVariant[] = [{ form, fullName: form.name, isConstant: [] }];
  for (const { direction, type } of form.parameters) {
    const longer: OpVariant[] = [];
    for (const option of direction === 'in' ? [false, true] : [direction === 'inconst']) {
      const code = `_${TYPE_CODES[type]}${option ? 'c' : ''}`;
      for (const { fullName, isConstant } of variants) {
        longer.push({ form, fullName: fullName + code, isConstant: [...isConstant, option] });
      }
    }
    variants = longer;
  }
  return variants;
}
