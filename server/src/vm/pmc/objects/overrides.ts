// The vtable entries that every object treats alike: an override, or the wrapped built-in, or the default.
import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import type { Value } from '../../values/value';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import type { SlotType, VtableSlot } from '../vtable-slots';
import type { ObjectPmc } from './object';

type Entry = (this: Pmc, ...values: unknown[]) => unknown;

/** These dispatch on the types of both operands, so they must see the object and not what it wraps. */
const MULTIPLY_DISPATCHED = /^(add|subtract|multiply|divide|floor_divide|modulus)(_int|_float)?$/;

function registerTypeOf(type: SlotType): string {
  return type === 'B' || type === 'X' ? 'I' : type;
}

function callOverride(
  override: Pmc,
  self: Pmc,
  slot: VtableSlot,
  signature: Signature,
  values: unknown[],
): unknown {
  const args = [
    self,
    ...values.map((value) => (typeof value === 'boolean' ? Number(value) : value)),
  ] as Value[];
  switch (slot.result) {
    case undefined:
      vm.call(override, signature, args);
      return undefined;
    case 'B':
      return vm.callFor('I', override, signature, args) !== 0;
    case 'X':
      return Number(vm.callFor('I', override, signature, args));
    default:
      return vm.callFor(slot.result, override, signature, args);
  }
}

export function overridableEntry(slot: VtableSlot): (this: ObjectPmc, ...values: unknown[]) => unknown {
  let signature: Signature | undefined;
  const delegates = !MULTIPLY_DISPATCHED.test(slot.name);
  return function (this: ObjectPmc, ...values: unknown[]): unknown {
    const { override, delegateSlot } = this.layout.dispatch.route(slot.name);
    const delegate = delegates && delegateSlot !== undefined ? this.slots[delegateSlot] : PMCNULL;
    if (delegate !== PMCNULL) return (delegate[slot.method] as Entry).apply(delegate, values);
    if (override === undefined) return (Pmc.prototype[slot.method] as Entry).apply(this, values);
    signature ??= Signature.of(`P${slot.parameters.map(registerTypeOf).join('')}`);
    return callOverride(override, this, slot, signature, values);
  };
}
