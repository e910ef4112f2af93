import { invalidOperation, outOfBounds } from '../errors';
import type { Int } from '../values/int';
import { type Str, textOf } from '../values/string';
import { toInt, toPmc, toStr, type Value } from '../values/value';
import type { RegisterType } from '../../unit/operand';
import { method } from './method';
import { PMCNULL } from './null';
import { Pmc } from './pmc';
import { definePmc } from './type';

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
    return this.kind === 'P' ? (this.value as Pmc) : this;
  }

  override getRepr(): Str {
    const shown = this.parts().map((part) => {
      const text = textOf(part.getString());
      return part.kind === 'S' ? `'${text}'` : text;
    });
    return `[ ${shown.join(' ; ')} ]`;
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
    parts[parts.length - 1].next = value;
  }

  override shiftPmc(): Pmc {
    return this.next ?? PMCNULL;
  }

  override elements(): number {
    return this.parts().length;
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return key;
  }

  override getIntegerKeyedInt(index: number): Int {
    return this.partAt(index).getInteger();
  }

  override getStringKeyedInt(index: number): Str {
    return this.partAt(index).getString();
  }

  override getPmcKeyedInt(index: number): Pmc {
    const part = this.partAt(index);
    return toPmc(part.value, part.kind);
  }

  private partAt(index: number): Key {
    const part = this.parts().at(index);
    if (part === undefined || index < 0) throw outOfBounds('Key access out of bounds');
    return part;
  }
}

/** The rest of a key after its first part. Any other PMC used as a key has one part. */
export function restOfKey(key: Pmc): Key | null {
  return key instanceof Key ? key.next : null;
}

export const keyType = definePmc(Key, {
  name: 'Key',
  methods: { get_type: method([], 'I', (self) => Math.max('ISP'.indexOf(self.kind), 0)) },
});
