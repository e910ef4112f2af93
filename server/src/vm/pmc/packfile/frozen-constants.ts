// The PMCs of a constant table, to and from frozen ones. Unlike `freeze` and `thaw`, this keeps what the constants
// share with one another, and stores a sub by its place in the code segment.
import { EmptyPmc, type FrozenPmc, reachableFrom } from '../../../unit/image/graph';
import { TYPE_NUMBERS } from '../../../unit/type-names';
import { vm } from '../../current';
import { notSupported } from '../../errors';
import type { FieldSink } from '../../freeze/codec';
import { codecFor } from '../../freeze/codecs';
import { storedProperties } from '../../freeze/freeze';
import { fromStored, toStored } from '../../freeze/stored-strings';
import { revive } from '../../freeze/thaw';
import { Sub } from '../control/sub';
import { STORED_FLAGS, type SubFields } from '../control/sub-fields';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';

/** The runnable sub that a frozen one stands for, if its file has been loaded. */
export type FindSub = (frozen: FrozenPmc) => Sub | undefined;

export type ThawedPmcs = ReadonlyMap<FrozenPmc | null, Pmc>;

function isFrozenSub({ typeName }: FrozenPmc): boolean {
  return typeName === 'Sub' || typeName === 'Coroutine';
}

/** Makes a PMC for each frozen one that the roots lead to. */
export function thawConstants(roots: readonly (FrozenPmc | null)[], findSub: FindSub): ThawedPmcs {
  const graph = reachableFrom(roots);
  const thawed = new Map<FrozenPmc | null, Pmc>();
  const used = new Set<Sub>();
  for (const frozen of graph.filter(isFrozenSub)) {
    const sub = findSub(frozen) ?? (vm.newPmc(frozen.typeName) as Sub);
    // Two constants may describe the same code.
    thawed.set(frozen, used.has(sub) ? sub.clone() : sub);
    used.add(sub);
  }
  revive(
    graph.filter((frozen) => !isFrozenSub(frozen)),
    thawed,
  );
  return thawed;
}

/** Gives each sub the fields that it was stored with, so that it can be stored again. */
export function restoreSubFields(thawed: ThawedPmcs): void {
  for (const [frozen, sub] of thawed) {
    if (frozen === null || !isFrozenSub(frozen) || !(sub instanceof Sub)) continue;
    const [start, end, packfileFlags, compilerFlags, vtableIndex, I, N, S, P] = frozen.integers;
    const [name, methodName, namespaceEntry, hll, id] = frozen.strings.map(fromStored);
    const [namespace, multiSignature, outer, lexInfo] = frozen.pmcs.map(
      (each) => thawed.get(each) ?? PMCNULL,
    );
    sub.name = name;
    sub.fields = {
      start,
      end,
      packfileFlags: Number(packfileFlags) & STORED_FLAGS,
      compilerFlags: Number(compilerFlags) | 0,
      vtableIndex,
      registerCounts: { I, N, S, P },
      methodName,
      namespaceEntry,
      hll,
      id,
      namespace,
      multiSignature,
      outer,
      lexInfo,
    };
  }
}

function fieldsOf({ fields }: Sub): SubFields {
  if (fields !== undefined) return fields;
  throw notSupported('Packing a Sub that comes neither from a Packfile nor from a hash of its fields');
}

function freezeSub(sub: Sub, sink: FieldSink): void {
  const fields = fieldsOf(sub);
  const { start, end, packfileFlags, compilerFlags, vtableIndex } = fields;
  const { I, N, S, P } = fields.registerCounts;
  for (const word of [start, end, packfileFlags & STORED_FLAGS, compilerFlags, vtableIndex, I, N, S, P]) {
    sink.pushInteger(word);
  }
  for (const text of [sub.name, fields.methodName, fields.namespaceEntry, fields.hll, fields.id]) {
    sink.pushString(text);
  }
  for (const pmc of [fields.namespace, fields.multiSignature, fields.outer, fields.lexInfo])
    sink.pushPmc(pmc);
}

export function freezeConstants(roots: readonly Pmc[]): (FrozenPmc | null)[] {
  const frozenPmcs = new Map<Pmc, FrozenPmc>();
  const referenceTo = (pmc: Pmc): FrozenPmc | null => {
    if (pmc === PMCNULL) return null;
    if (!TYPE_NUMBERS.has(pmc.type.name)) throw notSupported(`Freezing a ${pmc.type.name}`);
    const frozen = frozenPmcs.get(pmc) ?? new EmptyPmc(pmc.type.name);
    frozenPmcs.set(pmc, frozen);
    return frozen;
  };
  const frozenRoots = roots.map(referenceTo);
  // The map grows as new PMCs are referred to.
  for (const [pmc, frozen] of frozenPmcs) {
    const sink: FieldSink = {
      pushInteger: (value) => void frozen.integers.push(value),
      pushFloat: (value) => void frozen.floats.push(value),
      pushString: (value) => void frozen.strings.push(toStored(value)),
      pushPmc: (value) => void frozen.pmcs.push(referenceTo(value)),
    };
    const codec = codecFor(pmc.type.name);
    if (isFrozenSub(frozen)) freezeSub(pmc as Sub, sink);
    else codec.freeze?.(pmc, sink);
    frozen.properties = referenceTo(storedProperties(pmc, codec));
  }
  return frozenRoots;
}
