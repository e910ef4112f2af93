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
  /** How many built-in classes come before that override. */
  readonly builtInCount: number;
  /**
   * Parrot reaches the built-in by asking the object for its `proxy` attribute. That gives `delegateSlot`,
   * unless the class overrides `get_attr_str` or has an attribute of that name itself.
   */
  readonly asksForDelegate: boolean;
}

/** One class's part in making an instance. */
export interface InitStep {
  readonly owner: ClassPmc;
  /** Where an instance of its built-in type goes. */
  readonly delegateSlot: number | undefined;
  readonly init: Pmc | undefined;
  readonly initPmc: Pmc | undefined;
}

/** The method and override caches of one class. They are valid until `epochs.types` changes. */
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
    const { resolutionOrder } = this.layout.classPmc;
    const position = resolutionOrder.findIndex((owner) => owner.vtableOverrides.has(entry));
    const earlier = position < 0 ? resolutionOrder : resolutionOrder.slice(0, position);
    const delegateSlot = earlier
      .map((owner) => this.delegateSlotOf(owner))
      .find((slot) => slot !== undefined);
    const isRedirected =
      this.layout.proxySlot !== delegateSlot ||
      resolutionOrder.some((owner) => owner.vtableOverrides.has('get_attr_str'));
    return {
      override: position < 0 ? undefined : resolutionOrder[position].vtableOverrides.get(entry),
      delegateSlot,
      builtInCount: earlier.filter((owner) => owner.builtIn !== undefined).length,
      asksForDelegate: delegateSlot !== undefined && isRedirected,
    };
  }

  private delegateSlotOf(owner: ClassPmc): number | undefined {
    return this.layout.delegateSlots.find((slot) => this.layout.attributes[slot].owner === owner);
  }
}
