import type { UnitLoader } from '../unit/loader';
import type { RegisterType } from '../unit/operand';
import { type Arguments, Signature } from './calls/signature';
import { CountCheck } from './calls/parameters';
import { AddressSpace } from './code/addresses';
import type { LoadedUnit } from './code/loaded-unit';
import { startingSub } from './code/starting-sub';
import type { Routine } from './code/routine';
import { type CompilePolicy, DEFAULT_COMPILE_POLICY } from './codegen/generator';
import { clearStore } from './codegen/packed/store';
import { activate } from './current';
import type { DebugHook } from './debug-hook';
import type { DynamicEntry } from './dynamic-environment';
import { ExceptionType, needFrame, ParrotError } from './errors';
import { Frame, SHORT_COUNT } from './frame';
import { FrameHolder } from './frame-holder';
import { freeze } from './freeze/freeze';
import { thaw } from './freeze/thaw';
import { type Hll, HllRegistry } from './hll';
import type { Host } from './host/host';
import { MemoryWatch } from './memory-watch';
import { GLOBAL_CANDIDATES } from './multi/operators';
import { Hash } from './pmc/collections/hash';
import { ResizablePmcArray } from './pmc/collections/resizable-pmc-array';
import { CallContext, contextOf } from './pmc/introspection/call-context';
import { viewOf } from './pmc/introspection/packfile-view';
import { Key } from './pmc/key';
import { PMCNULL } from './pmc/null';
import { NameSpace } from './pmc/objects/namespace';
import type { Pmc } from './pmc/pmc';
import { TypeRegistry } from './pmc/registry';
import { FloatPmc } from './pmc/scalars/float';
import { IntegerPmc } from './pmc/scalars/integer';
import { StringPmc } from './pmc/scalars/string';
import { RunLoops } from './run-loop';
import type { Int } from './values/int';
import type { Str } from './values/string';
import { convert, defaultValue, type Value, type ValueOf } from './values/value';

export interface InterpreterOptions {
  readonly host: Host;
  readonly loader: UnitLoader;
  readonly debugHook?: DebugHook;
  readonly compilePolicy?: Partial<CompilePolicy>;
}

const DEFAULT_RECURSION_LIMIT = 1000;

/** The state of one running program, and the services that its PMCs and ops share. */
export class Interpreter {
  readonly host: Host;
  readonly loader: UnitLoader;
  readonly debugHook: DebugHook | undefined;
  readonly compilePolicy: CompilePolicy;
  readonly nullPmc = PMCNULL;
  readonly types = new TypeRegistry();
  readonly addresses = new AddressSpace();
  readonly loops = new RunLoops();
  readonly rootNamespace: NameSpace;
  readonly hlls: HllRegistry;
  /** What a Sub has before it is given code. */
  readonly emptyRoutine: Routine;
  readonly memory = new MemoryWatch();
  dynamicTop: DynamicEntry | null = null;
  recursionLimit = DEFAULT_RECURSION_LIMIT;
  holder: FrameHolder;
  /** The language of the direct code that last ran. */
  private framelessHll: Hll;

  /** The new interpreter becomes the active one. */
  constructor(options: InterpreterOptions) {
    activate(this);
    this.host = options.host;
    this.loader = options.loader;
    this.debugHook = options.debugHook;
    this.compilePolicy = { ...DEFAULT_COMPILE_POLICY, ...options.compilePolicy };
    clearStore(this.compilePolicy.packedWords);
    this.rootNamespace = new NameSpace();
    this.hlls = new HllRegistry(this.rootNamespace);
    this.framelessHll = this.hlls.parrot;
    this.rootNamespace.ensureChild(GLOBAL_CANDIDATES);
    this.types.installCoreTypes();
    const start = startingSub(this.hlls.parrot);
    this.emptyRoutine = start.routine;
    // The zeros tell V8 that these fields hold integers too. Learning that later would cost it the code for calls.
    this.holder = new FrameHolder(new Frame(() => null, start, null, Signature.empty, [], 0, 0, 0));
    this.frame.ensureExtras().isNative = true;
    this.frame.errorFlags = CountCheck.parameters;
  }

