// One line of PIR or PASM as data. An older form arrives as its modern statement. Old op
// names are not a matter of syntax: they are instructions like any other. The fields of an operand or an
// operator may be getters, so don't copy one by spreading it.
import type { Diagnostic } from '../source/diagnostic';
import type { Origin } from '../source/origin';
import type {
  Argument,
  Flag,
  Keyed,
  Literal,
  Name,
  Operand,
  Receiver,
  RegisterType,
  StringLiteral,
  SubFlagName,
  Target,
  Value,
} from './operand';

export type * from './operand';

interface Line<Kind extends string> {
  readonly kind: Kind;
  /** Without the labels before it and the comment after it. */
  readonly origin: Origin;
}

/** `.sub`, or the `.emit` of old PIR, which is a sub with an empty name. */
export interface SubStatement extends Line<'sub'> {
  readonly name: Name | StringLiteral;
  readonly flags: readonly Flag<SubFlagName>[];
  /** The line has an error, already reported: the name is a guess and flags may be missing. */
  readonly isBroken: boolean;
}

export type EndStatement = Line<'end'>;

/** PASM's `.pcc_sub :main name:`, which is also a label. */
export interface PccSubStatement extends Line<'pccSub'> {
  readonly name: Name;
  readonly flags: readonly Flag<SubFlagName>[];
}

/** A statement of its own, also when something follows it on the line. */
export interface LabelStatement extends Line<'label'> {
  readonly name: Name;
}

export interface ParamStatement extends Line<'param'>, Receiver<Name> {
  readonly type: RegisterType;
}

export interface LocalStatement extends Line<'local'> {
  readonly type: RegisterType;
  readonly names: readonly Name[];
}

export interface LexStatement extends Line<'lex'> {
  readonly name: StringLiteral;
  readonly target: Target;
}

/** `.const int x = 1` or `.globalconst int x = 1` */
export interface ConstStatement extends Line<'const'> {
  readonly isGlobal: boolean;
  readonly type: RegisterType;
  readonly name: Name;
  readonly value: Literal;
}

/** `.const 'Sub' x = 'name'` */
export interface PmcConstStatement extends Line<'pmcConst'> {
  readonly typeName: StringLiteral;
  readonly target: Target;
  readonly value: StringLiteral;
}

export interface NamespaceStatement extends Line<'namespace'> {
  readonly path: readonly StringLiteral[];
}

/** The library in the old `.HLL 'name', 'library'` follows as a `loadlib` statement. */
export interface HllStatement extends Line<'hll'> {
  readonly name: StringLiteral;
}

/** The old `.HLL_map 'Integer' = 'MyInteger'`. */
export interface HllMapStatement extends Line<'hllMap'> {
  readonly coreType: StringLiteral;
  readonly hllType: StringLiteral;
}

/** The old `.pragma n_operators 1`. */
export interface PragmaStatement extends Line<'pragma'> {
  readonly name: Name;
  readonly value: Literal;
}

export interface LoadlibStatement extends Line<'loadlib'> {
  readonly name: StringLiteral;
}

/** `.file` and `.line` arrive as annotations too. */
export interface AnnotateStatement extends Line<'annotate'> {
  readonly key: StringLiteral;
  readonly value: Literal;
}

/** `op a, b`, or `result = op a, b`. */
export interface InstructionStatement extends Line<'instruction'> {
  readonly result: Target | undefined;
  readonly op: Name;
  readonly operands: readonly Operand[];
  /** What `a = b -1` means if analysis finds that `b` is a variable, and not an op such as `abs`. */
  readonly asArithmetic?: { readonly statement: BinaryStatement; readonly warning: Diagnostic };
}

/**
 * `a = b`, `a = b[k]` or `a[k] = b`; never keyed on both sides. Only analysis can tell that the name in
 * `a = getinterp`, `a = null` or `a = new ['Hash']` is an op.
 */
export interface AssignStatement extends Line<'assign'> {
  readonly target: Target | Keyed;
  readonly value: Value | Keyed;
}

