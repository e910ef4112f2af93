// A recipe says how the fields of a packed instruction follow from its operands. One serves all instructions of
// an op that have operands of the same shape, so packing most of them decides nothing.
import type { KeyOperand, LabelOperand, Operand, Register, StringConstant } from '../../../unit/operand';
import type { Routine } from '../../code/routine';
import { fromConstant } from '../../values/string';
import { constantValue } from '../operands';
import { At, type Kind, KIND_BITS, NONE } from './instruction';
import { Lookup } from './lookup';
import type { Places } from './places';

/** What a field takes of its operand. From `Constant` on it is a value, and the field holds its place in the table. */
export const enum Take {
  Slot,
  Target,
  /** The integer, times the field's `number`. */
  Multiple,
  /** The place of a new lookup for the name. */
  Lookup,
  /** No operand, but the field's `number`. */
  Number,
  Constant,
  /** No operand, but what the field's `make` gives. */
  Made,
}

export class Field {
  constructor(
    readonly take: Take,
    /** Of the operand, and within it if it is a key. */
    readonly position: number,
    readonly part = NONE,
    readonly number = 0,
    readonly make: (routine: Routine) => unknown = () => null,
  ) {}

  static of(number: number): Field {
    return new Field(Take.Number, NONE, NONE, number);
  }

  static made(make: Field['make']): Field {
    return new Field(Take.Made, NONE, NONE, 0, make);
  }

  get isNumber(): boolean {
    return this.take < Take.Constant;
  }
}

export const NO_FIELD = Field.of(NONE);
const FIELD_COUNT = 3;

/** How many lie in the instruction itself. The others lie in the table, from place `c` on. */
export function directCountOf({ length }: readonly Field[]): number {
  return length > FIELD_COUNT ? FIELD_COUNT - 1 : length;
}

export class Recipe {
  constructor(
    readonly kind: Kind,
    /** For `a`, `b` and `c`, but see `directCountOf`. */
    readonly fields: readonly Field[],
    readonly d = 0,
  ) {}
}

/** Gives nothing for operands that its kind of instruction cannot take. */
export type RecipeMaker = (operands: readonly Operand[], routine: Routine) => Recipe | undefined;

function valueOf(field: Field, operands: readonly Operand[], places: Places): unknown {
  const { take, part } = field;
  if (take === Take.Number) return field.number;
  if (take === Take.Made) return field.make(places.routine);
  const whole = operands[field.position];
  const operand = part === NONE ? whole : (whole as KeyOperand).parts[part];
  if (take === Take.Slot) return places.slotOf(operand as Register);
  if (take === Take.Target) return (operand as LabelOperand).target;
  if (take === Take.Lookup) return places.store.addEntry(new Lookup(fromConstant(operand as StringConstant)));
  const value = constantValue(places.routine, operand);
  return take === Take.Multiple ? (value as number) * field.number : value;
}

/** Packs an instruction at an address. */
export function follow(recipe: Recipe, operands: readonly Operand[], places: Places, at: number): void {
  const { fields } = recipe;
  const { store } = places;
  const { words } = store;
  const directCount = directCountOf(fields);
  words[at + At.A] = words[at + At.B] = words[at + At.C] = NONE;
  for (let index = 0; index < directCount; index++) {
    const field = fields[index];
    const value = valueOf(field, operands, places);
    words[at + At.A + index] = field.isNumber ? (value as number) : store.placeOf(value);
  }
  if (directCount < fields.length) {
    const others = fields.slice(directCount).map((field) => valueOf(field, operands, places));
    words[at + At.C] = store.table.length;
    store.table.push(...others);
  }
  // Last, as making a constant can throw.
  words[at] = recipe.kind | (recipe.d << KIND_BITS);
}
