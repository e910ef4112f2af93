import { ExceptionType, invalidOperation, notSupported, outOfBounds, ParrotError } from '../errors';
import type { Int } from '../values/int';
import { fromText, type Str, textOf } from '../values/string';
import { toInt, toStr, type Value } from '../values/value';
import type { RegisterType } from '../../unit/operand';
import { method } from './method';
import { PMCNULL } from './null';
import { Pmc } from './pmc';
import { definePmc } from './type';

/** The flags by which `set_register` names a register set. */
export const REGISTER_SET_FLAGS: Readonly<Record<string, number>> = { I: 1, S: 4, P: 8 };

/** A register that a program names by number. Registers have no such numbers here, so it cannot be read. */
export class RegisterReference extends Pmc {
  constructor(
    readonly registerSet: string,
    readonly index: Int,
  ) {
    super();
  }

  override unimplemented(): ParrotError {
    return notSupported('Reading a register through a Key that was built at run time');
  }
}

/** One part of `[a; b; c]`, linked to the rest. Registers in a key are read when it is built. */
export class Key extends Pmc {
  constructor(
    public kind: RegisterType = 'S',
    public value: Value = '',
    public next: Key | null = null,
  ) {
    super();
  }

  /** This part and those after it. */
  parts(): Key[] {
    const parts: Key[] = [this];
    for (let part = this.next; part !== null; part = part.next) parts.push(part);
    return parts;
  }

  override clone(): Key {
    return new Key(this.kind, this.value, this.next?.clone() ?? null);
  }

  override getInteger(): Int {
    return toInt(this.value, this.kind);
  }

  override getString(): Str {
    return toStr(this.value, this.kind);
  }

  override getPmc(): Pmc {
    if (this.value instanceof RegisterReference) throw this.value.unimplemented();
    return this.kind === 'P' ? (this.value as Pmc) : this;
  }

  override getRepr(): Str {
    const shown = this.parts().map((part) => {
      if (part.value instanceof RegisterReference) return `${part.value.registerSet}${part.value.index}`;
      const text = textOf(part.getString());
      return part.kind === 'S' ? `'${text}'` : text;
    });
    return fromText(`[ ${shown.join(' ; ')} ]`);
  }

  override setPmc(): void {
    throw new ParrotError(ExceptionType.Unimplemented, 'Key.set_pmc is broken - see GH #499');
  }

  override setIntegerNative(value: Int): void {
    this.kind = 'I';
    this.value = value;
  }

  override setStringNative(value: Str): void {
    this.kind = 'S';
    this.value = value;
  }

  override pushPmc(value: Pmc): void {
    if (!(value instanceof Key)) throw invalidOperation('Can only push another Key onto a Key PMC.');
    const parts = this.parts();
    const last = parts[parts.length - 1];
    if (value.parts().includes(last)) throw invalidOperation('Cannot push a Key onto itself');
    last.next = value;
  }

  override shiftPmc(): Pmc {
    return this.next ?? PMCNULL;
  }

  override elements(): number {
    let count = 1;
    for (let part = this.next; part !== null; part = part.next) count++;
    return count;
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return key;
  }

  override getIntegerKeyedInt(index: Int): Int {
    return this.partAt(index).getInteger();
  }

  override getStringKeyedInt(index: Int): Str {
    return this.partAt(index).getString();
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return this.partAt(index).getPmc();
  }

  referToRegister(registerSet: string, index: Int): void {
    if (!Object.hasOwn(REGISTER_SET_FLAGS, registerSet)) {
      throw new ParrotError(ExceptionType.NullRegAccess, `Key: Unknown register set ${registerSet}`);
    }
    this.kind = 'P';
    this.value = new RegisterReference(registerSet, index);
  }

  private partAt(index: Int): Key {
    let part: Key | null = index === 0 ? this : this.next;
    for (let place = 1; place < index && part !== null; place++) part = part.next;
    if (part === null || index < 0) throw outOfBounds('Key access out of bounds');
    return part;
  }
}

/** The rest of a key after its first part. Any other PMC used as a key has one part. */
export function restOfKey(key: Pmc): Key | null {
  return key instanceof Key ? key.next : null;
}

function registerOf(key: Key): RegisterReference {
  if (key.value instanceof RegisterReference) return key.value;
  throw new ParrotError(ExceptionType.KeyNotFound, 'Key: Key is not a register reference');
}

export function registerSetFor(flag: Int): string {
  return Object.keys(REGISTER_SET_FLAGS).find((name) => REGISTER_SET_FLAGS[name] === flag) ?? String(flag);
}

/** 1 for a string, 2 for a PMC, otherwise 0. */
function typeNumberOf(key: Key): number {
  const type = key.value instanceof RegisterReference ? key.value.registerSet : key.kind;
  return Math.max('ISP'.indexOf(type), 0);
}

export const keyType = definePmc(Key, {
  name: 'Key',
  directUse: 'read',
  methods: {
    get_type: method([], 'I', typeNumberOf),
    set_register: method(['I', 'I'], '', (self, index, flag) =>
      self.referToRegister(registerSetFor(flag), index),
    ),
    make_register_key: method(['S', 'I'], '', (self, set, index) =>
      self.referToRegister(textOf(set).charAt(0), index),
    ),
    is_register_reference: method([], 'B', (self) => self.value instanceof RegisterReference),
    get_register_idx: method([], 'I', (self) => registerOf(self).index),
    get_register_contents: method(['P?'], 'P', (self) => registerOf(self).getPmc()),
  },
});
