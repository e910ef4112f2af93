import type { Register, RegisterType } from '../../../unit/operand';
import { vm } from '../../current';
import type { Int } from '../../values/int';
import { fromText, type Str, textOf } from '../../values/string';
import { method } from '../method';
import { stringArrayOf } from '../objects/containers';
import { epochs } from '../objects/epochs';
import { unknownIntrospection } from '../objects/introspection';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** Parrot numbers the register types in this order. */
export const REGISTER_TYPES: readonly RegisterType[] = ['I', 'N', 'S', 'P'];

/** The names that a sub declares with `.lex`, and their registers. */
export class LexInfo extends Pmc {
  constructor(readonly registers = new Map<string, Register>()) {
    super();
  }

  override initPmc(): void {}

  override elements(): number {
    return this.registers.size;
  }

  override getInteger(): Int {
    return this.registers.size;
  }

  override getBool(): boolean {
    return this.registers.size > 0;
  }

  override existsKeyedStr(name: Str): boolean {
    return this.registers.has(textOf(name));
  }

  override existsKeyed(key: Pmc): boolean {
    return this.existsKeyedStr(key.getString());
  }

  override getIntegerKeyedStr(name: Str): Int {
    const register = this.registers.get(textOf(name));
    return register === undefined
      ? 0
      : register.index * REGISTER_TYPES.length + REGISTER_TYPES.indexOf(register.type);
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.getIntegerKeyedStr(key.getString());
  }

  override getIter(): Pmc {
    const hash = vm.newPmc('Hash');
    for (const name of this.registers.keys())
      hash.setIntegerKeyedStr(fromText(name), this.getIntegerKeyedStr(name));
    return hash.getIter();
  }

  override inspectStr(what: Str): Pmc {
    if (textOf(what) !== 'symbols') throw unknownIntrospection(textOf(what));
    return stringArrayOf([...this.registers.keys()].map(fromText));
  }
}

export const lexInfoType = definePmc(LexInfo, {
  name: 'LexInfo',
  provides: ['hash'],
  methods: {
    declare_lex_preg: method(['S', 'I'], '', (self, name, index) => {
      self.registers.set(textOf(name), { kind: 'register', type: 'P', index: Number(index) });
      epochs.lexicals++;
    }),
  },
});
