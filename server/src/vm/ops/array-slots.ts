// Compiled code accesses the elements of built-in arrays inline, bypassing the vtable. That cannot throw or call back
// into PIR, so it stores no `pc`, and V8 gets separate type feedback for each instruction.
import type { OpDefinition } from '../codegen/op-implementation';
import { SlotKind } from '../pmc/slot-kind';

type Element = 'Integer' | 'Number' | 'Pmc';

/** How to reach the element at index `t`, in an array with one kind of slots. */
interface SlotCode {
  readonly kind: SlotKind;
  readonly load: (array: string) => string;
  readonly store: (array: string, value: string) => string;
  /** A guard that the value fits this kind of slot. Omitted if every value does. */
  readonly holds?: (value: string) => string;
}

function wholeSlots(kind: SlotKind): SlotCode {
  const slot = (array: string): string => `${array}.slots[(${array}.start + t) | 0]`;
  return { kind, load: slot, store: (array, value) => `${slot(array)} = ${value};` };
}

const BITS: SlotCode = {
  kind: SlotKind.Bits,
  load: (array) => `(${array}.slots[(t = (${array}.start + t) | 0) >> 5] >> t) & 1`,
  store: (array, value) => {
    const word = `${array}.slots[t >> 5]`;
    return `t = (${array}.start + t) | 0; if (${value} === 0) ${word} &= ~(1 << t); else ${word} |= 1 << t;`;
  },
};

const INTEGERS: SlotCode = {
  ...wholeSlots(SlotKind.Integers),
  holds: (value) => `typeof ${value} === 'number' && (${value} | 0) === ${value}`,
};

const SLOT_CODES: Readonly<Record<Element, readonly SlotCode[]>> = {
  Integer: [INTEGERS, BITS],
  Number: [wholeSlots(SlotKind.Floats)],
  Pmc: [wholeSlots(SlotKind.Pmcs)],
};

function isInRange(array: string, marker: 'readableSlots' | 'writableSlots', { kind }: SlotCode): string {
  return `${array}.${marker} === ${kind} && t >= 0 && t < ${array}.size`;
}

/**
 * Joins the fast paths to the vtable fallback. Packed and direct code, where `locate` is empty, get only the fallback:
 * a packed template is shared between instructions, so it sees every type of array.
 */
function withFallback(index: string, branches: string[], locate: string, general: string): string {
  return `t = ${index}; ${[...(locate === '' ? [] : branches), `{ ${locate}${general} }`].join(' else ')}`;
}

export function elementLoad(element: Element): OpDefinition {
  return {
    kind: 'statement',
    isUniform: true,
    locatesItself: true,
    emit: ({ inputs: [array, index], outputs: [target], locate }) => {
      const branches = SLOT_CODES[element].map(
        (code) => `if (${isInRange(array, 'readableSlots', code)}) ${target} = ${code.load(array)};`,
      );
      return withFallback(index, branches, locate, `${target} = ${array}.get${element}KeyedInt(t);`);
    },
  };
}

export function elementStore(element: Element): OpDefinition {
  return {
    kind: 'statement',
    isUniform: true,
    locatesItself: true,
    emit: ({ inputs: [array, index, value], locate }) => {
      const branches = SLOT_CODES[element].map((code) => {
        const tests = [isInRange(array, 'writableSlots', code), code.holds?.(value) ?? []].flat();
        return `if (${tests.join(' && ')}) { ${code.store(array, value)} }`;
      });
      return withFallback(index, branches, locate, `${array}.set${element}KeyedInt(t, ${value});`);
    },
  };
}
