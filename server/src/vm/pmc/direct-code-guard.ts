// Direct code is dropped and run again when it can't go on, so nothing that it does may be noticed twice. It can reach a
// PMC of any type, also through an array or an object. A type that has not opted in therefore ends it.
import { vm } from '../current';
import type { Pmc } from './pmc';
import { vtableSlots } from './vtable-slots';

/**
 * - `read`: the entries that only look at an instance change nothing, and don't depend on the running frame.
 * - `make`: also, a new instance holds its own data and stands for nothing outside, so it can be made and filled.
 */
export type DirectUse = 'read' | 'make';

const ENTRIES: ReadonlySet<string> = new Set(vtableSlots.map(({ method }) => method));

type Entry = (this: Pmc, first: unknown, second: unknown, third: unknown) => unknown;

/** Guards the entries that a new type adds to those of the type, or the `Pmc`, that its class derives from. */
export function guardEntries(prototype: object): void {
  for (let owner = prototype; !isBase(owner); owner = Object.getPrototypeOf(owner) as object) {
    for (const name of Object.getOwnPropertyNames(owner).filter((each) => ENTRIES.has(each))) {
      if (owner !== prototype && Object.hasOwn(prototype, name)) continue;
      const value = guarded(Reflect.get(owner, name) as Entry);
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}

function isBase(prototype: object): boolean {
  return Object.hasOwn(prototype, 'type') || Object.getPrototypeOf(prototype) === Object.prototype;
}

function guarded(entry: Entry): Entry {
  return function (first, second, third) {
    vm.leaveDirectCode();
    return entry.call(this, first, second, third);
  };
}

export function guardedCreation(create: () => Pmc): () => Pmc {
  return () => {
    vm.leaveDirectCode();
    return create();
  };
}
