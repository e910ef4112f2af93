import { segmentsOfKind } from '../../../unit/packfile';
import { checkingPackfile, packfileOf } from '../../code/bytecode';
import type { LoadedUnit } from '../../code/loaded-unit';
import { fromStored } from '../../freeze/stored-strings';
import type { Str } from '../../values/string';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { thawConstants } from './frozen-constants';

export interface UnitConstants {
  readonly numbers: readonly number[];
  readonly strings: readonly Str[];
  readonly pmcs: readonly Pmc[];
}

/** The subs among them are the unit's own. The other PMCs are copies. */
export function constantsOf(unit: LoadedUnit): UnitConstants {
  const { packfile, findSub } = packfileOf(unit);
  const [{ numbers, strings, pmcs }] = segmentsOfKind(packfile, 'constants');
  const failure = `Can't read the bytecode in ${unit.unit.file.name}`;
  const thawed = checkingPackfile(failure, () => thawConstants(pmcs, findSub));
  return {
    numbers,
    strings: strings.map(fromStored),
    pmcs: pmcs.map((frozen) => thawed.get(frozen) ?? PMCNULL),
  };
}
