// The ways to implement an op. The tables in ../ops are keyed by `OpForm.id`.
import type { Operand } from '../../unit/operand';
import type { Operation } from '../../unit/unit';
import type { Routine } from '../code/routine';
import type { Frame } from '../frame';
import type { Vtable } from '../pmc/vtable';
import { vtableSlots } from '../pmc/vtable-slots';
import { integerOfCode } from '../values/truth';

/** Returns a name by which generated code can refer to a value. A program's text is never spliced in as source. */
export type Use = (value: unknown) => string;

/** Like `Use`, for a value that is created for each instruction, such as an inline cache. */
export type Own = (make: (routine: Routine) => unknown) => string;

/**
 * Builds JavaScript from the operands that the op reads, in order. Each is a name or a literal, and
 * may be repeated. The code can use the frame `f` and the scratch variable `t`.
 */
export type Template = (inputs: string[], use: Use) => string;

export interface OpSite {
  readonly instruction: Operation;
  /** The instruction's index in its routine. */
  readonly index: number;
  readonly routine: Routine;
  /** The basic block that contains the instruction. `end` is exclusive. */
  readonly block: { readonly start: number; readonly end: number };
  readonly inputs: string[];
  /** The registers that the instruction writes, as assignment targets. */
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
   * The emitted code depends only on the op variant and the types of any key's parts. Everything else comes through
   * `inputs`, `outputs`, `operand` and `own`, so packed code can share one template between instructions.
   */
  readonly isUniform?: boolean;
  /** A variant that computes only the low 32 bits of the result, from those of the inputs. See narrowing.ts. */
  readonly narrow?: Template;
  /** The op cannot throw or call back into PIR, so the frame's `pc` need not be up to date. */
  readonly isPure?: boolean;
  /** The op emits `site.locate` itself on the paths that can throw, so its fast path stores no `pc`. */
  readonly locatesItself?: boolean;
  /** The op reads its label as a code address, and does not branch to it. */
  readonly takesAddress?: boolean;
  /** The op starts a task and is no `transfer`, so the code around it must give way to tasks from the first. */
  readonly startsTask?: boolean;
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

/** An expression inlined at each use, so that V8 collects separate type feedback for each instruction. */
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

/** Converts an Int to a float. V8 compiles `Number(x)` as a real call unless it knows that `x` is a number. */
export function intAsNumber(input: string, use: Use): string {
  return /^\d+$/.test(input) ? input : `(typeof ${input} === 'number' ? ${input} : ${use(Number)}(${input}))`;
}
