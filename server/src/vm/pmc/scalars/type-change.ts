// V8 makes a new hidden class each time that one object changes its prototype, which takes microseconds and slows all
// code that sees the object. So a scalar that keeps changing type gets one prototype that can act as any of them.
import { vm } from '../../current';
import { Pmc } from '../pmc';
import { vtableSlots } from '../vtable-slots';

/** A PMC of a type whose whole state is its `value`. */
interface PlainScalar extends Pmc {
  value?: unknown;
  typeChanges?: number;
  /** The prototype that it acts as, once it has changed type often. */
  model?: Pmc;
}

/** Acting as a type is several times slower than being of it. */
const MOST_NEW_PROTOTYPES = 16;

const PLAIN_SCALARS: ReadonlySet<string> = new Set(['Undef', 'Boolean', 'Integer', 'Float', 'String']);

function makeChangingPrototype(): Pmc {
  const prototype = Object.create(Pmc.prototype) as Pmc;
  prototype.become = function (this: Pmc, other: Pmc): void {
    changeScalar(this, other);
  };
  for (const member of ['type', ...vtableSlots.map(({ method }) => method)] as const) {
    Object.defineProperty(prototype, member, {
      get(this: PlainScalar): unknown {
        return this.model?.[member];
      },
    });
  }
  return prototype;
}

let changingPrototype: Pmc | undefined;

/** V8 shares hidden classes only for fields added before a change of prototype, or to an object without any. */
function changePrototype(scalar: PlainScalar, model: Pmc): void {
  if (scalar.value !== undefined) scalar.typeChanges = (scalar.typeChanges ?? 0) + 1;
  Reflect.setPrototypeOf(scalar, model);
  // The same goes for a field that has held only small integers, and gets a float.
  scalar.value = undefined;
}

/** `become`, for a scalar. */
export function changeScalar(scalar: PlainScalar, other: PlainScalar): void {
  const isFresh = other.typeChanges === undefined && other.properties === undefined;
  if (!isFresh || !PLAIN_SCALARS.has(other.type.name)) return Pmc.prototype.become.call(scalar, other);
  const model = Object.getPrototypeOf(other) as Pmc;
  const current = Object.getPrototypeOf(scalar) as Pmc;
  if (current !== model && scalar.typeChanges === MOST_NEW_PROTOTYPES) {
    changingPrototype ??= makeChangingPrototype();
    if (current !== changingPrototype) Reflect.setPrototypeOf(scalar, changingPrototype);
    scalar.model = model;
  } else if (current !== model) {
    changePrototype(scalar, model);
  }
  scalar.value = other.value;
}

/** Turns a scalar into an empty instance of a core type, or of what the running language maps it to. */
export function morphTo(scalar: Pmc, typeName: string): Pmc {
  scalar.become(vm.newMapped(typeName));
  return scalar;
}
