import type { Pmc } from '../pmc';
import { vtableSlots } from '../vtable-slots';
import type { ClassPmc } from './class';
import { epochs } from './epochs';
import type { Layout } from './layout';

const SLOT_NUMBERS = new Map(
  [...vtableSlots.map(({ name }) => name), 'invoke'].map((name, number) => [name, number]),
);
const NO_ROUTES = new Array<Route | undefined>(SLOT_NUMBERS.size).fill(undefined);

/** How an object answers one vtable entry. */
export interface Route {
  /** The first override in the resolution order. */
  readonly override: Pmc | undefined;
  /** The slot of a wrapped built-in whose class comes before that override. */
  readonly delegateSlot: number | undefined;
}

/** One class's part in making an instance. */
export interface InitStep {
  readonly owner: ClassPmc;
  /** Where an instance of its built-in type goes. */
  readonly delegateSlot: number | undefined;
  readonly init: Pmc | undefined;
  readonly initPmc: Pmc | undefined;
}

/** The lookups on the instances of one class, remembered until `epochs.types` moves. */
export class Dispatch {
  readonly epoch = epochs.types;
  readonly methods = new Map<string, Pmc>();
  /** The names that no class has a method for. */
  readonly missingMethods = new Set<string>();
  readonly isaResults = new Map<Pmc, boolean>();
  /** From the most distant ancestor down. */
  readonly initSteps: readonly InitStep[];
  /** By the entry's place in `vtableSlots`, and then that of `invoke`. */
  readonly routes = NO_ROUTES.slice();

  constructor(private readonly layout: Layout) {
    this.initSteps = layout.classPmc.resolutionOrder
      .map((owner) => ({
        owner,
        delegateSlot: this.delegateSlotOf(owner),
        init: owner.vtableOverrides.get('init'),
        initPmc: owner.vtableOverrides.get('init_pmc'),
      }))
      .filter((step) => (step.delegateSlot ?? step.init ?? step.initPmc) !== undefined)
      .reverse();
  }

  route(entry: string): Route {
    return (this.routes[SLOT_NUMBERS.get(entry) as number] ??= this.findRoute(entry));
  }

  private findRoute(entry: string): Route {
    let delegateSlot: number | undefined;
    for (const owner of this.layout.classPmc.resolutionOrder) {
      const override = owner.vtableOverrides.get(entry);
      if (override !== undefined) return { override, delegateSlot };
      delegateSlot ??= this.delegateSlotOf(owner);
    }
    return { override: undefined, delegateSlot };
  }

  private delegateSlotOf(owner: ClassPmc): number | undefined {
    return this.layout.delegateSlots.find((slot) => this.layout.attributes[slot].owner === owner);
  }
}
