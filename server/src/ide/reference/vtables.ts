// Which of the vtable entries that ops need each built-in type has. A test holds this against the VM's types.

const forEachType = (pattern: string, types: string): string =>
  types
    .split(' ')
    .map((type) => pattern.replace('*', type))
    .join(' ');

const GET_KEYED = forEachType('get_*_keyed', 'integer number string pmc');
const SET_KEYED = forEachType('set_*_keyed', 'integer number string pmc');
const [PUSH, POP, SHIFT, UNSHIFT] = ['push', 'pop', 'shift', 'unshift'].map((end) =>
  forEachType(`${end}_*`, 'integer float string pmc'),
);
const ENDS = `${PUSH} ${POP} ${SHIFT} ${UNSHIFT}`;
const endsFor = (type: string): string => forEachType(`*_${type}`, 'push pop shift unshift');

const ATTRIBUTES = 'get_attr_str set_attr_str';
const VALUE = `get_integer get_number get_string get_bool ${forEachType('set_*_native', 'integer number string')}`;
const SCALAR = 'neg i_neg substr';
const SIGNED = 'neg i_neg absolute i_absolute';
const NUMBER = `${VALUE} ${SIGNED} increment decrement`;
const BIG_NUMBER = `${NUMBER} get_string_keyed_int set_string_keyed_int`;
const STRING = `${VALUE} ${SCALAR} get_repr set_pmc elements get_iter exists_keyed
  ${forEachType('get_*_keyed', 'integer string pmc')} ${forEachType('set_*_keyed', 'integer string pmc')}`;

const INDEXED = `${GET_KEYED} ${SET_KEYED} elements`;
const ARRAY = `${INDEXED} get_iter get_integer get_string get_bool set_integer_native`;
const PMC_ARRAY = `${ARRAY} get_number get_repr splice exists_keyed defined_keyed_int`;
const RESIZABLE_PMC_ARRAY = `${PMC_ARRAY} ${ENDS} set_pmc delete_keyed`;
const NAMED = `${INDEXED} get_pmc_keyed_str exists_keyed`;
const TABLE = `${NAMED} get_iter defined_keyed delete_keyed get_integer get_number`;
const ITERATOR = `${GET_KEYED} exists_keyed defined_keyed get_iter
  get_integer get_bool get_pmc set_integer_native elements shift_string shift_pmc`;

const CALLABLE = 'invoke get_string get_bool';
const SUB = `${CALLABLE} set_pmc set_string_native get_integer_keyed`;
const CONTINUATION = `${CALLABLE} set_pmc get_attr_str`;
const RAW_SEGMENT = `elements get_integer get_number push_integer push_pmc
  get_integer_keyed_int set_integer_keyed_int get_pmc_keyed set_pmc_keyed`;
const STRUCT = `${GET_KEYED} ${forEachType('set_*_keyed', 'integer number string')}
  get_integer get_bool set_integer_native set_pmc`;
const CLASS = 'get_integer get_string remove_parent remove_attribute';

/**
 * The entries that each type implements, of those that throw by default, without what `FALLBACKS` adds.
 * `Iterator` and `Handle` are left out, as only their descendants have instances. So are the references,
 * `SharedRef` and `STMRef`, which have whatever their target has.
 */
