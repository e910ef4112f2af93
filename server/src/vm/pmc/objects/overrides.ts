// The vtable entries that every object treats alike: an override, or the wrapped built-in, or the default.
import { Signature } from '../../calls/signature';
import { vm } from '../../current';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { fillVtable, type SlotType, type VtableSlot, vtableSlots } from '../vtable-slots';
import type { ObjectPmc } from './object';

/** These dispatch on the types of both operands, so they must see the object and not what it wraps. */
const MULTIPLY_DISPATCHED = /^(add|subtract|multiply|divide|floor_divide|modulus)(_int|_float)?$/;

function registerTypeOf(type: SlotType): string {
  return type === 'B' || type === 'X' ? 'I' : type;
}

/** The code that calls an override with the entry's parameters, and gives what the entry returns. */
function overrideCall({ parameters, result }: VtableSlot): string {
  const values = parameters.map((type, index) => (type === 'B' ? `Number(a${index})` : `a${index}`));
  const operands = `route.override, signature, [${['this', ...values].join(', ')}]`;
  if (result === undefined) return `void current().call(${operands})`;
  const call = `current().callFor('${registerTypeOf(result)}', ${operands})`;
  return result === 'X' ? `Number(${call})` : call;
}

type ObjectEntry = (this: ObjectPmc, ...values: unknown[]) => unknown;

/** Each entry is compiled to its own function, so that each has its own inline caches in V8. */
function compileEntry(slot: VtableSlot): ObjectEntry {
  const parameters = slot.parameters.map((_, index) => `a${index}`).join(', ');
  const delegation = `
    const delegate = route.delegateSlot === undefined ? PMCNULL
      : route.asksForDelegate ? this.askForDelegate(route) : this.slots[route.delegateSlot];
    if (delegate !== PMCNULL) return delegate.${slot.method}(${parameters});`;
  const source = `return (function (${parameters}) {
    const { dispatch } = this.layout;
    const route = dispatch.routes[${vtableSlots.indexOf(slot)}] ?? dispatch.route('${slot.name}');
    ${MULTIPLY_DISPATCHED.test(slot.name) ? '' : delegation}
    return route.override === undefined ? fallback.call(this, ${parameters}) : ${overrideCall(slot)};
  });`;
  const constants = {
    PMCNULL,
    current: () => vm,
    signature: Signature.of(`P${slot.parameters.map(registerTypeOf).join('')}`),
    fallback: Pmc.prototype[slot.method],
  };
  const make = new Function(...Object.keys(constants), source) as (...values: unknown[]) => ObjectEntry;
  return make(...Object.values(constants));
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
