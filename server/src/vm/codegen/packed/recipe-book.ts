// Picks the recipe for an instruction. The commonest ops have a kind of their own, and all others a template.
import type { OperandType, OpVariant } from '../../../opcodes/op';
import type { KeyOperand, Operand } from '../../../unit/operand';
import type { Operation } from '../../../unit/unit';
import type { Routine } from '../../code/routine';
import { perInterpreter } from '../../current';
import { COMMON_OPS, isSmallInteger } from './common-ops';
import type { Recipe } from './recipe';
import { writeStatement } from './template-writer';
import { templateRecipe } from './templates';

/** Cached recipes, by op variant and then by operand shape (see `shapeOf`). */
const recipeBook = perInterpreter(() => new Map<OpVariant, Map<string, Recipe>>());

function shapeOfKey({ parts }: KeyOperand): string {
  let shape = 'key';
  for (const part of parts) shape += part.kind === 'register' ? part.type : part.kind;
  return shape;
}

/** One operand's part of the shape. Empty if it is the usual kind of constant for the parameter's type. */
function shapeOfOperand(operand: Operand, type: OperandType | undefined): string {
  switch (operand.kind) {
    case 'int':
      return (type === 'INT' || type === 'INTKEY') && isSmallInteger(operand) ? '' : 'int';
    case 'string':
      return type === 'STR' ? '' : 'string';
    case 'label':
      return operand.sub !== undefined ? 'elsewhere' : type === 'LABEL' ? '' : 'label';
    case 'key':
      return shapeOfKey(operand);
    default:
      return operand.kind;
  }
}

/** The cache key of a recipe: everything that it may depend on besides the op variant. */
function shapeOf({ op, operands }: Operation, { compiled }: Routine): string {
  // `returncc` needs a different recipe in a coroutine.
  if (operands.length === 0) return compiled.isCoroutine ? 'coroutine' : '';
  let shape = '';
  for (let position = 0; position < operands.length; position++) {
    const operand = operands[position];
    if (operand.kind === 'register') continue;
    const own = shapeOfOperand(operand, op.form.parameters[position]?.type);
    if (own !== '') shape += position + own;
  }
  return shape;
}

export function recipeFor(operation: Operation, index: number, routine: Routine): Recipe {
  const { op, operands } = operation;
  const shape = shapeOf(operation, routine);
  const recipes = recipeBook();
  let recipe = recipes.get(op)?.get(shape);
  if (recipe !== undefined) return recipe;
  recipe = COMMON_OPS.get(op.form.id)?.(operands, routine);
  if (recipe === undefined) {
    const statement = writeStatement(operation, index, routine);
    recipe = templateRecipe(op.form, statement);
    if (!statement.isUniform) return recipe;
  }
  recipes.set(op, (recipes.get(op) ?? new Map<string, Recipe>()).set(shape, recipe));
  return recipe;
}
