import { operationOf } from '../../../unit/unit';
import { packPassing } from './packing-calls';
import type { Places } from './places';
import { follow } from './recipe';
import { recipeFor } from './recipe-book';

/** Packs the instruction with an index at an address. */
export function pack(index: number, places: Places, at: number): void {
  const { routine } = places;
  const operation = operationOf(routine.compiled, index);
  const { operands } = operation;
  const hasSignature = operands.length > 0 && operands[0].kind === 'signature';
  if (hasSignature && packPassing(operation, index, places, at)) return;
  follow(recipeFor(operation, index, routine), operands, places, at);
}