  /** The frame that is running. Direct code has none, so asking ends the attempt at it. */
  get frame(): Frame {
    this.holder.unshared = 0;
    return this.holder.frame ?? needFrame();
  }

  set frame(frame: Frame) {
    this.holder.frame = frame;
  }

  /** As `frame`, for a look after which nothing keeps hold of it or its callers. */
  peekFrame(): Frame {
    return this.holder.frame ?? needFrame();
  }

  /** Something may keep hold of the running frame or its callers, so none of them is ever used again. */
  shareFrames(): void {
    this.holder.unshared = 0;
  }

  /** The language of the code that is running. */
  get hll(): Hll {
    return this.holder.frame?.routine.hll ?? this.framelessHll;
  }

  /** Direct code runs from now until `frame` is set. */
  leaveFrames(hll: Hll): void {
    this.holder.frame = null;
    this.framelessHll = hll;
  }

  renewFrameHolder(): void {
    this.holder = new FrameHolder(this.holder.frame, this.holder.unshared);
  }

  /** Calls into PIR from a built-in, in a nested run loop. The frame that it gives holds the results. */
  call(callee: Pmc, signature: Signature, values: Value[]): Frame {
    const count = signature.plainCount;
    if (count > SHORT_COUNT) return this.loops.call(callee, signature, values, null, null, null);
    const first = count > 0 ? values[0] : null;
    const second = count > 1 ? values[1] : null;
    return this.loops.call(callee, signature, null, first, second, count > 2 ? values[2] : null);
  }

  /** As `call`, giving the first result in the type asked for. */
  callFor<Type extends RegisterType>(
    type: Type,
    callee: Pmc,
    signature: Signature,
    values: Value[],
  ): ValueOf[Type] {
    const { signature: returned, passed, first } = this.call(callee, signature, values);
    if (returned.positionalCount === 0) return defaultValue(type) as ValueOf[Type];
    return convert(passed === null ? first : passed[0], returned.types[0], type);
  }

  /** An instance of a built-in type, with `init` run. */
  newPmc(typeName: string): Pmc {
    const type = this.types.find(typeName);
    if (type === undefined) throw new ParrotError(ExceptionType.NoClass, `Class '${typeName}' not found`);
    const pmc = type.create();
    pmc.init();
    return pmc;
  }

  /** As `newPmc`, but of the type that the running code's language has put in its place. */
  newMapped(typeName: string): Pmc {
    return this.instantiateMapped(typeName) ?? this.newPmc(typeName);
  }

  /** As `newMapped`, without finding the type by name: slurpy parameters make very many of these. */
  newArray(): Pmc {
    return this.instantiateMapped('ResizablePMCArray') ?? new ResizablePmcArray();
  }

  newHash(): Pmc {
    return this.instantiateMapped('Hash') ?? new Hash();
  }

  boxInteger(value: Int): Pmc {
    const mapped = this.instantiateMapped('Integer');
    mapped?.setIntegerNative(value);
    return mapped ?? new IntegerPmc(value);
  }

  boxNumber(value: number): Pmc {
    const mapped = this.instantiateMapped('Float');
    mapped?.setNumberNative(value);
    return mapped ?? new FloatPmc(value);
  }

  boxString(value: Str): Pmc {
    const mapped = this.instantiateMapped('String');
    mapped?.setStringNative(value);
    return mapped ?? new StringPmc(value);
  }

  callContext(args: Arguments): Pmc {
    return CallContext.holding(args);
  }

  contextOf(frame: Frame): Pmc {
    return contextOf(frame);
  }

  frameOf(context: Pmc): Frame | null {
    return context instanceof CallContext ? context.frame : null;
  }

  viewOf(unit: LoadedUnit): Pmc {
    return viewOf(unit);
  }

  /** A deep copy of what `freeze` stores of a PMC. */
  copyThroughImage(pmc: Pmc): Pmc {
    return thaw(freeze(pmc));
  }

  integerKey(index: Int): Pmc {
    return new Key('I', index);
  }

  private instantiateMapped(typeName: string): Pmc | undefined {
    if (!this.hlls.hasTypeMaps) return undefined;
    return this.hll.typeMap.get(typeName)?.instantiate(PMCNULL);
  }
}
