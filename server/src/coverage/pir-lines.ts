// Counts a sub against the PIR that it was written in.
import { lineEntriesOf } from '../debugger/sources/line-table';
import { pirPlaces } from '../debugger/sources/places';
import { isConditionalJump } from '../opcodes/effects';
import { anonymousName, callCountOf, type CountedSub, qualifiedNameOf } from './counted-sub';
import type { UnitTally } from './unit-tally';

export function tallyPirLines(counted: CountedSub, tally: UnitTally): void {
  const { sub, counts, implicitReturn } = counted;
  for (const { place, index } of lineEntriesOf(sub, pirPlaces)) {
    // Control also comes back to a macro call from a block in its arguments, which is no further call.
    if (index < implicitReturn && !tally.hasRun(place)) tally.addLineEntry(place, counts.runs[index]);
  }

  sub.instructions.forEach((instruction, index) => {
    if (!isConditionalJump(instruction.op.form)) return;
    // A jump in a library's macro shows at the user's call.
    const place = pirPlaces(instruction).findLast((each) => tally.covers(each));
    if (place === undefined) return;
    tally.addBranch(place, { jumps: counts.jumps[index], fallThroughs: counts.fallThroughs[index] });
  });

  const [header] = pirPlaces(sub);
  const name = sub.name.value === '' ? anonymousName(header.line) : qualifiedNameOf(sub);
  tally.addFunction(header, name, callCountOf(counted));
}
