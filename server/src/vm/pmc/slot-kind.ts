/** What the `slots` of a built-in array hold, for generated code that goes straight to them. */
export const enum SlotKind {
  /** Elements must be accessed through the vtable. */
  None,
  Integers,
  Floats,
  Pmcs,
  Bits,
}

/** The marks are constants on the prototype, which V8 folds into its hidden class check. */
export function markSlots(prototype: object, kind: SlotKind): void {
  Object.defineProperties(prototype, { readableSlots: { value: kind }, writableSlots: { value: kind } });
}

/** For a prototype whose stores do more than its parent's, or are refused. */
export function storeThroughVtable(prototype: object): void {
  Object.defineProperty(prototype, 'writableSlots', { value: SlotKind.None });
}