const IMPLEMENTED: Readonly<Record<string, string>> = {
  Undef: `${VALUE} set_pmc`,
  scalar: SCALAR,
  Boolean: `${VALUE} ${SCALAR}`,
  Integer: `${NUMBER} substr get_repr set_pmc`,
  Float: `${NUMBER} substr get_repr set_pmc`,
  BigInt: `${BIG_NUMBER} get_repr set_pmc`,
  BigNum: `${BIG_NUMBER} get_repr set_pmc`,
  Rational: BIG_NUMBER,
  Complex: `${VALUE} ${SIGNED} set_pmc get_pmc_keyed_str
    ${forEachType('get_*_keyed', 'integer number pmc')} ${forEachType('set_*_keyed', 'integer number pmc')}`,
  String: STRING,
  CodeString: STRING,
  StringBuilder: 'get_integer get_string set_string_native set_pmc push_integer push_string push_pmc substr',
  ByteBuffer: `get_integer_keyed_int set_integer_keyed_int set_integer_native set_string_native
    elements push_integer get_iter`,

  FixedBooleanArray: ARRAY,
  FixedFloatArray: `${ARRAY} get_repr`,
  FixedIntegerArray: `${ARRAY} get_repr`,
  FixedStringArray: `${ARRAY} get_repr get_number`,
  FixedPMCArray: PMC_ARRAY,
  ResizableBooleanArray: `${ARRAY} ${endsFor('integer')}`,
  ResizableFloatArray: `${ARRAY} get_repr ${endsFor('float')}`,
  ResizableIntegerArray: `${ARRAY} get_repr ${endsFor('integer')} delete_keyed_int`,
  ResizableStringArray: `${ARRAY} get_repr get_number ${ENDS} splice delete_keyed`,
  ResizablePMCArray: RESIZABLE_PMC_ARRAY,
  PMCList: `get_integer get_string get_repr elements ${endsFor('pmc')}`,
  Hash: `${TABLE} get_string get_repr get_bool set_integer_native`,
  OrderedHash: `${TABLE} ${PUSH}`,
  AddrRegistry: 'get_integer_keyed set_integer_keyed set_pmc_keyed delete_keyed get_bool elements',
  Capture: `${NAMED} ${ENDS} defined_keyed delete_keyed get_string set_pmc`,
  Key: `get_integer get_string get_repr get_pmc set_integer_native set_string_native set_pmc
    get_integer_keyed_int get_string_keyed_int get_pmc_keyed elements push_pmc shift_pmc`,
  ArrayIterator: `${ITERATOR} ${POP} ${SHIFT}`,
  HashIterator: `${ITERATOR} shift_integer`,
  OrderedHashIterator: `${ITERATOR} pop_pmc`,
  StringIterator: `${ITERATOR} shift_integer pop_integer pop_string pop_pmc`,
  HashIteratorKey: 'get_integer get_string get_pmc',

  Sub: SUB,
  Coroutine: SUB,
  MultiSub: `${RESIZABLE_PMC_ARRAY} invoke`,
  NativePCCMethod: CALLABLE,
  Continuation: CONTINUATION,
  ExceptionHandler: `${CONTINUATION} get_integer set_integer_native`,
  Exception: `${ATTRIBUTES} get_integer get_string get_bool ${forEachType('set_*_native', 'integer number string')}
    ${forEachType('get_*_keyed', 'integer string pmc')} ${forEachType('set_*_keyed', 'integer string pmc')}`,
  CallContext: `${NAMED} ${ATTRIBUTES} ${PUSH} shift_string shift_pmc unshift_pmc
    get_string get_pmc set_string_native set_pmc`,
  LexInfo: 'get_integer get_integer_keyed get_bool elements exists_keyed get_iter',
  LexPad: `${NAMED} get_iter`,
  DynLexPad: `${NAMED} get_iter`,
  ParrotInterpreter: 'get_integer get_integer_keyed_int get_pmc_keyed',
  ParrotLibrary: 'get_string get_bool',
  IMCCompiler: 'invoke get_integer get_string',
  PackfileView: `${CALLABLE} get_pmc_keyed_int get_number_keyed_int get_string_keyed_int set_string_native elements`,
  Packfile:
    'get_string set_string_native get_integer_keyed set_integer_keyed get_string_keyed set_string_keyed',
  PackfileSegment: '',
  PackfileDirectory: 'elements get_iter get_pmc_keyed get_pmc_keyed_str set_pmc_keyed delete_keyed',
  PackfileRawSegment: RAW_SEGMENT,
  PackfileBytecodeSegment: RAW_SEGMENT,
  PackfileDebug: `${RAW_SEGMENT} get_string_keyed_int`,
  PackfileConstantTable: `push_float push_string push_pmc
    ${forEachType('get_*_keyed_int', 'number string pmc')} ${forEachType('set_*_keyed_int', 'number string pmc')}`,
  PackfileAnnotations: 'elements get_pmc_keyed_int set_pmc_keyed_int',
  PackfileAnnotation: 'get_integer get_string set_integer_native set_string_native',
  PackfileOpMap: 'get_integer get_integer_keyed get_string_keyed_int get_pmc_keyed get_pmc_keyed_str',
  OpLib: 'elements get_integer get_integer_keyed get_pmc_keyed get_pmc_keyed_str',
  Opcode: 'elements get_integer get_number get_string set_integer_native get_integer_keyed_int',
  Task: `${ATTRIBUTES} invoke push_pmc pop_pmc`,
  Alarm: `invoke get_number ${forEachType('*_keyed_int', 'get_number get_pmc set_number set_pmc')}`,
  Timer: `invoke ${forEachType('*_keyed_int', 'get_integer get_number get_pmc set_integer set_number set_pmc')}`,
  EventHandler: `${SUB} get_attr_str set_integer_native`,
  Scheduler: 'get_integer push_pmc unshift_pmc shift_pmc',
  SchedulerMessage: 'get_integer get_string set_integer_native set_string_native',
  ImageIOFreeze: 'get_integer get_string set_pmc',
  ImageIOSize: 'get_integer get_pmc set_pmc',
  ImageIOStrings: 'get_integer get_pmc set_pmc',
  ImageIOThaw: 'get_integer get_pmc set_string_native',

  Object: ATTRIBUTES,
  Class: CLASS,
  PMCProxy: CLASS,
  Role: 'get_string',
  NameSpace: `${TABLE} get_string get_repr get_bool`,
  Exporter: '',
  PirToolsCodec: '',

  FileHandle: 'get_bool get_integer_keyed_int set_integer_keyed_int',
  StringHandle: 'get_bool',
  GzipHandle: 'get_bool',
  Socket: 'get_bool',
  Sockaddr: 'get_bool get_integer get_string get_integer_keyed_int',
  Select: '',
  LayoutEngine: '',
  IOStatus: 'get_integer get_number get_string get_bool',
  Env: `get_integer get_number get_bool elements get_iter exists_keyed delete_keyed
    get_string_keyed get_pmc_keyed get_pmc_keyed_str set_string_keyed set_pmc_keyed`,
  OS: '',
  File: '',

  UnManagedStruct: STRUCT,
  ManagedStruct: STRUCT,
  StructView: `${GET_KEYED} ${SET_KEYED} get_integer`,
  Pointer: 'get_integer get_number get_string get_repr get_bool',
  Ptr: 'get_integer get_bool',
  PtrBuf: 'get_integer get_bool set_integer_native',
  PtrObj: 'get_integer get_bool set_integer_native',
  NCI: 'invoke get_integer get_bool set_pmc_keyed',
  MappedByteArray: 'get_bool elements get_integer_keyed_int set_integer_keyed_int',

  ParrotThread: 'get_integer get_integer_keyed_int get_pmc_keyed',
  TQueue: 'get_integer elements push_pmc shift_pmc',
  STMVar: '',
  STMLog: '',
};

