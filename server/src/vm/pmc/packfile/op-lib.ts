import type { OpVariant } from '../../../opcodes/op';
import { BYTECODE_VERSION } from '../../../unit/image/format';
import { bytecodeFormat } from '../../code/bytecode';
import { ExceptionType, invalidOperation, outOfBounds, ParrotError } from '../../errors';
import type { Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { method } from '../method';
import { PMCNULL } from '../null';
import { arrayOf, fixedIntegerArrayOf } from '../objects/containers';
import { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Opcode } from './opcode';

/** The ops of one library, by number or by full name. */
export class OpLib extends Pmc {
  name = '';
  ops: readonly OpVariant[] = [];

  open(name: string): this {
    const ops = bytecodeFormat().opsOfLibrary(name);
    if (ops === undefined) {
      throw new ParrotError(ExceptionType.LibraryNotLoaded, `Could not find oplib \`${name}'`);
    }
    this.name = name;
    this.ops = ops;
    return this;
  }

  /** -1 if it has no such op. */
  numberOf(fullName: string): number {
    return this.ops.findIndex((op) => op.fullName === fullName);
  }

  override init(): void {
    throw invalidOperation('OpLib must be initialized with an oplib name');
  }

  override initPmc(name: Pmc): void {
    this.open(textOf(name.getString()));
  }

  override elements(): Int {
    return this.ops.length;
  }

  override getInteger(): Int {
    return this.elements();
  }

  override getIntegerKeyedStr(name: Str): Int {
    return this.numberOf(textOf(name));
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getIntegerKeyedStr(key.getString());
  }

  override getPmcKeyedInt(index: Int): Pmc {
    if (index < 0 || index >= this.ops.length) {
      throw outOfBounds(`OpLib \`${this.name}': Opcode index ${index} out of bounds`);
    }
    return new Opcode(this.ops[Number(index)], Number(index));
  }

  override getPmcKeyedStr(name: Str): Pmc {
    const number = this.numberOf(textOf(name));
    if (number < 0) throw outOfBounds(`Opcode: Opcode ${textOf(name)} not found`);
    return this.getPmcKeyedInt(number);
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getPmcKeyedStr(key.getString());
  }
}

function familyIn({ ops }: OpLib, name: Str): Pmc {
  const family = ops.flatMap((op, number) => (op.form.name === textOf(name) ? [new Opcode(op, number)] : []));
  return family.length === 0 ? PMCNULL : arrayOf(family);
}

export const opLibType = definePmc(OpLib, {
  name: 'OpLib',
  methods: {
    op_family: method(['S'], 'P', familyIn),
    version: method([], 'P', () => fixedIntegerArrayOf([BYTECODE_VERSION.major, BYTECODE_VERSION.minor])),
  },
});
