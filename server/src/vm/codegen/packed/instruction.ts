// An instruction is four words: its kind with the small field d, and the fields a, b and c. A large program waits
// much for memory, so this form is dense.

export const WORDS_PER_INSTRUCTION = 4;

/** How far each field lies from the instruction's address. */
export const enum At {
  A = 1,
  B,
  C,
}

/** The low bits of the first word. Field d has the others. */
export const KIND_BITS = 8;
export const KIND_MASK = 0xff;

/**
 * A source is a register's slot, or the complement of a constant's place in the table. A place is in the table,
 * and an address among the words.
 */
export const enum Kind {
  /** Not reached yet. */
  Unpacked,
  /** Slot `a` takes slot `b`. */
  Move,
  /** Slot `a` takes the constant at place `b`. */
  Load,
  /** Slot `a` takes the sum of slot `b` and the number `c`. */
  Add,
  /** Goes to instruction `c`. */
  Branch,
  /** The same, if slot `a` stands to the null PMC in the `Order` that is `d`: any other PMC is greater. */
  BranchOnNull,
  /** The same, if the integers in slots `a` and `b` are in an `Order` whose bit `d` has. */
  BranchOnOrder,
  /** The same, for slot `a` and the number `b`. */
  BranchOnNumber,
  /** Goes to the code address in slot `a`. */
  Jump,
  /** Slot `a` takes an attribute of slot `b`. The lookup is at place `c`. */
  GetAttribute,
  /** The same, from slot `a` to the attribute. */
  SetAttribute,
  /** Sets the `ValueList` at address `c` aside for the call that follows the next instruction. */
  Pass,
  /**
   * Calls slot `a`, or the method of it whose lookup is at place `b`, with the `ValueList` at address `c`, or else
   * with what was set aside. `d` has the bits of `CallStyle`.
   */
  Call,
  /** Returns those values. */
  Return,
  /** Runs the template whose number is `d`, which reads its variables from the other fields. */
  General,
  /** Binds the `Receivers` at place `a`. */
  Receive,
}

/** In place of a slot, a place or an address. */
export const NONE = -1;

export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
}

export const enum CallStyle {
  /** It stands for two instructions: the one that sets the values, and the next. */
  Fused = 1,
  Tail = 2,
}

export const enum ValueList {
  /** Its place. */
  Signature,
  /** One for each value. */
  Sources,
}
