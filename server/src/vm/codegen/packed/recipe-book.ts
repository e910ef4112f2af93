// Picks the recipe for an instruction. The commonest ops have a kind of their own, and all others a template.
import type { OpVariant } from '../../../opcodes/op';
import type { Operation } from '../../../unit/unit';
import type { Routine } from '../../code/routine';
import { COMMON_OPS, isSmallInteger } from './common-ops';
import type { Recipe } from './recipe';
import { writeStatement } from './template-writer';
import { templateRecipe } from './templates';

/** Those for operands with no shape, as nearly all are. */
const usualRecipes = new Map<OpVariant, Recipe>();
const shapedRecipes = new Map<OpVariant, Map<string, Recipe>>();

/** All that a recipe may depend on, and that the op's variant does not say. */
function shapeOf({ op, operands }: Operation, { compiled }: Routine): string {
  if (operands.length === 0) return compiled.isCoroutine ? 'coroutine' : '';
  let shape = '';
  for (let position = 0; position < operands.length; position++) {
    const operand = operands[position];
    if (operand.kind === 'register') continue;
    if (
      operand.kind === 'int' &&
      (!isSmallInteger(operand) || op.form.parameters[position]?.type === 'LABEL')
    )
      shape += `${position}unusual`;
    if (operand.kind === 'label' && operand.sub !== undefined) shape += `${position}elsewhere`;
    if (operand.kind !== 'key') continue;
    shape += position;
    for (const part of operand.parts) shape += part.kind === 'register' ? part.type : part.kind;
  }
  return shape;
}

function keep(recipe: Recipe, op: OpVariant, shape: string): void {
  if (shape === '') usualRecipes.set(op, recipe);
  else shapedRecipes.set(op, (shapedRecipes.get(op) ?? new Map<string, Recipe>()).set(shape, recipe));
}

function newRecipe(operation: Operation, index: number, routine: Routine, shape: string): Recipe {
  const { op, operands } = operation;
  let recipe = COMMON_OPS.get(op.form.id)?.(operands, routine);
  if (recipe === undefined) {
    const statement = writeStatement(operation, index, routine);
    recipe = templateRecipe(op.form, statement);
    if (!statement.isUniform) return recipe;
  }
  keep(recipe, op, shape);
  return recipe;
}

export function recipeFor(operation: Operation, index: number, routine: Routine): Recipe {
  const { op } = operation;
  const shape = shapeOf(operation, routine);
  const known = shape === '' ? usualRecipes.get(op) : shapedRecipes.get(op)?.get(shape);
  return known ?? newRecipe(operation, index, routine, shape);
}
