// Counts a sub against the source that its `.annotate` lines name.
import { isMadeUpName, isUnnamed } from '../debugger/sources/inline-blocks';
import { lineRunsOf } from '../debugger/sources/line-runs';
import { lineEntriesOf } from '../debugger/sources/line-table';
import { inheritsLine } from '../debugger/sources/passed-over';
import type { Place } from '../debugger/sources/places';
import type { SourceMap } from '../debugger/sources/source-map';
import type { CompiledSub, Instruction } from '../unit/unit';
import { anonymousName, callCountOf, type CountedSub, qualifiedNameOf } from './counted-sub';
import { sourceBranchesIn } from './source-branches';
import type { UnitTally } from './unit-tally';

/** Such a line gets the return at the end of a function, which may be out of reach. */
const ONLY_CLOSES = /^\s*\}[\s);]*$/;

export function tallyAnnotatedLines(counted: CountedSub, sourceMap: SourceMap, tally: UnitTally): void {
  const { sub, counts, implicitReturn } = counted;
  const annotated = sourceMap.annotatedSub(sub);
  if (annotated === undefined || hasNoLineOfItsOwn(sub)) return;
  const placesOf = (instruction: Instruction): Place[] => {
    const place = sourceMap.annotatedStop(sub, instruction);
    // PIR that names itself is counted already.
    return place === undefined || place.path === instruction.origin.file.path ? [] : [place];
  };

  const entries = lineEntriesOf(sub, placesOf);
  for (const { place, index } of entries) {
    const isStatement = index < implicitReturn && !ONLY_CLOSES.test(tally.textOf(place));
    if (isStatement) tally.addLineEntry(place, counts.runs[index]);
  }

  const textOfLine = (jump: Instruction): string =>
    placesOf(jump)
      .map((place) => tally.textOf(place))
      .join();
  for (const index of sourceBranchesIn(sub, textOfLine)) {
    for (const place of placesOf(sub.instructions[index])) {
      // A loop's test runs once more than its line is entered from elsewhere.
      tally.addLineEntry(place, counts.runs[index]);
      tally.addBranch(place, { jumps: counts.jumps[index], fallThroughs: counts.fallThroughs[index] });
    }
  }

  const start = entries.at(0)?.place;
  if (start === undefined || annotated.block !== undefined || isSetUp(sub, start.text)) return;
  const name = isMadeUpName(sub.name.value) ? anonymousName(start.line) : qualifiedNameOf(sub);
  tally.addFunction(start, name, callCountOf(counted));
}

/** Such a helper would make the last line of the sub above look as if it had run. */
function hasNoLineOfItsOwn(sub: CompiledSub): boolean {
  const runs = lineRunsOf(sub);
  return runs.length === 1 && inheritsLine(runs[0]);
}

/** A compiler's own sub for the top level of a file, or for making a class. */
function isSetUp(sub: CompiledSub, sourceText: string): boolean {
  const isTopLevel = sub.outer === undefined && sub.name.value !== '';
  return isUnnamed(sub, sourceText) && (isTopLevel || sub.flags.has('load') || sub.flags.has('init'));
}
