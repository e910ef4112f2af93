import type { UnitLoader } from '../unit/loader';
import type { RegisterType } from '../unit/operand';
import { type Arguments, Signature } from './calls/signature';
import { CountCheck } from './calls/parameters';
import { AddressSpace } from './code/addresses';
import type { LoadedUnit } from './code/loaded-unit';
import { startingSub } from './code/starting-sub';
import type { Routine } from './code/routine';
import { withInterpreter } from './current';
import { type DebugHook, idleHook } from './debug-hook';
import { ExceptionType, needFrame, ParrotError } from './errors';
import { callChain, Frame } from './frame';
import { freeze } from './freeze/freeze';
import { thaw } from './freeze/thaw';
import { type Hll, HllRegistry } from './hll';
import type { Host } from './host/host';
import { intercepted } from './host/intercept';
import { MemoryWatch } from './memory-watch';
import { GLOBAL_CANDIDATES } from './multi/operators';
import { findOp } from './ops';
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
import type { Sampler } from './profiling/sampler';
import { Scheduler } from './tasks/scheduler';
import type { Task } from './tasks/task';
import { type CompilePolicy, POLICIES, type Tier } from './tiers';
import type { Int } from './values/int';
import type { Str } from './values/string';
import { convert, defaultValue, type Value, type ValueOf } from './values/value';

export interface InterpreterOptions {
  readonly host: Host;
  readonly loader: UnitLoader;
  readonly debugHook?: DebugHook;
  /** Profiles the run. */
  readonly sampler?: Sampler;
  /** `auto`, when left out. */
  readonly tier?: Tier;
  /** Varies the switches between tasks, in the same way for the same number. */
  readonly scheduleSeed?: number;
  /** Overrides parts of the tier's policy. */
  readonly compilePolicy?: Partial<CompilePolicy>;
}

const DEFAULT_RECURSION_LIMIT = 1000;

/** All the state of one program, and the services that its PMCs and ops share. Use it inside `withInterpreter`. */
export class Interpreter {
  readonly host: Host;
  readonly loader: UnitLoader;
  readonly debugHook: DebugHook | undefined;
  /** Set once subs are to run as debug code, which can stop anywhere: for a debugger, or for tasks. */
  codeHook: DebugHook | undefined;
  readonly sampler: Sampler | undefined;
  readonly compilePolicy: CompilePolicy;
  readonly nullPmc = PMCNULL;
  /** Some ops compile and load code, so the code generator reaches them here rather than importing them. */
  readonly findOp = findOp;
  readonly types = new TypeRegistry();
  readonly addresses = new AddressSpace();
  readonly memory = new MemoryWatch();
  /** The state that other modules keep through `perInterpreter`. */
  readonly parts: unknown[] = [];
  recursionLimit = DEFAULT_RECURSION_LIMIT;
  isInDirectCode = false;
  // These are made of PMCs, which need the interpreter to be running: see `setUp`.
  rootNamespace!: NameSpace;
  hlls!: HllRegistry;
  /** What a Sub has before it is given code. */
  emptyRoutine!: Routine;
  scheduler!: Scheduler;
  /** The task that is running. */
  task!: Task;

  /** `start` is the first thing that its task does, as in `Task`. */
  constructor(options: InterpreterOptions, start: (end: Frame) => Frame) {
    const { tier = 'auto', sampler } = options;
    this.sampler = sampler;
    this.host = intercepted(options.host, (method, perform) => {
      this.leaveDirectCode();
      return sampler === undefined ? perform() : sampler.callHost(method, perform);
    });
    this.loader = options.loader;
    this.debugHook = options.debugHook ?? (tier === 'debug' ? idleHook() : undefined);
    this.codeHook = this.debugHook;
    this.compilePolicy = { ...POLICIES[tier], ...options.compilePolicy };
    withInterpreter(this, () => this.setUp(start, options.scheduleSeed));
  }

  private setUp(start: (end: Frame) => Frame, seed: number | undefined): void {
    this.rootNamespace = new NameSpace();
    this.hlls = new HllRegistry(this.rootNamespace);
    this.rootNamespace.ensureChild(GLOBAL_CANDIDATES);
    this.types.installCoreTypes();
    const sub = startingSub(this.hlls.parrot);
    this.emptyRoutine = sub.routine;
    // The zeros tell V8 that these fields hold integers too. Learning that later would deoptimise the code for calls.
    const base = new Frame(() => null, sub, sub.routine, null, Signature.empty, [], 0, 0, 0);
    base.ensureExtras().isNative = true;
    base.errorFlags = CountCheck.parameters;
    this.scheduler = new Scheduler(base, start, seed);
    this.task = this.scheduler.main;
  }

  /** Moves every sub to debug code: new calls at once, and the running frames when they next resume. */
  useSlicedCode(): void {
    if (this.codeHook !== undefined) return;
    this.codeHook = idleHook();
    for (const routine of this.addresses.routines) routine.useSlicedCode();
    for (const frame of callChain(this.frame)) frame.routine.moveToSlicedCode(frame);
  }

  /** The frame that is running. Under direct code, it is that of the outermost call. */
  get frame(): Frame {
    return this.task.frame;
  }

  /** The language of the code that is running. Direct code calls only subs of its own language. */
  get hll(): Hll {
    return this.task.frame.routine.hll;
  }

  /** Call this before anything that direct code must not do. It aborts any direct code, which reruns with frames. */
  leaveDirectCode(): void {
    if (this.isInDirectCode) needFrame();
  }

  /** Calls into PIR from a built-in, in a nested run loop. The frame that it gives holds the results. */
  call(callee: Pmc, signature: Signature, values: Value[]): Frame {
    this.leaveDirectCode();
    return this.task.call(callee, signature, values);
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
