// An instruction is five integers: its kind, and the fields a, b, c and d. What is no integer lies in the sub's
// table. A large program waits mostly for memory, so both are dense, and in the order in which they are read.

export const WORDS_PER_INSTRUCTION = 5;

/** A source is a register's slot, or the complement of a constant's place in the table. */
export const enum Kind {
  /** Not reached yet. */
  Unpacked,
  /** These three run template `a` on the variables at place `b`. */
  General,
  GeneralTransfer,
  GeneralPass,
  /** Slot `a` takes source `b`. */
  Move,
  /** Slot `a` takes the result for sources `b` and `c`. */
  Add,
  Subtract,
  /** These go to instruction `c`, if their test of source `a` holds. */
  Branch,
  IfNull,
  UnlessNull,
  /** These compare the integers in sources `a` and `b`. */
  IfEqual,
  IfUnequal,
  IfLess,
  IfLessOrEqual,
  /** Goes to the address in source `a`. */
  Jump,
  /** Slot `a` takes an attribute of source `b`. The lookup is at place `c`. */
  GetAttribute,
  /** The same, from source `a` to the attribute. */
  SetAttribute,
  /** Passes sources `a`, `b` and `c`, as far as the signature at place `d` goes. */
  PassShort,
  /** Passes the sources that are listed from place `a` on, with that signature. */
  PassList,
  /** Calls source `a`, or the method of it whose lookup is at place `b`. It is a tail call if `c` is 1. */
  Call,
  Return,
  /** At place `c` are a parameter list, its names and its slots. If it has just one or two, they are `a` and `b`. */
  Receive,
  /** The same for an empty list, which only has to check the count. */
  ReceiveNothing,
}

/** In place of a slot or a place. */
export const NONE = -1;

export type Packed = readonly [kind: Kind, a?: number, b?: number, c?: number, d?: number];

/** The entries of a lookup in the table: a member's name, and what was last found for it, on what and when. */
export const enum Lookup {
  Name,
  Shape,
  Epoch,
  Result,
}
