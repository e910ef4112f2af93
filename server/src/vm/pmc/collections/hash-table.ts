import type { RegisterType } from '../../../unit/operand';
import { vm } from '../../current';
import type { Int } from '../../values/int';
import { encodingOf, type Str, textOf } from '../../values/string';
import type { Value } from '../../values/value';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';

/** The numbers of `hash_key_type.pasm` that a program can choose. */
export const KeyType = { Integer: 0, String: 2, EqualPmc: 3, SamePmc: 5, StringWithEncoding: 6 } as const;
export type KeyType = (typeof KeyType)[keyof typeof KeyType];

function registerTypeOf(keyType: KeyType): RegisterType {
  if (keyType === KeyType.Integer) return 'I';
  return keyType === KeyType.EqualPmc || keyType === KeyType.SamePmc ? 'P' : 'S';
}

/** Most hashes are small, and searching a few slots costs less than making a `Map`. */
const MAX_SLOTS_WITHOUT_INDEX = 8;
const MOST_SPARE_KEYS = 32;

export interface HashEntry {
  readonly identity: unknown;
  readonly key: Value;
  value: Value;
  /** Its place in the order of iteration. */
  readonly slot: number;
}

/** Many hashes stay empty, and most others need less than the 17 slots that V8 gives an array when it first grows. */
const NO_SLOTS: (HashEntry | undefined)[] = [undefined];

function indexOf(entries: Iterable<HashEntry | undefined>): Map<unknown, HashEntry> {
  const index = new Map<unknown, HashEntry>();
  for (const entry of entries) if (entry !== undefined) index.set(entry.identity, entry);
  return index;
}

/**
 * The entries of a Hash, with keys and values already in its types. Their order is Parrot's: that of
 * insertion, except that a new key takes the place of the one deleted last.
 */
export class HashTable {
  readonly keyRegisterType: RegisterType;
  /** In order of iteration, with gaps where entries were deleted, and perhaps at the end. */
  slots = NO_SLOTS;
  private usedSlots = 0;
  size = 0;
  /** Its keys are strings and its values PMCs. */
  readonly isUsual: boolean;
  /** A deleted key stays as a tombstone, because V8's `Map` slows down when one key is deleted and added repeatedly. */
  private index: Map<unknown, HashEntry | undefined> | undefined = undefined;
  private freeSlots: number[] | undefined = undefined;
  /** For keys that compare by `is_equal`: those in the table, by `hashvalue`. */
  private keysByHash: Map<Int, Pmc[]> | undefined = undefined;

  constructor(
    readonly keyType: KeyType,
    readonly valueType: RegisterType,
  ) {
    this.keyRegisterType = registerTypeOf(keyType);
    this.isUsual = keyType === KeyType.String && valueType === 'P';
  }

  entries(): HashEntry[] {
    return this.slots.filter((entry) => entry !== undefined);
  }

  find(key: Value): HashEntry | undefined {
    return this.lookUp(this.identityOf(key));
  }

  /** For a table that `isUsual`. */
  pmcNamed(name: string): Pmc {
    const entry = this.lookUp(name);
    return entry === undefined ? PMCNULL : (entry.value as Pmc);
  }

  put(key: Value, value: Value): void {
    vm.memory.tick();
    const identity = this.isUsual && typeof key === 'string' ? key : this.identityOf(key);
    const existing = this.lookUp(identity);
    if (existing !== undefined) {
      existing.value = value;
      return;
    }
    if (this.keyType === KeyType.EqualPmc) this.rememberKey(key as Pmc);
    const entry: HashEntry = { identity, key, value, slot: this.freeSlots?.pop() ?? this.usedSlots++ };
    if (this.slots === NO_SLOTS) this.slots = [entry, undefined, undefined, undefined];
    this.slots[entry.slot] = entry;
    this.size++;
    if (this.index !== undefined) {
      this.index.set(identity, entry);
    } else if (this.slots.length > MAX_SLOTS_WITHOUT_INDEX) {
      this.index = indexOf(this.slots);
    }
  }

  delete(key: Value): void {
    const identity = this.identityOf(key);
    const entry = this.lookUp(identity);
    if (entry === undefined) return;
    if (this.keyType === KeyType.EqualPmc) this.forgetKey(entry.key as Pmc);
    this.index?.set(identity, undefined);
    this.size--;
    this.slots[entry.slot] = undefined;
    (this.freeSlots ??= []).push(entry.slot);
    if (this.index !== undefined && this.index.size > 2 * this.size + MOST_SPARE_KEYS)
      this.index = indexOf(this.index.values());
  }

  private lookUp(identity: unknown): HashEntry | undefined {
    if (this.index !== undefined) return this.index.get(identity);
    const { slots, usedSlots } = this;
    for (let slot = 0; slot < usedSlots; slot++) {
      const entry = slots[slot];
      if (entry !== undefined && entry.identity === identity) return entry;
    }
    return undefined;
  }

  /** The canonical form of a key: keys that are equal in this table give the same `Map` key. */
  private identityOf(key: Value): unknown {
    switch (this.keyType) {
      case KeyType.String:
        return textOf(key as Str);
      case KeyType.StringWithEncoding:
        return `${encodingOf(key as Str)}:${textOf(key as Str)}`;
      case KeyType.EqualPmc:
        return this.equalKey(key as Pmc) ?? key;
      default:
        return key;
    }
  }

  private equalKey(key: Pmc): Pmc | undefined {
    const candidates = this.keysByHash?.get(key.hashvalue());
    return candidates?.find((known) => known === key || (known.type === key.type && key.isEqual(known)));
  }

  private rememberKey(key: Pmc): void {
    const hash = key.hashvalue();
    this.keysByHash ??= new Map();
    this.keysByHash.set(hash, [...(this.keysByHash.get(hash) ?? []), key]);
  }

  private forgetKey(key: Pmc): void {
    const hash = key.hashvalue();
    const others = this.keysByHash?.get(hash)?.filter((known) => known !== key) ?? [];
    if (others.length > 0) this.keysByHash?.set(hash, others);
    else this.keysByHash?.delete(hash);
  }
}
