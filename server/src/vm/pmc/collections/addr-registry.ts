import { addInt, type Int } from '../../values/int';
import { type Str, textOf } from '../../values/string';
import { Key } from '../key';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

/** Counts how often each PMC or string has been registered. PMCs are told apart by identity. */
class AddrRegistry extends Pmc {
  private readonly counts = new Map<Pmc | string, Int>();

  override elements(): number {
    return this.counts.size;
  }

  override getBool(): boolean {
    return this.counts.size !== 0;
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.counts.get(registrant(key)) ?? 0;
  }

  override setIntegerKeyed(key: Pmc, count: Int): void {
    this.counts.set(registrant(key), count);
  }

  override setPmcKeyed(key: Pmc): void {
    this.adjust(registrant(key), 1);
  }

  override setPmcKeyedStr(key: Str): void {
    this.adjust(textOf(key), 1);
  }

  override deleteKeyed(key: Pmc): void {
    this.adjust(registrant(key), -1);
  }

  override deleteKeyedStr(key: Str): void {
    this.adjust(textOf(key), -1);
  }

  private adjust(key: Pmc | string, change: number): void {
    const count = addInt(this.counts.get(key) ?? 0, change);
    if (count > 0) this.counts.set(key, count);
    else this.counts.delete(key);
  }
}

/** A key made of a register stands for the PMC in that register. */
function registrant(key: Pmc): Pmc {
  return key instanceof Key ? key.getPmc() : key;
}

export const addrRegistryType = definePmc(AddrRegistry, { name: 'AddrRegistry', provides: ['hash'] });
