// What the statements of a sub do, with every name resolved and every op chosen.
import type { OpVariant } from '../opcodes/op';
import type { Origin } from '../source/origin';
import type { ArgumentFlagName, Literal, ReceiverFlagName, StringLiteral } from '../syntax/statement';
import type { Label, SubReference, Variable } from './symbols';

/** A named constant is replaced by its value. */
export type Value = Variable | Literal;

/** An `index` follows what it indexes, as in `a[k]`; a `key` stands alone, as in `new ['A']`. */
export interface KeyValue {
  readonly kind: 'index' | 'key';
  readonly parts: readonly Value[];
}

export type OpOperand = Value | KeyValue | Label;

/** An argument, a parameter, a returned value or a result. */
export interface Passed {
  readonly value: Value;
  readonly flags: readonly (ArgumentFlagName | ReceiverFlagName)[];
  readonly name: Value | undefined;
}

interface StepOf<Kind extends string> {
  readonly kind: Kind;
  /** That of the statement. One statement may give several steps, or none. */
  readonly origin: Origin;
}

export interface OpStep extends StepOf<'op'> {
  readonly op: OpVariant;
  readonly operands: readonly OpOperand[];
  /** The op that the statement asks for, where another is chosen: `if 1 goto a` is a `branch`. */
  readonly writtenName?: string;
  /** The op's name or operator as written. */
  readonly nameOrigin: Origin;
}

/** `set_args`, `get_params`, `set_returns` or `get_results` written as an op. */
export interface SignatureStep extends StepOf<'signature'> {
  readonly op: OpVariant;
  readonly flags: readonly number[];
  readonly values: readonly (Value | KeyValue)[];
}

export interface LabelStep extends StepOf<'label'> {
  readonly label: Label;
}

export interface AnnotateStep extends StepOf<'annotate'> {
  readonly key: string;
  readonly value: Literal;
}

export interface PmcConstantStep extends StepOf<'pmcConstant'> {
  readonly target: Variable;
  readonly typeName: string;
  readonly initializer: StringLiteral;
  /** For a constant that is a sub. */
  readonly sub: SubReference | undefined;
}

export interface CallStep extends StepOf<'call'> {
  /** With an invocant, the method or its name. */
  readonly callee: Value | SubReference;
  readonly invocant: Value | undefined;
  readonly continuation: Value | undefined;
  readonly args: readonly Passed[];
  readonly results: readonly Passed[];
  readonly isTail: boolean;
}

/** `parameters` is a run of `.param` lines, with `self` first in a method. */
export interface PassingStep extends StepOf<'parameters' | 'results' | 'return' | 'yield'> {
  readonly values: readonly Passed[];
}

export type Step =
  OpStep | SignatureStep | LabelStep | AnnotateStep | PmcConstantStep | CallStep | PassingStep;
