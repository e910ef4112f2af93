// A recipe says how to fill in the fields of a packed instruction from its operands. Instructions with the same op and
// operand shape share one, so packing usually just follows a cached recipe.
import type { KeyOperand, LabelOperand, Operand, Register, StringConstant } from '../../../unit/operand';
import type { Routine } from '../../code/routine';
import { fromConstant } from '../../values/string';
import { constantValue } from '../operands';
import { At, type Kind, KIND_BITS, NONE } from './instruction';
import { Lookup } from './lookup';
import type { Places } from './places';

/** How a field is derived from its operand. For `Constant` and `Made`, the field holds a place in the table. */
export const enum Take {
  Slot,
  Target,
  /** The integer operand, multiplied by the field's `number`. */
  Multiple,
  /** The table place of a new inline cache for the name in the operand. */
  Lookup,
  /** The field's own `number`; no operand is used. */
  Number,
  Constant,
  /** The result of the field's `make`; no operand is used. */
  Made,
}

export class Field {
  constructor(
    readonly take: Take,
    /** The operand's position in the instruction. If that is a key, `part` is the position within the key. */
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

/** How many fields are stored in the instruction itself. The rest spill into the table, starting at place `c`. */
export function directCountOf({ length }: readonly Field[]): number {
  return length > FIELD_COUNT ? FIELD_COUNT - 1 : length;
}

export class Recipe {
  constructor(
    readonly kind: Kind,
    /** The contents of `a`, `b` and `c`. With more than three, some spill into the table: see `directCountOf`. */
    readonly fields: readonly Field[],
    readonly d = 0,
  ) {}
}

/** Returns undefined if the interpreter loop cannot run these operands inline, so that a template is used. */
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

/** Follows a recipe to write one packed instruction at the address `at`. */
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
  // Write the kind last: making a constant can throw, and the instruction must then stay `Unpacked`.
  words[at] = recipe.kind | (recipe.d << KIND_BITS);
}
