// Decodes a sub's instructions. Each operand is checked, as the code generator trusts what it is given.
import { coreVariant } from '../opcodes/catalogue';
import { ImageError } from '../unit/image/format';
import { itemOf, type Words } from '../unit/image/words';
import {
  CallFlag,
  type LabelOperand,
  namePositions,
  ofType,
  type Operand,
  type Register,
  type RegisterType,
} from '../unit/operand';
import type { CompiledSub, Instruction, Operation } from '../unit/unit';
import type { CodeMap, SubExtent } from './code-map';
import type { ConstantPool } from './constant-pool';
import { PASSED_TYPES } from './format';
import type { OpShape } from './op-shape';
import type { AnnotationTable, Origins } from './places';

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
  if (index < 0 || index >= ofType(counts, type))
    throw new ImageError(`a sub has no register ${type}${index}`);
  return register;
}

export class SubDecoder {
  constructor(
    private readonly context: DecodingContext,
    private readonly extent: SubExtent,
    private readonly registerCounts: CompiledSub['registerCounts'],
  ) {}

  decode(): Instruction[] {
    const { first, count, runsOn, end } = this.extent;
    const instructions: Instruction[] = [];
    for (let index = 0; index < count; index++) instructions.push(this.instruction(index));
    if (runsOn) {
      const last = instructions.at(-1);
      const origin = last?.origin ?? this.context.origins.of(first, end);
      instructions.push({ ...this.onward(), origin, annotations: last?.annotations ?? new Map() });
    }
    return instructions;
  }

  operation(index: number): Operation {
    if (index === this.extent.count) return this.onward();
    const offset = this.context.map.offsetOf(this.extent.first + index);
    try {
      const shape = this.context.map.shapeAt(offset);
      const operands = shape.hasSignature ? this.passedValues(shape, offset) : this.operands(shape, offset);
      return { op: shape.op, operands };
    } catch (error) {
      return this.reporting(error, offset);
    }
  }

  private instruction(index: number): Instruction {
    const { map, origins, annotations } = this.context;
    const offset = map.offsetOf(this.extent.first + index);
    const origin = origins.of(this.extent.first + index, offset);
    const { op, operands, damage } = this.operation(index);
    if (damage !== undefined) return { op, operands, damage, origin, annotations: new Map() };
    try {
      return { op, operands, origin, annotations: annotations.at(offset) };
    } catch (error) {
      return { ...this.reporting(error, offset), origin, annotations: new Map() };
    }
  }

  /** A corrupt instruction becomes one that reports the fault, at its own line. */
  private reporting(error: unknown, offset: number): Operation {
    if (!(error instanceof ImageError)) throw error;
    const value = this.context.describe(`${error.message} (at word ${offset} of the code)`);
    return {
      op: coreVariant('die_sc'),
      operands: [{ kind: 'string', value, encoding: 'utf8' }],
      damage: value,
    };
  }

  /** The instruction for falling off the sub's end: a jump into the next sub, or the end of the program. */
  private onward(): Operation {
    const next = this.context.map.placeAt(this.extent.end);
    if (next === undefined) return { op: coreVariant('end'), operands: [] };
    return { op: coreVariant('branch_ic'), operands: [{ kind: 'label', ...next }] };
  }

  private operands({ operands: shapes }: OpShape, offset: number): Operand[] {
    const operands = new Array<Operand>(shapes.length);
    for (let index = 0; index < shapes.length; index++) {
      const { type, isConstant, isLabel } = shapes[index];
      const position = offset + 1 + index;
      operands[index] = isLabel
        ? this.label(offset + this.context.words.at(position))
        : this.value(type, isConstant, position);
    }
    return operands;
  }

  private passedValues({ isReceiving }: OpShape, offset: number): Operand[] {
    const signature = this.context.map.signatureAt(offset);
    const { flags } = signature;
    const operands = new Array<Operand>(1 + flags.length);
    operands[0] = signature;
    for (let index = 0; index < flags.length; index++) {
      const type = itemOf(PASSED_TYPES, flags[index] & CallFlag.TypeMask, 'type of argument');
      const isConstant = (flags[index] & CallFlag.Constant) !== 0;
      if (isReceiving && isConstant && !namePositions(flags).includes(index))
        throw new ImageError('a value is received into a constant');
      operands[1 + index] = this.value(type, isConstant, offset + 2 + index);
    }
    return operands;
  }

  private value(type: RegisterType, isConstant: boolean, position: number): Operand {
    const { words, constants } = this.context;
    const index = words.at(position);
    if (!isConstant) return checkRegister({ kind: 'register', type, index }, this.registerCounts);
    if (type === 'I') return { kind: 'int', value: words.integerAt(position) };
    if (type === 'N') return constants.number(index);
    if (type === 'S') return constants.string(index);
    const operand = constants.pmc(index);
    if (operand.kind !== 'key') return operand;
    for (const part of operand.parts) {
      if (part.kind === 'register') checkRegister(part, this.registerCounts);
    }
    return operand;
  }

  private label(offset: number): LabelOperand {
    const target = this.context.map.targetIn(this.extent, offset);
    if (target !== undefined) return { kind: 'label', target };
    const place = this.context.map.placeAt(offset);
    if (place === undefined)
      throw new ImageError(`a branch leads to word ${offset}, where no instruction is`);
    return { kind: 'label', ...place };
  }
}
