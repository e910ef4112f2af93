// Encodes instructions as words.
import { coreVariant, variantsNamed } from '../opcodes/catalogue';
import type { OpVariant } from '../opcodes/op';
import { ImageError } from '../unit/image/format';
import { CompileError, type ConstantValues } from '../unit/loader';
import { Numbering } from '../unit/numbering';
import type { Int, LabelOperand, Operand, PmcConstant, Register, RegisterType } from '../unit/operand';
import type { CompiledSub, Instruction, Origin } from '../unit/unit';
import type { ConstantWriter } from './constant-writer';
import { REGISTER_TYPES } from './format';
import { freezeKey, freezeSignature } from './frozen-forms';
import { type CodeRange, lexInfoOf } from './frozen-sub';
import { opNumber } from './op-numbers';
import { storeConstant } from './strings';

export interface PlacedInstruction {
  readonly offset: number;
  readonly instruction: Instruction;
}

export function unwritable({ file, range }: Origin, what: string): CompileError {
  return new CompileError(
    `${file.name}:${range.start.line + 1}: writing ${what} as bytecode is not supported.`,
  );
}

/**
 * On Parrot, an annotation holds to the end of the code, so the subs with fewer go first. Within one source their
 * number only grows, so this reorders only linked code.
 */
function codeOrder(subs: readonly CompiledSub[]): number[] {
  const counts = subs.map(({ instructions }) => instructions.at(-1)?.annotations.size ?? 0);
  return [...subs.keys()].sort((a, b) => counts[a] - counts[b]);
}

export class CodeWriter {
  readonly words: Int[] = [];
  readonly ops = new Numbering<OpVariant>();
  readonly placed: PlacedInstruction[] = [];
  readonly ranges: CodeRange[] = [];
  /** The types for which each sub needs one extra scratch register. */
  readonly scratchTypes = new Set<RegisterType>();
  private readonly labelUses: { position: number; from: number; label: Required<LabelOperand> }[] = [];
  /** Of the sub that is being written. */
  private subIndex = 0;

  constructor(
    private readonly subs: readonly CompiledSub[],
    private readonly constants: ConstantWriter,
    private readonly values: ConstantValues,
  ) {
    const offsets: number[][] = [];
    for (const index of codeOrder(subs)) offsets[index] = this.writeSub(index);
    for (const { position, from, label } of this.labelUses) {
      this.words[position] = offsets[label.sub][label.target] - from;
    }
  }

  /** Gives the offset of each instruction. */
  private writeSub(index: number): number[] {
    const sub = this.subs[index];
    this.subIndex = index;
    const start = this.words.length;
    const offsets = sub.instructions.map((instruction) => {
      const offset = this.words.length;
      try {
        for (const step of this.inParrotOps(instruction, sub)) this.write(step);
      } catch (error) {
        throw error instanceof ImageError ? unwritable(instruction.origin, error.message) : error;
      }
      return offset;
    });
    this.ranges[index] = { start, end: this.words.length };
    return offsets;
  }

  /** Parrot has no op whose inputs are all constants where it folds them, so the first goes in a register. */
  private inParrotOps(instruction: Instruction, sub: CompiledSub): Instruction[] {
    const { op, operands } = instruction;
    if (opNumber(op) !== undefined) return [instruction];

    const position = op.isConstant.indexOf(true);
    const wanted = op.isConstant.map((isConstant, index) => isConstant && index !== position).join();
    const variant = variantsNamed(op.form.name).find(
      ({ form, isConstant }) => form.id === op.form.id && isConstant.join() === wanted,
    );
    if (variant === undefined || opNumber(variant) === undefined)
      throw new ImageError(`the op '${op.fullName}'`);
    const type = REGISTER_TYPES[op.form.parameters[position].type];
    const scratch: Register = { kind: 'register', type, index: sub.registerCounts[type] };
    this.scratchTypes.add(type);
    const code = type.toLowerCase();
    const replaced = operands.map((operand, index) => (index === position ? scratch : operand));
    return [
      { ...instruction, op: coreVariant(`set_${code}_${code}c`), operands: [scratch, operands[position]] },
      { ...instruction, op: variant, operands: replaced },
    ];
  }

  private write(instruction: Instruction): void {
    const offset = this.words.length;
    this.placed.push({ offset, instruction });
    this.words.push(this.ops.numberOf(instruction.op));
    for (const operand of instruction.operands) this.words.push(this.word(operand, offset));
  }

  private word(operand: Operand, from: number): Int {
    const { constants } = this;
    switch (operand.kind) {
      case 'register':
        return operand.index;
      case 'int':
        return operand.value;
      case 'num':
        return constants.number(operand.value);
      case 'string':
        return constants.string(storeConstant(operand));
      case 'key':
        return constants.flatPmc(freezeKey(operand.parts));
      case 'signature':
        return constants.flatPmc(freezeSignature(operand.flags));
      case 'frozen':
        return constants.frozen(operand);
      case 'sub':
        return constants.frozen(this.values.ofSub(operand));
      case 'pmc':
        if (operand.typeName === 'LexInfo') return this.lexInfo(operand);
        return constants.frozen(this.values.ofPmc(operand));
      case 'label': {
        const label = { ...operand, sub: operand.sub ?? this.subIndex };
        this.labelUses.push({ position: this.words.length, from, label });
        return 0;
      }
    }
  }

  private lexInfo({ initializer, owner }: PmcConstant): number {
    const index = owner ?? this.subs.findIndex(({ id }) => id === initializer.value);
    const lexInfo = index < 0 ? null : lexInfoOf(this.constants.subs[index]);
    if (lexInfo === null) throw new ImageError('the LexInfo of a sub that has none');
    return this.constants.pmc(lexInfo);
  }
}
