import type { PmcTypeEntries } from './entry';

const REVERSE = { 'reverse()': 'Reverses the elements, in place.' };
const ORDERING = {
  'sort(pmc compare?) -> pmc':
    'Sorts in place, by a sub that compares two elements if one is given. Gives the array.',
  ...REVERSE,
};
const ENDS = {
  'push(pmc value)': 'Adds a value at the end.',
  'unshift(pmc value)': 'Adds a value at the front.',
  'pop() -> pmc': 'Removes the last element and gives it.',
  'shift() -> pmc': 'Removes the first element and gives it.',
};
export const HASH_METHODS = {
  'set_key_type(int type)': 'Empties the hash and chooses its kind of key, from `hash_key_type.pasm`.',
  'get_key_type() -> int': 'Gives its kind of key, as in `hash_key_type.pasm`.',
  'set_value_type(int type)': 'Empties the hash and chooses its kind of value, from `datatypes.pasm`.',
  'get_value_type() -> int': 'Gives its kind of value, as in `datatypes.pasm`.',
  'update(pmc other)': "Copies another hash's entries into this one.",
};

const fixed = (elements: string): string =>
  `An array of ${elements} whose size is set once, by assigning an integer.`;
const resizable = (elements: string): string => `An array of ${elements} that grows as needed.`;

export const collections: PmcTypeEntries = {
  FixedBooleanArray: { text: fixed('bits'), methods: { 'fill(int value)': 'Sets every bit.' } },
  FixedFloatArray: { text: fixed('floating-point numbers'), methods: ORDERING },
  FixedIntegerArray: { text: fixed('integers'), methods: ORDERING },
  FixedPMCArray: { text: fixed('PMCs'), methods: ORDERING },
  FixedStringArray: { text: fixed('strings'), methods: REVERSE },
  ResizableBooleanArray: { text: resizable('bits'), parent: 'FixedBooleanArray' },
  ResizableFloatArray: { text: resizable('floating-point numbers'), parent: 'FixedFloatArray' },
  ResizableIntegerArray: { text: resizable('integers'), parent: 'FixedIntegerArray' },
  ResizablePMCArray: {
    text: resizable('PMCs'),
    parent: 'FixedPMCArray',
    methods: { ...ORDERING, ...ENDS, 'append(pmc array)': "Adds another array's elements at the end." },
  },
  ResizableStringArray: { text: resizable('strings'), parent: 'FixedStringArray', methods: ENDS },
  PMCList: {
    text: 'A list of PMCs that is quick to change at both ends.',
    methods: { ...ENDS, 'insert_by_number(pmc value)': 'Inserts a value at its place in numeric order.' },
  },
  Hash: {
    text: 'A table of values by key. Keys are strings unless set otherwise.',
    methods: HASH_METHODS,
  },
  OrderedHash: { text: 'A hash that keeps the order of its entries, and can be indexed by position too.' },
  AddrRegistry: { text: 'Counts how often each PMC has been entered, by identity.' },
  Capture: {
    text: 'An array and a hash in one, as the arguments of a call are.',
    methods: {
      'list() -> ResizablePMCArray': 'Gives the positional part.',
      'hash() -> Hash': 'Gives the named part.',
    },
  },
  Key: {
    text: "A chain of indexes or names, such as `['a'; 1]`.",
    methods: {
      'get_type() -> int': 'Gives the flag for the type of its first part.',
      'set_register(int index, int flag)':
        'Makes the key stand for a register, whose type is given as a flag.',
      'make_register_key(string set, int index)':
        'Makes the key stand for a register of the set `I`, `N`, `S` or `P`.',
      'is_register_reference() -> int': 'Says whether the key stands for a register.',
      'get_register_idx() -> int': 'Gives the number of the register that it stands for.',
      'get_register_contents(pmc context?) -> pmc': 'Gives the value of the register that it stands for.',
    },
  },
  Iterator: {
    text: 'The abstract parent of what the `iter` op gives.',
    methods: { 'next() -> pmc': 'Takes the next item.' },
  },
  ArrayIterator: { text: "Goes through an array's elements.", parent: 'Iterator' },
  HashIterator: { text: "Goes through a hash's keys.", parent: 'Iterator' },
  OrderedHashIterator: { text: 'Goes through an `OrderedHash`, in order.', parent: 'Iterator' },
  StringIterator: { text: "Goes through a string's characters.", parent: 'Iterator' },
  HashIteratorKey: {
    text: 'One entry of a hash, as its iterator gives it.',
    methods: { 'key() -> pmc': "Gives the entry's key.", 'value() -> pmc': "Gives the entry's value." },
  },
};
