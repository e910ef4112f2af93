/** What the `slots` of a built-in array hold, for generated code that goes straight to them. */
export const enum SlotKind {
  /** Only the vtable will do. */
  None,
  Integers,
  Floats,
  Pmcs,
  Bits,
}

/** The marks are on the prototype, where V8 reads them at no cost. */
export function markSlots(prototype: object, kind: SlotKind): void {
  Object.defineProperties(prototype, { readableSlots: { value: kind }, writableSlots: { value: kind } });
}

/** For a prototype whose stores do more than its parent's, or are refused. */
export function storeThroughVtable(prototype: object): void {
  Object.defineProperty(prototype, 'writableSlots', { value: SlotKind.None });
}
