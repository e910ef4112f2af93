import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { lineageOf } from '../type';
import type { ClassPmc } from './class';
import { Dispatch } from './dispatch';
import { epochs } from './epochs';

/** The attribute in which an object keeps the instance of a built-in type that it wraps. */
export const DELEGATE_ATTRIBUTE = 'proxy';

export interface Attribute {
  readonly owner: ClassPmc;
  readonly name: string;
}

/** Maps the attributes of a class to slots, like a hidden class. It never changes. */
export class Layout {
  /** By slot. */
  readonly attributes: Attribute[] = [];
  /** The slots that hold wrapped built-ins, nearest first. */
  readonly delegateSlots: number[] = [];
  readonly emptySlots: readonly Pmc[];
  /** Some instance is read-only, so a store cannot go straight to a slot. */
  hasReadOnlyInstance = false;
  private readonly slotsByName = new Map<string, number>();
  private readonly slotsByClass = new Map<Pmc, Map<string, number>>();
  private currentDispatch: Dispatch | undefined = undefined;

  constructor(readonly classPmc: ClassPmc) {
    for (const owner of classPmc.resolutionOrder) {
      const slots = new Map<string, number>();
      for (const name of owner.attributes.keys()) {
        const isDelegate = owner.builtIn !== undefined && name === DELEGATE_ATTRIBUTE;
        const slot = isDelegate ? this.delegateSlotFor(owner) : this.attributes.push({ owner, name }) - 1;
        slots.set(name, slot);
        if (!this.slotsByName.has(name)) this.slotsByName.set(name, slot);
      }
      this.slotsByClass.set(owner, slots);
    }
    this.emptySlots = this.attributes.map(() => PMCNULL);
  }

  /** One instance serves a built-in type and the types that it derives from. */
  private delegateSlotFor(proxy: ClassPmc): number {
    const shared = this.delegateSlots.find((slot) => {
      const { builtIn } = this.attributes[slot].owner;
      return builtIn !== undefined && lineageOf(builtIn).some((type) => type === proxy.builtIn);
    });
    if (shared !== undefined) return shared;
    this.delegateSlots.push(this.attributes.length);
    return this.attributes.push({ owner: proxy, name: DELEGATE_ATTRIBUTE }) - 1;
  }

  slotOf(name: string): number | undefined {
    return this.slotsByName.get(name);
  }

  /** The slot that the name `proxy` reaches: the nearest built-in's, unless a class declares that name. */
  get proxySlot(): number | undefined {
    return this.slotOf(DELEGATE_ATTRIBUTE);
  }

  slotIn(owner: Pmc, name: string): number | undefined {
    return this.slotsByClass.get(owner)?.get(name);
  }

  /** The class's dispatch caches, rebuilt when they have gone stale. */
  get dispatch(): Dispatch {
    const current = this.currentDispatch;
    if (current !== undefined && current.epoch === epochs.types) return current;
    return (this.currentDispatch = new Dispatch(this));
  }
}
