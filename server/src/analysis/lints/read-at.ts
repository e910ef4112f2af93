// Finds where a step names a variable, so that a warning can point there.
import type { Origin } from '../../source/origin';
import type { Step } from '../steps';
import type { SubBody } from '../sub-body';
import type { Occurrence, PirSymbol, Variable } from '../symbols';

type Body = Pick<SubBody, 'occurrences'>;

/** Made at a sub's first warning, so that each further one does not search the whole sub. */
const usesByBody = new WeakMap<Body, Map<PirSymbol, Occurrence[]>>();

/** The variable's name in the step's statement, or else the whole statement. */
export function readAt(body: Body, variable: Variable, { origin: statement }: Step): Origin {
  const { start, end } = statement.range;
  const uses = usesIn(body).get(variable) ?? [];
  const first = statement.expansion === undefined ? firstUseFrom(uses, start.line) : 0;
  let written: Origin | undefined;
  for (let index = first; index < uses.length; index++) {
    const { role, origin } = uses[index];
    if (origin.expansion !== statement.expansion) continue;
    const { line } = origin.range.start;
    if (line < start.line || line > end.line) continue;
    if (role !== 'write') return origin;
    written ??= origin;
  }
  return written ?? statement;
}

/** By binary search. A use in a macro or an included file counts as being on the line that brings it in. */
function firstUseFrom(uses: readonly Occurrence[], line: number): number {
  let [low, high] = [0, uses.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    let { origin } = uses[middle];
    while (origin.expansion !== undefined) origin = origin.expansion.site;
    if (origin.range.end.line < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

function usesIn(body: Body): Map<PirSymbol, Occurrence[]> {
  const known = usesByBody.get(body);
  if (known !== undefined) return known;
  const uses = new Map<PirSymbol, Occurrence[]>();
  for (const occurrence of body.occurrences) {
    if (occurrence.role === 'declaration') continue;
    const earlier = uses.get(occurrence.symbol);
    if (earlier === undefined) uses.set(occurrence.symbol, [occurrence]);
    else earlier.push(occurrence);
  }
  usesByBody.set(body, uses);
  return uses;
}
