// The fields that each type stores, in order. A type that is not listed stores none.
import { KeyFlag } from './format';

/** Each call reads one field and keeps it. */
export interface FieldReader {
  /** One field for each letter: I, N, S or P. */
  fields(types: string): void;
  /** An integer that is not negative. */
  natural(): number;
  /** An integer that says how many items of at least a word follow. */
  count(): number;
  corrupt(cause: string): Error;
}

type Layout = (reader: FieldReader) => void;

/** By the numbers of `hash_key_type.pasm` and `datatypes.pasm`. */
const HASH_KEY_FIELDS = new Map([
  [0, 'I'],
  [2, 'S'],
  [3, 'P'],
  [5, 'P'],
  [6, 'S'],
]);
const HASH_VALUE_FIELDS = new Map([
  [1, 'I'],
  [3, 'S'],
  [4, 'P'],
]);

function fixed(types: string): Layout {
  return (reader) => reader.fields(types);
}

function listOf(type: string): Layout {
  return (reader) => {
    for (let left = reader.count(); left > 0; left--) reader.fields(type);
  };
}

/** The whole list is stored twice, and only the first copy can be trusted. */
const repeatedList = listOf('PP');

function hash(reader: FieldReader): void {
  const size = reader.count();
  const key = HASH_KEY_FIELDS.get(reader.natural());
  const value = HASH_VALUE_FIELDS.get(reader.natural());
  if (key === undefined || value === undefined) throw reader.corrupt('a hash has entries of an unknown type');
  for (let left = size; left > 0; left--) reader.fields(key + value);
}

function key(reader: FieldReader): void {
  for (let left = reader.count(); left > 0; left--) {
    reader.fields(reader.natural() === KeyFlag.String ? 'S' : 'I');
  }
}

/**
 * Start, end and flags; name, method name, namespace entry and language; compiler flags, vtable index
 * and four register counts; subid; namespace, multi signature, outer sub and lexicals.
 */
const sub = fixed('III' + 'SSSS' + 'IIIIII' + 'S' + 'PPPP');

/** Number, name and namespace; attributes, parents, roles, methods, overrides and resolved methods. */
const metaobject = fixed('ISS' + 'PPPPPP');

export const LAYOUTS: ReadonlyMap<string, Layout> = new Map(
  Object.entries({
    Boolean: fixed('I'),
    Integer: fixed('I'),
    Float: fixed('N'),
    Complex: fixed('NN'),
    String: fixed('S'),
    FixedBooleanArray: fixed('IS'),
    ResizableBooleanArray: fixed('IIS'),
    FixedIntegerArray: listOf('I'),
    ResizableIntegerArray: listOf('I'),
    StructView: listOf('I'),
    FixedStringArray: listOf('S'),
    ResizableStringArray: listOf('S'),
    FixedPMCArray: listOf('P'),
    ResizablePMCArray: repeatedList,
    MultiSub: repeatedList,
    PMCList: listOf('P'),
    Hash: hash,
    LexInfo: hash,
    NameSpace: hash,
    OrderedHash: fixed('P'),
    Capture: fixed('PP'),
    Key: key,
    Exception: fixed('IIISP'),
    Sub: sub,
    Coroutine: sub,
    Class: metaobject,
    PMCProxy: metaobject,
    Object: fixed('PP'),
    Task: fixed('NPPPP'),
    Scheduler: fixed('IPPPP'),
    SchedulerMessage: fixed('ISP'),
  }),
);