export interface Operator {
  /** As written: `+`, `+=`, `.=`, `<`. */
  readonly text: string;
  /** The op that it stands for: `add`, `concat`; `islt` in an expression and `lt` in a condition. */
  readonly op: string;
  readonly origin: Origin;
}

/** `a = -b` */
export interface UnaryStatement extends Line<'unary'> {
  readonly target: Target;
  readonly operator: Operator;
  readonly operand: Value;
}

/** `a = b + c` */
export interface BinaryStatement extends Line<'binary'> {
  readonly target: Target;
  readonly left: Value;
  readonly operator: Operator;
  readonly right: Value;
}

/** `a += b` */
export interface CompoundStatement extends Line<'compound'> {
  readonly target: Target;
  readonly operator: Operator;
  readonly value: Value;
}

export interface GotoStatement extends Line<'goto'> {
  readonly label: Name;
}

export type Condition =
  | { readonly kind: 'truth' | 'null'; readonly value: Value }
  | { readonly kind: 'comparison'; readonly left: Value; readonly operator: Operator; readonly right: Value };

/** `if` or `unless`. In PASM these are instructions. */
export interface ConditionalStatement extends Line<'conditional'> {
  readonly isUnless: boolean;
  readonly condition: Condition;
  readonly label: Name;
}

/** `f(a)`, `x = f(a)`, `(x, y) = object.'m'(a)` or `.tailcall f(a)`. */
export interface CallStatement extends Line<'call'> {
  readonly isTail: boolean;
  readonly results: readonly Receiver[];
  readonly invocant: Target | undefined;
  readonly callee: Target | StringLiteral;
  readonly args: readonly Argument[];
}

/** `.return (a, b)` or `.yield (a, b)` */
export interface ReturnStatement extends Line<'return' | 'yield'> {
  readonly values: readonly Argument[];
}

export interface GetResultsStatement extends Line<'getResults'> {
  readonly results: readonly Receiver[];
}

/** The first or last line of a long call, return or yield. Analysis checks the order of the lines. */
export type BlockStatement = Line<
  'beginCall' | 'endCall' | 'beginReturn' | 'endReturn' | 'beginYield' | 'endYield'
>;

export interface SetValueStatement extends Line<'setArg' | 'setReturn' | 'setYield'> {
  readonly argument: Argument;
}

export interface InvocantStatement extends Line<'invocant'> {
  readonly value: Value;
}

/** `.call sub` or `.call sub, continuation` in a long call. */
export interface LongCallStatement extends Line<'longCall'> {
  readonly callee: Value;
  readonly continuation: Value | undefined;
}

export interface GetResultStatement extends Line<'getResult'> {
  readonly result: Receiver;
}

/** A line whose error is already reported. It keeps enough information to prevent cascading errors. */
export interface BrokenStatement extends Line<'broken'> {
  /** The directive that starts it, with any misspelling corrected: `.local`, `.param`, `.end_call`. */
  readonly directive: string | undefined;
  /** The names that it seems to declare, with their type where that is known. */
  readonly declares: readonly { readonly name: Name; readonly type: RegisterType | undefined }[];
  /** Every word and register on it, any of which it may read, write, jump to or define as a label. */
  readonly mentions: readonly Target[];
}

/** Stands where an include's text is not known. */
export type GapStatement = Line<'gap'>;

export type Statement =
  | GapStatement
  | SubStatement
  | EndStatement
  | PccSubStatement
  | LabelStatement
  | ParamStatement
  | LocalStatement
  | LexStatement
  | ConstStatement
  | PmcConstStatement
  | NamespaceStatement
  | HllStatement
  | HllMapStatement
  | PragmaStatement
  | LoadlibStatement
  | AnnotateStatement
  | InstructionStatement
  | AssignStatement
  | UnaryStatement
  | BinaryStatement
  | CompoundStatement
  | GotoStatement
  | ConditionalStatement
  | CallStatement
  | ReturnStatement
  | GetResultsStatement
  | BlockStatement
  | SetValueStatement
  | InvocantStatement
  | LongCallStatement
  | GetResultStatement
  | BrokenStatement;

/** What stands in a sub or between subs, once `.sub` and `.end` are paired. */
export type BodyStatement = Exclude<Statement, SubStatement | EndStatement>;
