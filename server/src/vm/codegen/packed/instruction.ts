// An instruction is five integers: its kind, and the fields a, b, c and d. What is no integer lies in the sub's
// table. A large program waits mostly for memory, so both are dense, and in the order in which they are read.

export const WORDS_PER_INSTRUCTION = 5;

/** A source is a register's slot, or the complement of a constant's place in the table. */
export const enum Kind {
  /** Not reached yet. */
  Unpacked,
  /** Runs template `a` on the variables at place `b`. If `c` is 1, it gives the values to pass. */
  General,
  /** Slot `a` takes source `b`. */
  Move,
  /** Slot `a` takes the sum of sources `b` and `c`. */
  Add,
  /** Goes to instruction `c`. */
  Branch,
  /** The same, if source `a` stands to the null PMC in the `Order` that is `d`: any other PMC is greater. */
  BranchOnNull,
  /** The same, if the integers in sources `a` and `b` are in an `Order` whose bit `d` has. */
  BranchOnOrder,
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

export const enum Order {
  Less = 1,
  Equal = 2,
  Greater = 4,
}
