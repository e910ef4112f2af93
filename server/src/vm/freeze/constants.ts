// The PMC constants of bytecode. They are frozen like any PMC, except that their subs are the unit's own.
import { ImageError } from '../../unit/image/format';
import { type FrozenPmc, readGraph } from '../../unit/image/graph';
import { ImageReader } from '../../unit/image/reader';
import type { FrozenConstant } from '../../unit/operand';
import { CORE_TYPE_NAMES } from '../../unit/type-names';
import type { LoadedUnit } from '../code/loaded-unit';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { encodeString } from '../strings/encodings';
import { freeze } from './freeze';
import { revive } from './thaw';

/** `thawed` has the PMCs made for the unit so far, which its constants may share. */
export function thawConstant(
  { root, subs }: FrozenConstant,
  unit: LoadedUnit,
  thawed: Map<FrozenPmc | null, Pmc>,
): Pmc {
  const missing: FrozenPmc[] = [];
  // The set grows as it is walked.
  const reached = new Set<FrozenPmc | null>([root]);
  for (const frozen of reached) {
    if (frozen === null || thawed.has(frozen)) continue;
    const subIndex = subs.get(frozen);
    if (subIndex !== undefined) {
      thawed.set(frozen, unit.subs[subIndex]);
      continue;
    }
    missing.push(frozen);
    for (const next of [...frozen.pmcs, frozen.properties]) reached.add(next);
  }
  try {
    revive(missing, thawed);
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    const message = `Can't read the bytecode in ${unit.unit.file.name}: ${error.message}.`;
    throw new ParrotError(ExceptionType.MalformedPackfile, message);
  }
  return thawed.get(root) ?? PMCNULL;
}

export function freezeConstant(pmc: Pmc, unit: LoadedUnit): FrozenConstant {
  const reader = new ImageReader(encodeString(freeze(pmc)));
  reader.header();
  const graph = readGraph(reader, CORE_TYPE_NAMES);
  const subs = new Map<FrozenPmc, number>();
  for (const frozen of graph) {
    if (frozen.typeName !== 'Sub' && frozen.typeName !== 'Coroutine') continue;
    const routine = vm.addresses.locate(Number(frozen.integers[0]))?.routine;
    if (routine?.unit === unit) subs.set(frozen, unit.unit.subs.indexOf(routine.compiled));
  }
  return { kind: 'frozen', root: graph[0], subs };
}
