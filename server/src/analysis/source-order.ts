import type { Origin, Position } from '../source/origin';

/** Where the text stands in the expanded program: each include or macro call from the top, then itself. */
function pathOf(origin: Origin): Position[] {
  const path = [origin.range.start];
  for (let step = origin.expansion; step !== undefined; step = step.site.expansion) {
    if (step.standIn) path.push({ line: step.standIn.order, character: 0 });
    path.push(step.site.range.start);
  }
  return path.reverse();
}

/** Orders two origins of one program as the compiler meets them. */
export function compareOrigins(left: Origin, right: Origin): number {
  const leftPath = pathOf(left);
  const rightPath = pathOf(right);
  for (let depth = 0; depth < leftPath.length && depth < rightPath.length; depth++) {
    const difference =
      leftPath[depth].line - rightPath[depth].line || leftPath[depth].character - rightPath[depth].character;
    if (difference !== 0) return difference;
  }
  return leftPath.length - rightPath.length;
}
