// Old PIR knew a constant for each built-in type, such as `.Undef`, without any include.

/** Parrot's core PMC types. The index of each is its type number, as in `pmctypes.pasm`. */
export const CORE_TYPE_NAMES: readonly string[] = `
  default Null Env Key UnManagedStruct ManagedStruct Exception ParrotLibrary ParrotInterpreter LexPad
  Timer Pointer Sub Coroutine EventHandler Continuation ExceptionHandler NCI BigInt BigNum Complex
  FixedIntegerArray ResizableIntegerArray Iterator ArrayIterator HashIterator OrderedHashIterator
  StringIterator FixedStringArray ResizableStringArray Hash LexInfo NameSpace OrderedHash OpLib Opcode
  CallContext AddrRegistry Alarm ByteBuffer Capture Class PMCProxy Exporter FixedBooleanArray
  ResizableBooleanArray FixedFloatArray ResizableFloatArray FixedPMCArray ResizablePMCArray MultiSub
  Handle FileHandle Socket StringHandle HashIteratorKey ImageIOFreeze ImageIOSize ImageIOStrings
  ImageIOThaw IMCCompiler MappedByteArray NativePCCMethod Object OS Packfile PackfileAnnotation
  PackfileOpMap PackfileSegment PackfileAnnotations PackfileConstantTable PackfileDirectory
  PackfileRawSegment PackfileBytecodeSegment PackfileDebug PackfileView PMCList Proxy Ptr PtrBuf PtrObj
  Role scalar Float Integer String Boolean Scheduler SchedulerMessage Sockaddr StringBuilder StructView
  Task Callback Undef
`
  .trim()
  .split(/\s+/);

export const TYPE_NUMBERS: ReadonlyMap<string, number> = new Map(
  CORE_TYPE_NAMES.map((name, index) => [name, index]),
);

/** Built-in types that Parrot 8 no longer has, and so gives no number. */
const DROPPED_TYPES: ReadonlySet<string> = new Set([
  ...['Array', 'SArray', 'IntList', 'MultiArray', 'None', 'Pair', 'Slice', 'Ref', 'SharedRef', 'Random'],
  ...['Closure', 'RetContinuation', 'Exception_Handler', 'Eval', 'Compiler', 'Bound_NCI', 'Super'],
  ...['ParrotIO', 'ParrotClass', 'ParrotObject', 'ParrotThread', 'TQueue'],
]);

export function isBuiltInTypeName(name: string): boolean {
  return /^[A-Z]/.test(name) && (TYPE_NUMBERS.has(name) || DROPPED_TYPES.has(name));
}
