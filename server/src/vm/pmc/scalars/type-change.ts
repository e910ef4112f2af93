// V8 makes a new hidden class each time that one object changes its prototype, which takes microseconds and slows all
// code that sees the object. So a scalar that keeps changing type gets one prototype that can act as any of them.
import { vm } from '../../current';
import { Pmc } from '../pmc';
import { vtableSlots } from '../vtable-slots';

/** A PMC of a type whose whole state is its `value`. */
interface PlainScalar extends Pmc {
  value?: unknown;
  hasChangedType?: true;
  /** The prototype that it acts as, from its second change of type on. */
  model?: Pmc;
}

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

/** `become`, for a scalar. */
export function changeScalar(scalar: PlainScalar, other: PlainScalar): void {
  const isFresh = other.hasChangedType === undefined && other.properties === undefined;
  if (!isFresh || !PLAIN_SCALARS.has(other.type.name)) return Pmc.prototype.become.call(scalar, other);
  const model = Object.getPrototypeOf(other) as Pmc;
  const current = Object.getPrototypeOf(scalar) as Pmc;
  if (current !== model && scalar.hasChangedType) {
    changingPrototype ??= makeChangingPrototype();
    if (current !== changingPrototype) Reflect.setPrototypeOf(scalar, changingPrototype);
    scalar.model = model;
  } else if (current !== model) {
    Reflect.setPrototypeOf(scalar, model);
    scalar.hasChangedType = true;
  }
  scalar.value = other.value;
}

/** Turns a scalar into an empty instance of a core type, or of what the running language maps it to. */
export function morphTo(scalar: Pmc, typeName: string): Pmc {
  scalar.become(vm.newMapped(typeName));
  return scalar;
}
