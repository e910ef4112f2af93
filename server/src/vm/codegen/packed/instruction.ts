// A packed instruction is four 32-bit words: its kind together with the small field d, then the fields a, b and c. The
// encoding is dense because large programs spend much of their time on cache misses.

export const WORDS_PER_INSTRUCTION = 4;

/** The offset of each field from the instruction's address, in words. */
export const enum At {
  A = 1,
  B,
  C,
}

/** The kind is in the low bits of the first word, and field d in the remaining bits. */
export const KIND_BITS = 8;
export const KIND_MASK = 0xff;

/**
 * The opcodes of the interpreter loop. A slot is an index into the frame's registers, a place is an index into the
 * store's table, and an address is an index into the store's words.
 */
export const enum Kind {
  /** Not encoded yet. The loop packs the instruction when it first reaches it. */
  Unpacked,
  /** Copies slot `b` to slot `a`. */
  Move,
  /** Loads the constant at place `b` into slot `a`. */
  Load,
  /** Sets slot `a` to slot `b` plus the integer `c`. */
  Add,
  /** Branches to instruction `c`. */
  Branch,
  /** Branches to `c` if slot `a` is the null PMC (`d` is `Order.Equal`), or if it is not (`d` is `Order.Greater`). */
  BranchOnNull,
  /** Compares the integers in slots `a` and `b`, and branches to `c` if their `Order` is in the mask `d`. */
  BranchOnOrder,
  /** Like `BranchOnOrder`, but compares slot `a` with the integer `b`. */
  BranchOnNumber,
  /** Goes to the code address in slot `a`. */
  Jump,
  /** Loads an attribute of the object in slot `b` into slot `a`. The inline cache is at place `c`. */
  GetAttribute,
  /** Stores slot `a` in an attribute of the object in slot `b`. The inline cache is at place `c`. */
  SetAttribute,
  /** Remembers the `ValueList` at address `c` for the call or return that is coming up. */
  Pass,
  /**
   * Calls slot `a` or, unless `b` is `NONE`, its method whose inline cache is at place `b`. The arguments are the
   * `ValueList` at address `c` or, if that is `NONE`, those remembered earlier. `d` holds `CallStyle` bits.
   */
  Call,
  /** Returns from the sub, finding its values as `Call` does. */
  Return,
  /** Runs the template whose number is `d`, which reads its variables from the other fields. */
  General,
  /** Binds the `Receivers` at place `a`. */
  Receive,
}

/** Marks a field that holds no slot, place or address. */
export const NONE = -1;

export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
}

export const enum CallStyle {
  /** A superinstruction: `set_args` or `set_returns` together with the call or return after it. */
  Fused = 1,
  Tail = 2,
}

export const enum ValueList {
  /** The table place of the `Signature`. */
  Signature,
  /** From here on, a word for each value: a register's slot, or `~place` for a constant. */
  Sources,
}
