// Copies of data, for passing to a thread or keeping in a transactional variable. They run none of the program's code.
import { Capture } from '../collections/capture';
import { Hash } from '../collections/hash';
import { HashTable } from '../collections/hash-table';
import { OrderedHash } from '../collections/ordered-hash';
import { Sequence } from '../collections/sequence';
import { ObjectPmc } from '../objects/object';
import { Pmc } from '../pmc';
import { isDataType } from './data-types';
import { isSealed, seal } from './read-only';

type Replace = (part: Pmc) => Pmc;

function shallowCopy(pmc: Pmc): Pmc {
  if (pmc instanceof ObjectPmc) return new ObjectPmc(pmc.layout, pmc.slots.slice());
  if (pmc instanceof Capture) return Object.assign(new Capture(), { array: pmc.array, hash: pmc.hash });
  if (!(pmc instanceof Hash)) return pmc.clone();
  const copy = new Hash();
  copy.table = new HashTable(pmc.table.keyType, pmc.table.valueType);
  for (const { key, value } of pmc.table.entries()) copy.table.put(key, value);
  return copy;
}

function replaceParts(pmc: Pmc, replace: Replace): void {
  if (pmc instanceof ObjectPmc) {
    for (const [slot, value] of pmc.slots.entries()) pmc.slots[slot] = replace(value);
  } else if (pmc instanceof Sequence && pmc.kind.type === 'P') {
    const sequence = pmc as Sequence<Pmc>;
    sequence.setContents(sequence.toArray().map(replace));
  } else if (pmc instanceof Hash) {
    for (const entry of pmc.table.entries()) {
      if (entry.value instanceof Pmc) entry.value = replace(entry.value);
    }
  } else if (pmc instanceof OrderedHash) {
    for (const entry of pmc.entries()) entry.value = replace(entry.value);
  } else if (pmc instanceof Capture) {
    pmc.array &&= replace(pmc.array) as Capture['array'];
    pmc.hash &&= replace(pmc.hash) as Capture['hash'];
  }
}

/** Copies values with all the data that they hold. What two of them share, their copies share, and cycles stay cycles. */
export class DataCopier {
  private readonly copies = new Map<Pmc, Pmc>();
  /** Copies that still hold the original's parts. With a list, a long chain needs no deep recursion. */
  private readonly unfinished: Pmc[] = [];

  constructor(private readonly isKept: (pmc: Pmc) => boolean = () => false) {}

  get made(): Iterable<Pmc> {
    return this.copies.values();
  }

  copy(pmc: Pmc): Pmc {
    const result = this.start(pmc);
    for (let next = this.unfinished.pop(); next !== undefined; next = this.unfinished.pop()) {
      replaceParts(next, this.start);
      if (next.properties !== undefined) next.properties = this.start(next.properties);
    }
    return result;
  }

  private readonly start = (pmc: Pmc): Pmc => {
    if (!isDataType(pmc.type) || this.isKept(pmc)) return pmc;
    let copy = this.copies.get(pmc);
    if (copy === undefined) {
      copy = shallowCopy(pmc);
      if (pmc.properties !== undefined) copy.properties = pmc.properties;
      this.copies.set(pmc, copy);
      this.unfinished.push(copy);
    }
    return copy;
  };
}

export function writableCopy(pmc: Pmc): Pmc {
  return new DataCopier().copy(pmc);
}

/** Parts that are read-only already can't change, so they are not copied. */
export function readOnlyCopy(pmc: Pmc): Pmc {
  const copier = new DataCopier(isSealed);
  const copy = copier.copy(pmc);
  for (const part of copier.made) seal(part);
  return copy;
}
