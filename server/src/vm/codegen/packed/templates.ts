// Runs an instruction that has no kind of its own. What differs between instructions is in their fields, so those
// with the same statement share one function, which V8 compiles and optimises once.
import type { OpForm, OpVariant } from '../../../opcodes/op';
import type { Operand } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import type { Arguments } from '../../calls/signature';
import type { Frame } from '../../frame';
import type { Value } from '../../values/value';
import type { Passing } from './calling';
import { Kind, NONE, type Packed, packed } from './instruction';
import type { Places } from './places';
import { addEntry, fieldA, fieldB, fieldC, table } from './store';
import { type Statement, type Variable, writeStatement } from './template-writer';

/**
 * One that passes values gives them. Any other gives the frame to run next, or the instruction to branch to, or
 * nothing to go on.
 */
type Template = (
  registers: Value[],
  address: number,
  passing: Passing,
) => Arguments | Frame | number | undefined;

/** By their numbers. */
export const templates: Template[] = [];

/** By op too, so that each has V8's type feedback to itself. */
const numbersByCode = new Map<OpForm, Map<string, number>>();

interface Recipe {
  readonly number: number;
  readonly variables: readonly Variable[];
}

/** For the uniform ops, by `shapeOf` their operands. */
const recipes = new Map<OpVariant, Map<string, Recipe>>();

const FIELDS = ['a[at]', 'b[at]', 'c[at]'];

/** A field holds a number, or the place of a value. Of too many variables, all from the third on lie at place `c`. */
function declarationOf({ name, isNumber }: Variable, index: number, { length }: readonly Variable[]): string {
  if (index >= 2 && length > FIELDS.length) return `${name} = table[c[at] + ${index - 2}]`;
  return `${name} = ${isNumber ? FIELDS[index] : `table[${FIELDS[index]}]`}`;
}

function compile({ id }: OpForm, { code, variables, shared }: Statement): Template {
  const locals = ['t', 's', 'v', ...variables.map(declarationOf)].join(', ');
  const source = `'use strict'; return (function op_${id}(r, at, passing) { let ${locals}; ${code} });`;
  const make = new Function('table', 'a', 'b', 'c', ...shared.keys(), source) as (
    ...values: unknown[]
  ) => Template;
  return make(table, fieldA, fieldB, fieldC, ...shared.values());
}

function mapFor<Key, Value>(maps: Map<Key, Map<string, Value>>, key: Key): Map<string, Value> {
  let map = maps.get(key);
  if (map === undefined) maps.set(key, (map = new Map<string, Value>()));
  return map;
}

function numberOf(form: OpForm, statement: Statement): number {
  const known = mapFor(numbersByCode, form);
  const key = `${statement.variables.length} ${statement.code}`;
  let number = known.get(key);
  if (number === undefined) known.set(key, (number = templates.push(compile(form, statement)) - 1));
  return number;
}

/** What an op's variant does not say of its operands. */
function shapeOf(operands: readonly Operand[]): string {
  let shape = '';
  for (let position = 0; position < operands.length; position++) {
    const operand = operands[position];
    if (operand.kind === 'label' && operand.sub !== undefined) shape += `${position}elsewhere`;
    if (operand.kind !== 'key') continue;
    shape += position;
    for (const part of operand.parts) shape += part.kind === 'register' ? part.type : part.kind;
  }
  return shape;
}

function recipeFor(operation: Operation, index: number, places: Places): Recipe {
  const known = mapFor(recipes, operation.op);
  const shape = shapeOf(operation.operands);
  let recipe = known.get(shape);
  if (recipe === undefined) {
    const statement = writeStatement(operation, index, places);
    recipe = { number: numberOf(operation.op.form, statement), variables: statement.variables };
    if (statement.isUniform) known.set(shape, recipe);
  }
  return recipe;
}

function fieldFor(
  variables: readonly Variable[],
  index: number,
  operands: readonly Operand[],
  places: Places,
): number {
  if (index >= variables.length) return NONE;
  const variable = variables[index];
  const value = variable.valueFor(operands, places);
  return variable.isNumber ? (value as number) : addEntry(value);
}

export function packAsTemplate(operation: Operation, index: number, places: Places): Packed {
  const { operands } = operation;
  const { number, variables } = recipeFor(operation, index, places);
  const a = fieldFor(variables, 0, operands, places);
  const b = fieldFor(variables, 1, operands, places);
  if (variables.length <= FIELDS.length)
    return packed(Kind.General, a, b, fieldFor(variables, 2, operands, places), number);
  const others = variables.slice(2).map(({ valueFor }) => valueFor(operands, places));
  const c = table.length;
  others.forEach(addEntry);
  return packed(Kind.General, a, b, c, number);
}
