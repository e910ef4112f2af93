// The compiled form of a program. It holds op-level instructions only, as bytecode does: a call
// is `set_args`, `invokecc` and `get_results`, and a `.param` list is one `get_params`.
import type { OpVariant } from '../opcodes/op';
import type { Origin, SourceFile } from '../source/origin';
import type { Constant, Operand, Register, RegisterType, StringConstant } from './operand';
import type { UnitPackfile } from './packfile';

export type { Origin, SourceFile } from '../source/origin';

export interface Unit {
  readonly file: SourceFile;
  /** In source order. A PASM file has one for each `.pcc_sub`, and one for code before the first. */
  readonly subs: readonly CompiledSub[];
  /** The names given to `.loadlib`. */
  readonly libraries: readonly string[];
  /** In PASM, a sub may use another's labels. Then all of them count the same registers. */
  readonly sharesLabels: boolean;
  /** From the old `.HLL_map`, in source order. */
  readonly hllMaps?: readonly HllMap[];
  /** Set for a unit that was read from bytecode. */
  readonly readFrom?: UnitPackfile;
}

/** In code of `hll`, `hllType` is made wherever Parrot would make a `coreType`. */
export interface HllMap {
  readonly hll: string;
  readonly coreType: string;
  readonly hllType: string;
  readonly origin: Origin;
}

export type SubFlag = 'main' | 'load' | 'init' | 'immediate' | 'postcomp' | 'anon' | 'lex';

/** One parameter type of a `:multi`: a native type, `_`, a class name, or a keyed class name. */
export type MultiType =
  | { readonly kind: 'native'; readonly type: RegisterType }
  | { readonly kind: 'any' }
  | { readonly kind: 'class'; readonly path: readonly string[]; readonly keyed: boolean };

export interface CompiledSub {
  readonly name: StringConstant;
  /** `:subid`, or else the name. */
  readonly id: string;
  /** As written after `.HLL`; `parrot` when there is none. */
  readonly hll: string;
  readonly namespace: readonly StringConstant[];
  readonly flags: ReadonlySet<SubFlag>;
  /** It has the flag `main` as the first sub of a bytecode file, which does not say whether its source had it. */
  readonly isMainByDefault?: boolean;
  readonly tags: readonly string[];
  /** These three are set by `:method`, `:vtable` and `:nsentry`: to their argument, or else the name. */
  readonly methodName?: string;
  readonly vtableName?: string;
  readonly namespaceEntry?: string;
  readonly multi?: readonly MultiType[];
  readonly instanceOf?: string;
  /** The index in `Unit.subs` of the `:outer` sub. */
  readonly outer?: number;
  /** The `:outer` name, when this unit has no such sub and it must be found at load time. */
  readonly outerName?: string;
  /** The registers of each type are numbered from 0, without gaps in PIR and as written in PASM. */
  readonly registerCounts: Readonly<Record<RegisterType, number>>;
  readonly variables: readonly Variable[];
  readonly lexicals: readonly Lexical[];
  /** It has a `yield`. */
  readonly isCoroutine: boolean;
  readonly instructionCount: number;
  /**
   * Control never runs past the last one. Those of bytecode are decoded on first use, so leave them
   * alone until the sub is needed, and don't copy a sub by spreading it.
   */
  readonly instructions: readonly Instruction[];
  /** Gives one of `instructions` without decoding the others. */
  operationAt?(index: number): Operation;
  readonly labels: readonly Label[];
  /** The `.sub` line. */
  readonly origin: Origin;
}

/** What the source calls a register: a parameter's or local's name, or `$P0`. */
export interface Variable {
  readonly name: string;
  readonly kind: 'parameter' | 'local' | 'register';
  readonly register: Register;
}

export interface Lexical {
  readonly name: string;
  readonly register: Register;
}

export interface Label {
  readonly name: string;
  readonly target: number;
}

/** The `.annotate` values in force. Instructions share one map until the next `.annotate`. */
export type Annotations = ReadonlyMap<string, Constant>;

/** What an instruction does. */
export interface Operation {
  readonly op: OpVariant;
  /** One for each parameter of the op; the four signature ops have their values after these. */
  readonly operands: readonly Operand[];
  /** Set if this stands in for an instruction of bytecode that can't be decoded: the report that it dies with. */
  readonly damage?: string;
}

export interface Instruction extends Operation {
  /** The instructions of one statement share one object. */
  readonly origin: Origin;
  readonly annotations: Annotations;
}

export function operationOf(sub: CompiledSub, index: number): Operation {
  return sub.operationAt?.(index) ?? sub.instructions[index];
}
