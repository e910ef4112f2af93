import type { StoredString } from '../unit/image/format';
import { type FrozenPmc, reachableFrom } from '../unit/image/graph';
import { Numbering } from '../unit/numbering';
import type { FrozenConstant } from '../unit/operand';
import type { ConstantSegment } from '../unit/packfile';
import type { CompiledSub } from '../unit/unit';
import { freezeSub, setOuter } from './frozen-sub';
import { keyOfString, storeText } from './strings';

/** Collects the constants of a unit. Its subs are the first PMCs, so each keeps its index. */
export class ConstantWriter {
  readonly subs: readonly FrozenPmc[];
  private readonly standIns = new Map<FrozenPmc, FrozenPmc>();
  private readonly numbers = new Numbering<number>();
  private readonly strings = new Numbering<StoredString>();
  private readonly pmcs = new Numbering<FrozenPmc>();

  constructor(private readonly compiled: readonly CompiledSub[]) {
    this.subs = compiled.map(freezeSub);
    compiled.forEach(({ outer }, index) => {
      this.pmc(this.subs[index]);
      if (outer !== undefined) setOuter(this.subs[index], this.subs[outer]);
    });
  }

  number(value: number): number {
    // A Map treats 0 and -0 as the same key.
    return this.numbers.numberOf(value, Object.is(value, -0) ? '-0' : value);
  }

  string(value: StoredString): number {
    return this.strings.numberOf(value, keyOfString(value));
  }

  text(value: string): number {
    return this.string(storeText(value));
  }

  pmc(pmc: FrozenPmc): number {
    return this.pmcs.numberOf(pmc);
  }

  /** Interns a key or a signature. */
  flatPmc(pmc: FrozenPmc): number {
    return this.pmcs.numberOf(pmc, [pmc.typeName, ...pmc.integers, ...pmc.strings.map(keyOfString)].join());
  }

  frozen({ root, subs }: FrozenConstant): number {
    for (const [pmc, index] of subs) this.standIns.set(pmc, this.subs[index]);
    return this.pmc(this.standIns.get(root) ?? root);
  }

  /** Nothing may be added afterwards. */
  finish(): ConstantSegment {
    const { numbers, strings, pmcs, standIns } = this;
    // A string that is among the constants is stored once, however many PMCs hold it.
    for (const pmc of reachableFrom(pmcs.items, (each) => standIns.get(each) ?? each)) {
      for (const string of pmc.strings) if (string !== null) this.string(string);
    }
    const tags = this.compiled.flatMap((sub, pmc) => sub.tags.map((tag) => ({ name: this.text(tag), pmc })));
    return {
      kind: 'constants',
      numbers: numbers.items,
      strings: strings.items,
      pmcs: pmcs.items,
      tags,
      standIns,
    };
  }
}
