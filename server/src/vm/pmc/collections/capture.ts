import type { Int } from '../../values/int';
import { invalidOperation } from '../../errors';
import { concatenate, type Str } from '../../values/string';
import { addressText } from '../address';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc, type PmcType } from '../type';
import { fillVtable } from '../vtable-slots';
import { Hash } from './hash';
import { ResizablePmcArray } from './resizable-pmc-array';

/** An array and a hash in one: integer keys and the ends go to the array, other keys to the hash. */
export class Capture extends Pmc {
  /** Each part is made on first use. */
  array: ResizablePmcArray | undefined = undefined;
  hash: Hash | undefined = undefined;

  positional(): Pmc {
    return (this.array ??= new ResizablePmcArray());
  }

  named(): Pmc {
    return (this.hash ??= new Hash());
  }

  override clone(): Pmc {
    const copy = new Capture();
    copy.array = this.array?.clone() as ResizablePmcArray | undefined;
    copy.hash = this.hash?.clone() as Hash | undefined;
    return copy;
  }

  /** Shares the parts of the other capture. */
  override setPmc(other: Pmc): void {
    const source = other === PMCNULL ? new Capture() : other.asBuiltIn(captureType);
    if (!(source instanceof Capture)) throw invalidOperation('Can only set a capture to another capture');
    this.array = source.array;
    this.hash = source.hash;
  }

  override elements(): number {
    return this.array?.elements() ?? 0;
  }

  // The commonest entries are written out, since the generated ones below look their method up by name on each call.
  override getPmcKeyed(key: Pmc): Pmc {
    return this.hash === undefined ? PMCNULL : this.hash.getPmcKeyed(key);
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    this.named().setPmcKeyed(key, value);
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return this.array === undefined ? PMCNULL : this.array.getPmcKeyedInt(index);
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
    this.positional().setPmcKeyedInt(index, value);
  }

  override pushPmc(value: Pmc): void {
    this.positional().pushPmc(value);
  }

  override getString(): Str {
    return concatenate(this.typeName(), `[${addressText(this)}]`);
  }
}

/** What a read gives when its array or hash does not exist yet, by result type. */
const ANSWERS_WITHOUT_PART: Readonly<Record<string, unknown>> = { I: 0, N: 0, S: '', P: PMCNULL, B: false };

fillVtable(Capture.prototype, (slot) => {
  const isPositional = /^(push|pop|shift|unshift)_|_keyed_int$/.test(slot.name);
  const isNamed = /_keyed(_str)?$/.test(slot.name) && !slot.name.includes('_attr_');
  if (!isPositional && !isNamed) return undefined;
  const makesPart = !/^(get|exists|defined|delete)_/.test(slot.name);
  // The entries differ in their types; the cast picks one that takes the most arguments.
  const entry = slot.method as 'setPmcKeyed';
  return function (this: Capture, key: Pmc, value: Pmc): unknown {
    if (!makesPart && (isPositional ? this.array : this.hash) === undefined) {
      return slot.result && ANSWERS_WITHOUT_PART[slot.result];
    }
    return (isPositional ? this.positional() : this.named())[entry](key, value);
  };
});

export const captureType: PmcType = definePmc(Capture, {
  name: 'Capture',
  directUse: 'read',
  methods: {
    list: method([], 'P', (self) => self.positional()),
    hash: method([], 'P', (self) => self.named()),
  },
});
