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

/** Hundreds of forms share a few dozen parameters. */
const knownParameters = new Map<string, OpParameter>();

function parseParameter(text: string): OpParameter | undefined {
  let parameter = knownParameters.get(text);
  if (parameter === undefined) {
    const match = PARAMETER.exec(text.trim());
    if (match === null) return undefined;
    parameter = { direction: match[1] as Direction, type: match[2] as OperandType };
    knownParameters.set(text, parameter);
  }
  return parameter;
}

/** Reads one form, or gives undefined when a parameter is not a direction and a type. */
export function parseForm(name: string, signature: string, library: string): OpForm | undefined {
  const parameters: OpParameter[] = [];
  let id = name;
  for (const text of signature.trim() === '' ? [] : signature.split(',')) {
    const parameter = parseParameter(text);
    if (parameter === undefined) return undefined;
    parameters.push(parameter);
    id += `_${TYPE_CODES[parameter.type]}`;
  }
  return { name, parameters, library, id };
}

/** Each bit of `choice`, from the lowest on, makes an `in` parameter a constant. */
function variantOf(form: OpForm, choice: number): OpVariant {
  const isConstant: boolean[] = [];
  let fullName = form.name;
  for (let index = 0, bit = 0; index < form.parameters.length; index++) {
    const { direction, type } = form.parameters[index];
    isConstant.push(direction === 'in' ? ((choice >> bit++) & 1) === 1 : direction === 'inconst');
    fullName += `_${TYPE_CODES[type]}${isConstant[index] ? 'c' : ''}`;
  }
  return { form, fullName, isConstant };
}

export function variantsOf(form: OpForm): OpVariant[] {
  const count = 2 ** form.parameters.filter(({ direction }) => direction === 'in').length;
  const variants: OpVariant[] = [];
  while (variants.length < count) variants.push(variantOf(form, variants.length));
  return variants;
}
