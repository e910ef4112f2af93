// Compiled code reads and writes the elements of built-in arrays itself. That can neither throw nor call back, so it
// stores no `pc`, and V8 learns the kind of slots for each instruction.
import type { OpDefinition } from '../codegen/op-implementation';
import { SlotKind } from '../pmc/slot-kind';

type Element = 'Integer' | 'Number' | 'Pmc';

/** How to reach the element at index `t`, in an array with one kind of slots. */
interface SlotCode {
  readonly kind: SlotKind;
  readonly load: (array: string) => string;
  readonly store: (array: string, value: string) => string;
  /** The test that the slots can hold a value, if they cannot hold all. */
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

/** Code with nothing to `locate` leaves all to the vtable: in packed code, one template sees every type. */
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
