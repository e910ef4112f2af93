// The values of transactional variables. Sealing gives a PMC a prototype of its own, so no other PMC is checked.
import { makeReadOnly, writeRefusal } from '../objects/properties';
import type { Pmc } from '../pmc';
import type { PmcType } from '../type';
import { isWritingMethod } from './data-types';

const SEALED = Symbol('sealed');

const sealedPrototypes = new Map<Pmc, Pmc>();

/** The `_ro` property guards only the vtable, and can be taken off. This closes the other ways to change a PMC. */
function sealedVariantOf(readOnly: Pmc): Pmc {
  const variant = Object.create(readOnly, {
    [SEALED]: { value: true },
    properties: {
      get: () => undefined,
      set(this: Pmc): never {
        throw writeRefusal(this, 'setprop');
      },
    },
  }) as Pmc;
  variant.become = function (this: Pmc): never {
    throw writeRefusal(this, 'copy');
  };
  variant.asBuiltIn = function (this: Pmc, wanted: PmcType, methodName?: string): Pmc | undefined {
    if (isWritingMethod(wanted, methodName)) throw writeRefusal(this, `${methodName}`);
    return readOnly.asBuiltIn.call(this, wanted);
  };
  return variant;
}

/** Makes a PMC read-only for good. Its parts are not changed. */
export function seal(pmc: Pmc): void {
  makeReadOnly(pmc);
  const readOnly = Object.getPrototypeOf(pmc) as Pmc;
  const variant = sealedPrototypes.get(readOnly) ?? sealedVariantOf(readOnly);
  sealedPrototypes.set(readOnly, variant);
  Object.setPrototypeOf(pmc, variant);
}

export function isSealed(pmc: Pmc): boolean {
  return SEALED in pmc;
}
