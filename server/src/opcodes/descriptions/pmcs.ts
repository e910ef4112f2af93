import type { OpDescriptions } from './description';

export const pmcs: OpDescriptions = {
  set: [
    'destination, value',
    'Copies a value, converting its type. Between two PMCs it copies the reference; a native value is stored in the PMC that is there. With a key, reads or writes an element.',
  ],
  assign: [
    'destination, value',
    'Stores a value in the PMC that is there, so every reference to it sees the change.',
  ],
  clone: [
    'result, value | result, value, options',
    'Makes a copy. Changing the copy leaves the original as it is.',
  ],
  copy: [
    'destination, value',
    'Turns the destination PMC into a clone of the value, type included, while keeping its identity.',
  ],
  setref: ['reference, value', 'Makes a PMC refer to another, through its `set_pmc` vtable entry.'],
  deref: ['result, reference', 'Gives what a PMC refers to, through its `get_pmc` vtable entry.'],
  null: ['result', 'Sets a number to 0, a string to the null string, or a PMC register to the null PMC.'],
  box: [
    'result, value',
    'Wraps a native value in a new `Integer`, `Float` or `String`, or the type that the language maps it to.',
  ],
  new: [
    'result | result, type | result, type, initializer',
    'Makes a PMC of a type given by name, key or class. With only a string register, gives the empty string.',
  ],
  root_new: [
    'result, type | result, type, initializer',
    'Makes a PMC whose type is named by a key that starts at the root namespace.',
  ],
  morph: ['pmc, class', "Changes a PMC's type in place."],
  typeof: ['result, pmc', "Gives the name of a PMC's type, or in a PMC register its class."],
  get_repr: ['result, pmc', 'Gives text that shows the contents of a PMC.'],
  get_id: ['result, pmc', 'Gives a number that no other living PMC has.'],
  freeze: ['result, pmc', 'Writes a PMC and all that it refers to as a binary string, for `thaw`.'],
  thaw: ['result, image', 'Rebuilds the PMC that `freeze` wrote.'],

  defined: [
    'result, pmc',
    'Gives 1 if the PMC, or its element at the key, has a defined value. Null and `Undef` give 0.',
  ],
  exists: ['result, aggregate', 'Gives 1 if there is an element at the key, and otherwise 0.'],
  delete: ['aggregate', 'Removes the element at the key.'],
  elements: ['result, aggregate', 'Gives the number of elements.'],
  iter: [
    'result, aggregate',
    'Makes an iterator. It is true while items remain, and `shift` takes the next.',
  ],
  push: ['array, value', 'Adds a value at the end.'],
  pop: ['result, array', 'Removes the last element and gives it. Throws if there is none.'],
  unshift: ['array, value', 'Adds a value at the front.'],
  shift: [
    'result, array',
    "Removes the first element and gives it, or takes an iterator's next item. Throws if there is none.",
  ],
  splice: [
    'array, items, offset, count',
    'Replaces `count` elements from `offset` on with those of `items`.',
  ],
  fetch: [
    'result, aggregate, key, type',
    'Gives an element, or if it is null a new PMC of `type`, which is not stored.',
  ],
  vivify: [
    'result, aggregate, key, type',
    'Gives an element. If it is null, first stores a new PMC of `type` there.',
  ],
  flatten_array_into: [
    'destination, source, overwrite',
    "Copies an array's elements to the end of another, or with `overwrite` over its start.",
  ],
  flatten_hash_into: [
    'destination, source, overwrite',
    "Copies a hash's entries into another. Keys that are there already change only with `overwrite`.",
  ],
  slurp_array_from: ['result, source, start', 'Makes a `ResizablePMCArray` of the elements from `start` on.'],

  getprop: [
    'result, pmc, name',
    'Gives a property, which is a named value that any PMC can carry, or null.',
    { getprop_p_s_p: 'result, name, pmc' },
  ],
  setprop: ['pmc, name, value', 'Attaches a named value to any PMC, as a property.'],
  delprop: ['pmc, name', 'Removes a property.'],
  prophash: ['result, pmc', "Gives the hash of a PMC's properties."],

  newclass: [
    'result, name',
    'Makes and registers a class. Its methods are the `:method` subs in the namespace of that name.',
  ],
  subclass: [
    'result, parent | result, parent, name',
    'Makes a class that inherits from `parent`, anonymous if it has no name. Throws if the parent does not exist.',
  ],
  get_class: ['result, name', 'Gives the class for a name, key or namespace, or null if there is none.'],
  class: ['result, object', 'Gives the class of an object.'],
  addparent: ['class, parent', 'Adds a parent to a class that has no instances yet.'],
  removeparent: ['class, parent', 'Takes a parent from a class that has no instances yet.'],
  addrole: ['class, role', "Composes a role's methods into a class."],
  addmethod: ['class, name, sub', 'Adds a sub to a class as a method.'],
  addattribute: ['class, name', 'Adds an attribute to a class that has no instances yet.'],
  removeattribute: ['class, name', 'Takes an attribute from a class that has no instances yet.'],
  getattribute: [
    'result, object, name | result, object, class, name',
    'Gives an attribute, or null if it was never set. `class` chooses among ancestors that share the name.',
  ],
  setattribute: [
    'object, name, value | object, class, name, value',
    'Sets an attribute. `class` chooses among ancestors that share the name.',
  ],
  isa: [
    'result, object, class',
    'Gives 1 if the object is of that class or inherits from it, and otherwise 0.',
  ],
  does: [
    'result, object, role',
    "Gives 1 if the object has a role, such as `'array'` or `'hash'`, and otherwise 0.",
  ],
  can: ['result, object, name', 'Gives 1 if the object has a method of that name, and otherwise 0.'],
  find_method: [
    'result, object, name',
    'Gives a method as a sub, without calling it. Throws if there is none.',
  ],
  inspect: [
    'result, pmc | result, pmc, topic',
    "Gives a hash of facts about a class, role or sub, or one of them, such as `'methods'`.",
  ],
  add_multi: [
    'name, signature, sub',
    "Adds a candidate to a multi sub. The signature is type names with commas between: `'Integer,DEFAULT'`.",
  ],
  find_multi: [
    'result, name, signature',
    'Gives the candidate of a multi sub that best fits the type names, or null.',
  ],
};
