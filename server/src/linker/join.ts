// Joins units into one. Subs refer to each other by index, so only indexes change, and no name or id can clash.
import type { FrozenPmc } from '../unit/image/graph';
import type { FrozenConstant, Operand } from '../unit/operand';
import type { CompiledSub, Unit } from '../unit/unit';

type FrozenSubs = FrozenConstant['subs'];

const FILE_NAME = 'merged';

/** The units must have been read from bytecode. */
export function joinUnits(units: readonly Unit[]): Unit {
  const main = units.flatMap(({ subs }) => subs).find(isDeclaredMain);
  const subs: CompiledSub[] = [];
  for (const unit of units) {
    const relocation = new Relocation(subs.length);
    for (const sub of unit.subs) subs.push(withMainFlag(relocation.ofSub(sub), sub === main));
  }
  return {
    file: { path: FILE_NAME, name: FILE_NAME, text: '' },
    subs: withOneKindOfInit(subs),
    libraries: [...new Set(units.flatMap(({ libraries }) => libraries))],
    sharesLabels: units.some(({ sharesLabels }) => sharesLabels),
  };
}

/** Where bytecode does not say whether its first sub was `:main`, the name decides. */
function isDeclaredMain({ flags, isMainByDefault, name }: CompiledSub): boolean {
  return flags.has('main') && (!isMainByDefault || name.value === 'main');
}

function withMainFlag(sub: CompiledSub, isMain: boolean): CompiledSub {
  return { ...sub, flags: new Set([...sub.flags].filter((flag) => flag !== 'main' || isMain)) };
}

/** Parrot runs every `:tag('init')` sub before any `:init` sub, so a mix of them would run out of order. */
function withOneKindOfInit(subs: CompiledSub[]): CompiledSub[] {
  if (!subs.some(({ flags }) => flags.has('init'))) return subs;
  return subs.map((sub) => {
    if (!sub.tags.includes('init')) return sub;
    return { ...sub, flags: new Set([...sub.flags, 'init']), tags: sub.tags.filter((tag) => tag !== 'init') };
  });
}

/** Renumbers the subs of a unit whose first sub gets the index `base`. */
class Relocation {
  /** All the frozen constants of a unit share one table. */
  private readonly tables = new Map<FrozenSubs, FrozenSubs>();

  constructor(private readonly base: number) {}

  /** Gives plain data. A sub of bytecode has getters, which spreading would lose. */
  ofSub(sub: CompiledSub): CompiledSub {
    return {
      name: sub.name,
      id: sub.id,
      hll: sub.hll,
      namespace: sub.namespace,
      flags: sub.flags,
      tags: sub.tags,
      methodName: sub.methodName,
      vtableName: sub.vtableName,
      namespaceEntry: sub.namespaceEntry,
      multi: sub.multi,
      instanceOf: sub.instanceOf,
      outer: sub.outer === undefined ? undefined : this.base + sub.outer,
      outerName: sub.outerName,
      registerCounts: sub.registerCounts,
      variables: sub.variables,
      lexicals: sub.lexicals,
      isCoroutine: sub.isCoroutine,
      instructionCount: sub.instructionCount,
      instructions: sub.instructions.map((instruction) => ({
        ...instruction,
        operands: instruction.operands.map((operand) => this.ofOperand(operand)),
      })),
      labels: sub.labels,
      origin: sub.origin,
    };
  }

  private ofOperand(operand: Operand): Operand {
    switch (operand.kind) {
      case 'sub':
        return { ...operand, index: this.base + operand.index };
      case 'label':
        return operand.sub === undefined ? operand : { ...operand, sub: this.base + operand.sub };
      case 'pmc':
        return operand.owner === undefined ? operand : { ...operand, owner: this.base + operand.owner };
      case 'frozen':
        return { ...operand, subs: this.ofTable(operand.subs) };
      default:
        return operand;
    }
  }

  private ofTable(subs: FrozenSubs): FrozenSubs {
    const moved =
      this.tables.get(subs) ??
      new Map<FrozenPmc, number>([...subs].map(([pmc, index]) => [pmc, this.base + index]));
    this.tables.set(subs, moved);
    return moved;
  }
}
