// The vtable entries that every object treats alike: an override, or the wrapped built-in, or the default.
import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import type { Value } from '../../values/value';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { fillVtable, type SlotType, type VtableSlot, vtableSlots } from '../vtable-slots';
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
  const args: Value[] = [self];
  for (const value of values) args.push(typeof value === 'boolean' ? Number(value) : (value as Value));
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

type ObjectEntry = (this: ObjectPmc, ...values: unknown[]) => unknown;

function undelegatedEntry(
  slot: VtableSlot,
): (self: Pmc, override: Pmc | undefined, values: unknown[]) => unknown {
  const signature = Signature.of(`P${slot.parameters.map(registerTypeOf).join('')}`);
  const fallback = Pmc.prototype[slot.method] as Entry;
  return (self, override, values) =>
    override === undefined
      ? fallback.apply(self, values)
      : callOverride(override, self, slot, signature, values);
}

/** Each entry is a function of its own, so that V8 learns apart which built-ins each one reaches. */
function compileEntry(slot: VtableSlot): ObjectEntry {
  const parameters = slot.parameters.map((_, index) => `a${index}`).join(', ');
  const delegation = `
    const delegate = route.delegateSlot === undefined ? PMCNULL : this.slots[route.delegateSlot];
    if (delegate !== PMCNULL) return delegate.${slot.method}(${parameters});`;
  const source = `return function (${parameters}) {
    const { dispatch } = this.layout;
    const route = dispatch.routes[${vtableSlots.indexOf(slot)}] ?? dispatch.route('${slot.name}');
    ${MULTIPLY_DISPATCHED.test(slot.name) ? '' : delegation}
    return undelegated(this, route.override, [${parameters}]);
  };`;
  const make = new Function('PMCNULL', 'undelegated', source) as (...constants: unknown[]) => ObjectEntry;
  return make(PMCNULL, undelegatedEntry(slot));
}

/** Gives the prototype every entry that it does not define. Each is compiled when it is first used. */
export function fillWithOverridableEntries(prototype: ObjectPmc): void {
  fillVtable(
    prototype,
    (slot) =>
      function (this: ObjectPmc, ...values: unknown[]): unknown {
        const entry = compileEntry(slot);
        Object.defineProperty(prototype, slot.method, { value: entry });
        return entry.apply(this, values);
      },
  );
}
