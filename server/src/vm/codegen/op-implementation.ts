// The ways to implement an op. The tables in ../ops are keyed by `OpForm.id`.
import type { Operand } from '../../unit/operand';
import type { Operation } from '../../unit/unit';
import type { Routine } from '../code/routine';
import type { Frame } from '../frame';
import type { Vtable } from '../pmc/vtable';
import { vtableSlots } from '../pmc/vtable-slots';
import { integerOfCode } from '../values/truth';

/** Gives generated code a name for any JavaScript value. This is the only way in for a program's text. */
export type Use = (value: unknown) => string;

/** As `Use`, for a value that each instruction has one of, such as a cache. */
export type Own = (make: (routine: Routine) => unknown) => string;

/**
 * Builds JavaScript from the operands that the op reads, in order. Each is a name or a literal, and
 * may be repeated. The code can use the frame `f` and the scratch variable `t`.
 */
export type Template = (inputs: string[], use: Use) => string;

export interface OpSite {
  readonly instruction: Operation;
  /** Of the instruction in its routine. */
  readonly index: number;
  readonly routine: Routine;
  /** The run of instructions that it is in, which is entered only at its start. `end` is exclusive. */
  readonly block: { readonly start: number; readonly end: number };
  readonly inputs: string[];
  /** The registers that it writes, as things to assign to. */
  readonly outputs: string[];
  readonly use: Use;
  readonly own: Own;
  /** Gives the code for a part of an operand. */
  readonly operand: (operand: Operand) => string;
  /** The statement that brings the frame's `pc` up to date, for an op that `locatesItself`. */
  readonly locate: string;
}

export interface OpDefinition {
  /**
   * - `expression`: its value goes to the operand that is written, or says whether to take the label.
   * - `statement`: does its own assigning.
   * - `transfer`: its value is the next frame to run; the op is the last that this activation runs.
   */
  readonly kind: 'expression' | 'statement' | 'transfer';
  readonly emit: (site: OpSite) => string;
  /**
   * Its code depends only on the op's variant and on the types in its key. All else that differs between
   * instructions comes from `inputs`, `outputs`, `operand` and `own`, so packed code writes it once for all.
   */
  readonly isUniform?: boolean;
  /** Gives just the low 32 bits of its integer result, from those of its inputs. See narrowing.ts. */
  readonly narrow?: Template;
  /** It cannot throw or call back, so the frame's `pc` need not be up to date. */
  readonly isPure?: boolean;
  /** It can throw, but runs its site's `locate` first, so its usual path stores no `pc`. */
  readonly locatesItself?: boolean;
  /** Its label is an input, as a code address, and not a place to branch to. */
  readonly takesAddress?: boolean;
}

/** A plain function is called with the operands that the op reads, as an `expression`. */
export type OpImplementation = OpDefinition | ((...inputs: never[]) => unknown);

export type OpTable = Readonly<Record<string, OpImplementation>>;

export function definitionOf(implementation: OpImplementation): OpDefinition {
  if (typeof implementation !== 'function') return implementation;
  return inline((inputs, use) => `${use(implementation)}(${inputs.join(', ')})`);
}

/** An expression that `isUniform`. */
export function uniform(emit: OpDefinition['emit']): OpDefinition {
  return { kind: 'expression', emit, isUniform: true };
}

/** An expression written into each place that uses it, so that V8 learns the types of each place. */
export function inline(template: Template): OpDefinition {
  return uniform(({ inputs, use }) => template(inputs, use));
}

/** As `inline`, for an expression that cannot throw. */
export function pure(template: Template): OpDefinition {
  return { ...inline(template), isPure: true };
}

/** For a function that cannot throw. */
export function infallible(implementation: OpImplementation): OpDefinition {
  return { ...definitionOf(implementation), isPure: true };
}

/** Calls a vtable entry of the first input with the others. A `Truth` is stored as an integer. */
export function vtable(method: keyof Vtable): OpDefinition {
  return uniform(({ inputs: [self, ...rest], outputs }) => {
    const call = `${self}.${method}(${rest.join(', ')})`;
    const givesBoolean = vtableSlots.some((slot) => slot.method === method && slot.result === 'B');
    return givesBoolean && outputs.length > 0 ? integerOfCode(call) : call;
  });
}

/** For an op that writes several registers: the function returns an array of their values. */
export function multipleResults(body: (...inputs: never[]) => readonly unknown[]): OpDefinition {
  return {
    kind: 'statement',
    emit: ({ inputs, outputs, use }) => `[${outputs.join(', ')}] = ${use(body)}(${inputs.join(', ')});`,
  };
}

/** An op that passes control on. The frame's `pc` is already at the next instruction. */
export function transfer(body: (frame: Frame, ...inputs: never[]) => Frame): OpDefinition {
  return { kind: 'transfer', emit: ({ inputs, use }) => `${use(body)}(${['f', ...inputs].join(', ')})` };
}

export function takingAddress(implementation: OpImplementation): OpDefinition {
  return { ...definitionOf(implementation), takesAddress: true };
}

/** V8 makes a call of `Number(x)` unless it already knows that `x` is a number. */
export function intAsNumber(input: string, use: Use): string {
  return /^\d+$/.test(input) ? input : `(typeof ${input} === 'number' ? ${input} : ${use(Number)}(${input}))`;
}
