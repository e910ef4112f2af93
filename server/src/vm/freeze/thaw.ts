import { ImageError } from '../../unit/image/format';
import { type FrozenPmc, readGraph } from '../../unit/image/graph';
import { ImageReader } from '../../unit/image/reader';
import { vm } from '../current';
import { ExceptionType, ParrotError } from '../errors';
import { PMCNULL } from '../pmc/null';
import type { Pmc } from '../pmc/pmc';
import { CORE_TYPE_NAMES } from '../../unit/type-names';
import { encodeString } from '../strings/encodings';
import type { Str } from '../values/string';
import { CONTENTS_PROPERTY, Stage } from './codec';
import { codecFor } from './codecs';
import { fromStored } from './stored-strings';

export function thaw(image: Str): Pmc {
  try {
    const reader = new ImageReader(encodeString(image));
    reader.header();
    return revive(readGraph(reader, CORE_TYPE_NAMES)).at(0) ?? PMCNULL;
  } catch (error) {
    if (!(error instanceof ImageError)) throw error;
    throw new ParrotError(ExceptionType.MalformedPackfile, `Cannot thaw the image: ${error.message}`);
  }
}

/**
 * Makes a PMC for each frozen one. All exist before any gets its contents, so cycles need no care.
 * `made` has those outside the graph that it refers to, and gains the new ones.
 */
export function revive(graph: readonly FrozenPmc[], made = new Map<FrozenPmc | null, Pmc>()): Pmc[] {
  const stages: FrozenPmc[][] = Object.values(Stage).map(() => []);
  for (const frozen of graph) {
    const codec = codecFor(frozen.typeName);
    made.set(frozen, codec.create?.(frozen) ?? vm.newPmc(frozen.typeName));
    stages[codec.stage?.(frozen) ?? Stage.Plain].push(frozen);
  }
  const pmcFor = (frozen: FrozenPmc | null): Pmc => made.get(frozen) ?? PMCNULL;
  const fill = (frozen: FrozenPmc): void => {
    const { integers, floats, strings, pmcs } = frozen;
    const fields = { integers, floats, strings: strings.map(fromStored), pmcs: pmcs.map(pmcFor) };
    codecFor(frozen.typeName).thaw?.(pmcFor(frozen), fields);
  };

  stages[Stage.Plain].forEach(fill);
  for (const frozen of graph) {
    if (frozen.properties !== null) restoreProperties(pmcFor(frozen), pmcFor(frozen.properties));
  }
  parentsFirst(stages[Stage.Class]).forEach(fill);
  stages[Stage.Object].forEach(fill);
  stages[Stage.Keyed].forEach(fill);
  return graph.map(pmcFor);
}

function restoreProperties(pmc: Pmc, properties: Pmc): void {
  if (properties === PMCNULL || pmc === PMCNULL) return;
  const { contents } = codecFor(pmc.type.name);
  if (contents !== undefined && properties.existsKeyedStr(CONTENTS_PROPERTY)) {
    contents.restore(pmc, properties.getPmcKeyedStr(CONTENTS_PROPERTY));
    properties.deleteKeyedStr(CONTENTS_PROPERTY);
    if (properties.elements() === 0) return;
  }
  pmc.properties = properties;
}

function parentsFirst(classes: readonly FrozenPmc[]): FrozenPmc[] {
  const waiting = new Set<FrozenPmc | null>(classes);
  const ordered: FrozenPmc[] = [];
  while (waiting.size > 0) {
    const before = ordered.length;
    // An image tends to list a class before its parents.
    for (const frozen of [...classes].reverse()) {
      const parents = frozen.pmcs[1]?.pmcs ?? [];
      if (!parents.some((parent) => waiting.has(parent)) && waiting.delete(frozen)) ordered.push(frozen);
    }
    if (ordered.length === before) throw new ImageError('a class is its own ancestor');
  }
  return ordered;
}
