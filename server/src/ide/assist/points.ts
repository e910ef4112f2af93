// Finds the point in a sub's control flow that a line stands for. A line with an error has no step of its own.
import { filesOf, type Program } from '../../preprocess/program';
import type { Step } from '../../analysis/steps';
import { asciiString } from '../../analysis/values';
import type { Origin } from '../../source/origin';
import type { ModelSub, Point } from '../model/code-module';
import { type FilePosition, isFile, touches } from '../place';
import { macroAround, withSites } from '../subs-at';

/** The two are the same for a line that has no step. */
export interface LinePoints {
  readonly before: Point;
  readonly after: Point;
}

const paddedSubs = new WeakMap<ModelSub, ModelSub>();

/** A copy of the sub that has a step with no effect before each label. */
function padded(sub: ModelSub): ModelSub {
  const known = paddedSubs.get(sub);
  if (known !== undefined) return known;
  const steps = sub.code.steps.flatMap((step): Step[] => {
    if (step.kind !== 'label') return [step];
    const { origin } = step;
    return [{ kind: 'annotate', key: '', value: asciiString('', origin), origin }, step];
  });
  const { occurrences, parameters, isWhole } = sub.code;
  const copy = { ...sub, code: { steps, occurrences, parameters, isWhole } };
  paddedSubs.set(sub, copy);
  return copy;
}

/** Where control is once a step has run. The point of a label that follows would count the jumps to it too. */
export function pointAfter(sub: ModelSub, index: number): Point {
  const next = sub.code.steps.at(index + 1);
  if (next?.kind !== 'label') return { sub, index: index + 1 };
  const copy = padded(sub);
  return { sub: copy, index: copy.code.steps.indexOf(next) - 1 };
}

/** Text that the sub uses several times, as a macro's body may be, counts where it is first used. */
export function pointsAround(
  cursor: FilePosition,
  sub: ModelSub,
  program: Program,
  visited: readonly Origin[] = [],
): LinePoints {
  const macro = macroAround(program, cursor);
  const isInSameText = (origin: Origin): boolean =>
    macro === undefined
      ? origin.expansion?.kind !== 'macro' && isFile(origin.file, cursor.path)
      : touches(macro.origin, startOf(origin));
  const placed = sub.code.steps.flatMap((step, index) => {
    const origin = withSites(step.origin).find(isInSameText);
    return origin === undefined ? [] : { index, origin };
  });
  if (placed.length === 0) {
    const use = macro
      ? program.macroCalls.find(({ definition }) => definition === macro)?.expansion.site
      : program.includes.find((each) => filesOf(each).some((file) => isFile(file, cursor.path)))?.origin;
    const start = { sub, index: 0 };
    if (use === undefined || visited.includes(use)) return { before: start, after: start };
    // The text has no step at all, so it stands where it is called or included.
    return pointsAround(startOf(use), sub, program, [...visited, use]);
  }

  const { line } = cursor.position;
  const inFirstUse = placed.filter(({ origin }) => origin.expansion === placed[0].origin.expansion);
  const above = inFirstUse.filter(({ origin }) => origin.range.start.line <= line);
  const own = above.filter(
    ({ index, origin }) => origin.range.end.line >= line && sub.code.steps[index].kind !== 'label',
  );
  const after = pointAfter(sub, above.at(-1)?.index ?? placed[0].index - 1);
  return { before: own.length > 0 ? { sub, index: own[0].index } : after, after };
}

function startOf({ file, range }: Origin): FilePosition {
  return { path: file.path, position: range.start };
}
