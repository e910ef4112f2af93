// Decodes a sub's instructions. Each operand is checked, as the code generator trusts what it is given.
import { coreVariant } from '../analysis/op-selection';
import type { OpVariant } from '../opcodes/op';
import { SIGNATURE_OPS } from '../opcodes/signature-ops';
import { ImageError } from '../unit/image/format';
import {
  CallFlag,
  type LabelOperand,
  namePositions,
  type Operand,
  type Register,
  type RegisterType,
} from '../unit/operand';
import type { CompiledSub, Instruction } from '../unit/unit';
import type { CodeMap, SubExtent } from './code-map';
import type { ConstantPool } from './constant-pool';
import { PASSED_TYPES, REGISTER_TYPES } from './format';
import type { AnnotationTable, Origins } from './places';
import { itemOf, type Words } from './words';

/** What the subs of a file share. */
export interface DecodingContext {
  readonly words: Words;
  readonly map: CodeMap;
  readonly constants: ConstantPool;
  readonly origins: Origins;
  readonly annotations: AnnotationTable;
  /** The report of a fault in the file. */
  describe(cause: string): string;
}

export function checkRegister(register: Register, counts: CompiledSub['registerCounts']): Register {
  const { type, index } = register;
  if (index < 0 || index >= counts[type]) throw new ImageError(`a sub has no register ${type}${index}`);
  return register;
}

export class SubDecoder {
  constructor(
    private readonly context: DecodingContext,
    private readonly extent: SubExtent,
    private readonly registerCounts: CompiledSub['registerCounts'],
  ) {}

  decode(): Instruction[] {
    const { first, count, runsOn } = this.extent;
    const instructions: Instruction[] = [];
    for (let number = first; number < first + count; number++) instructions.push(this.instruction(number));
    if (runsOn) instructions.push(this.onward(instructions.at(-1)));
    return instructions;
  }

  /** A corrupt instruction becomes one that reports the fault, at its own line. */
  private instruction(number: number): Instruction {
    const { map, origins, annotations } = this.context;
    const offset = map.offsetOf(number);
    const origin = origins.of(number, offset);
    try {
      const op = map.opAt(offset);
      return { op, operands: this.operands(op, offset), origin, annotations: annotations.at(offset) };
    } catch (error) {
      if (!(error instanceof ImageError)) throw error;
      const value = this.context.describe(`${error.message} (at word ${offset} of the code)`);
      const operands: Operand[] = [{ kind: 'string', value, encoding: 'utf8' }];
      return { op: coreVariant('die_sc'), operands, origin, annotations: new Map() };
    }
  }

  /** Leads into the code that follows, or ends the program if none does. */
  private onward(last: Instruction | undefined): Instruction {
    const { first, end } = this.extent;
    const next = this.context.map.placeAt(end);
    return {
      op: coreVariant(next === undefined ? 'end' : 'branch_ic'),
      operands: next === undefined ? [] : [{ kind: 'label', ...next }],
      origin: last?.origin ?? this.context.origins.of(first, end),
      annotations: last?.annotations ?? new Map(),
    };
  }

  private operands({ form, isConstant }: OpVariant, offset: number): Operand[] {
    if (SIGNATURE_OPS.has(form.name)) return this.passedValues(offset, form.name.startsWith('get_'));
    return form.parameters.map(({ type }, index) => {
      const position = offset + 1 + index;
      if (type === 'LABEL' && isConstant[index]) return this.label(offset + this.context.words.at(position));
      return this.value(REGISTER_TYPES[type], isConstant[index], position);
    });
  }

  private passedValues(offset: number, isReceiving: boolean): Operand[] {
    const flags = this.context.map.signatureAt(offset).slice(1).map(Number);
    const names = namePositions(flags);
    const values = flags.map((bits, index) => {
      const type = itemOf(PASSED_TYPES, bits & CallFlag.TypeMask, 'type of argument');
      const isConstant = (bits & CallFlag.Constant) !== 0;
      if (isReceiving && isConstant && !names.includes(index))
        throw new ImageError('a value is received into a constant');
      return this.value(type, isConstant, offset + 2 + index);
    });
    return [{ kind: 'signature', flags }, ...values];
  }

  private value(type: RegisterType, isConstant: boolean, position: number): Operand {
    const { words, constants } = this.context;
    const index = words.at(position);
    if (!isConstant) return checkRegister({ kind: 'register', type, index }, this.registerCounts);
    if (type === 'I') return { kind: 'int', value: words.integerAt(position) };
    if (type === 'N') return constants.number(index);
    if (type === 'S') return constants.string(index);
    const operand = constants.pmc(index);
    for (const part of operand.kind === 'key' ? operand.parts : []) {
      if (part.kind === 'register') checkRegister(part, this.registerCounts);
    }
    return operand;
  }

  private label(offset: number): LabelOperand {
    const place = this.context.map.placeAt(offset);
    if (place === undefined)
      throw new ImageError(`a branch leads to word ${offset}, where no instruction is`);
    return place.sub === this.extent.index
      ? { kind: 'label', target: place.target }
      : { kind: 'label', ...place };
  }
}
