// Data is copied between threads. Any other PMC, such as a sub, a class, a handle or a queue, is shared.
import type { PmcType } from '../type';

/** Each stands for its descendants too. A MultiSub is an array of subs, and counts as code. */
const DATA_TYPES: ReadonlySet<string> = new Set([
  ...['Undef', 'scalar', 'BigInt', 'BigNum', 'Complex', 'Rational', 'StringBuilder', 'ByteBuffer'],
  ...['FixedBooleanArray', 'FixedFloatArray', 'FixedIntegerArray', 'FixedPMCArray', 'FixedStringArray'],
  ...['PMCList', 'Hash', 'OrderedHash', 'Capture', 'Object'],
]);

/** These descend from a type of data, and belong to the program's code. */
const CODE_TYPES: ReadonlySet<string> = new Set(['MultiSub', 'NameSpace', 'LexInfo']);

/** The built-in methods of data that change their invocant. */
const WRITING_METHODS: ReadonlySet<string> = new Set([
  ...['set_random', 'replace', 'emit', 'append_format', 'set_key_type', 'set_value_type', 'update'],
  ...['fill', 'sort', 'reverse', 'push', 'pop', 'shift', 'unshift', 'append', 'insert_by_number'],
]);

export function isDataType({ name, parent }: PmcType): boolean {
  if (CODE_TYPES.has(name)) return false;
  return DATA_TYPES.has(name) || (parent !== undefined && isDataType(parent));
}

export function isWritingMethod(owner: PmcType, name: string | undefined): boolean {
  return name !== undefined && WRITING_METHODS.has(name) && isDataType(owner);
}
