// A template is a generated function that runs an instruction which the interpreter loop has no case for. Operands come
// from the instruction's fields, so instructions with the same code share one function, which V8 optimises once.
import type { OpForm } from '../../../opcodes/op';
import type { Arguments } from '../../calls/signature';
import { perInterpreter } from '../../current';
import type { Frame } from '../../frame';
import type { Value } from '../../values/value';
import type { Passing } from './calling';
import { Kind } from './instruction';
import { directCountOf, type Field, Recipe } from './recipe';
import { packedStore } from './store';
import { type Statement, variableName } from './template-writer';

/**
 * Runs one instruction. `set_args` and `set_returns` return the values to pass. Any other op returns the next frame to
 * run, the index of the instruction to branch to, or undefined to fall through.
 */
export type Template = (
  frame: Frame,
  registers: Value[],
  a: number,
  b: number,
  c: number,
  passing: Passing,
) => Arguments | Frame | number | undefined;

/** Template numbers by op, then by source code. Ops never share a template, so each gets its own type feedback. */
const templateNumbers = perInterpreter(() => new Map<OpForm, Map<string, number>>());

const FIELDS = ['a', 'b', 'c'];

function declarationOf(field: Field, index: number, fields: readonly Field[]): string {
  const name = variableName(field, index);
  const directCount = directCountOf(fields);
  if (index >= directCount) return `${name} = table[c + ${index - directCount}]`;
  return `${name} = ${field.isNumber ? FIELDS[index] : `table[${FIELDS[index]}]`}`;
}

function compile({ id }: OpForm, { code, fields, shared }: Statement): Template {
  const locals = ['t', 's', 'v', ...fields.map(declarationOf)].join(', ');
  const source = `'use strict'; return (function op_${id}(f, r, a, b, c, passing) { let ${locals}; ${code} });`;
  const make = new Function('store', 'table', ...shared.keys(), source) as (...values: unknown[]) => Template;
  return make(packedStore(), packedStore().table, ...shared.values());
}

export function templateRecipe(form: OpForm, statement: Statement): Recipe {
  const numbersByCode = templateNumbers();
  let known = numbersByCode.get(form);
  if (known === undefined) numbersByCode.set(form, (known = new Map<string, number>()));
  const key = `${statement.fields.length} ${statement.code}`;
  let number = known.get(key);
  if (number === undefined)
    known.set(key, (number = packedStore().templates.push(compile(form, statement)) - 1));
  return new Recipe(Kind.General, statement.fields, number);
}