/** What Parrot 8 implements and this VM does not. A program written for Parrot is right to use it. */
const ONLY_ON_PARROT: Readonly<Record<string, string | undefined>> = {
  OrderedHash: 'get_pmc',
  NameSpace: 'set_integer_native',
  Coroutine: 'increment',
  LexInfo: IMPLEMENTED.Hash,
  ParrotInterpreter: 'invoke get_pmc set_pmc set_integer_keyed_int',
  ImageIOFreeze: PUSH,
  ImageIOSize: PUSH,
  ImageIOStrings: PUSH,
  ImageIOThaw: SHIFT,
};

const wordsIn = (text: string): string[] => text.match(/\w+/g) ?? [];

const entriesByType = new Map(
  Object.entries(IMPLEMENTED).map(([type, entries]) => [
    type,
    new Set(wordsIn(`${entries} ${ONLY_ON_PARROT[type] ?? ''}`)),
  ]),
);

const KEYED = wordsIn(`${GET_KEYED} ${SET_KEYED} exists_keyed defined_keyed delete_keyed`);

/** The entries whose default calls another entry. */
const FALLBACKS: ReadonlyMap<string, string> = new Map([
  ...KEYED.map((entry) => [`${entry}_int`, entry] as const),
  ['assign_string_native', 'set_string_native'],
  ['get_attr_keyed', 'get_attr_str'],
  ['set_attr_keyed', 'set_attr_str'],
]);

/** Any other entry has a default. That of an operator looks among the `:multi` subs, to which a program can add. */
const MAY_BE_MISSING = new Set([...Object.values(IMPLEMENTED).flatMap(wordsIn), ...FALLBACKS.keys()]);

/** The null PMC has the first two. For the others, the op answers without asking it. */
const SAFE_ON_NULL = /^(does|is_same|exists|defined)(_keyed|_keyed_int)?$/;

/** The entries, any of which lets a type or an object answer this one. */
export function overridesThatServe(entry: string): readonly string[] {
  const fallback = FALLBACKS.get(entry);
  return fallback === undefined ? [entry] : [entry, fallback];
}

/** False only if an op that needs the entry is certain to throw for that type. `Object` is one without overrides. */
export function builtInHas(typeName: string, entry: string): boolean {
  if (typeName === 'Null') return SAFE_ON_NULL.test(entry);
  const entries = entriesByType.get(typeName);
  if (entries === undefined || !MAY_BE_MISSING.has(entry)) return true;
  return overridesThatServe(entry).some((each) => entries.has(each));
}
