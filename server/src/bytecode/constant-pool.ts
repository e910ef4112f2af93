import { ImageError } from '../unit/image/format';
import type { FrozenPmc } from '../unit/image/graph';
import { itemOf } from '../unit/image/words';
import type { NumConstant, Operand, StringConstant } from '../unit/operand';
import type { ConstantSegment } from '../unit/packfile';
import { keyOf } from './frozen-forms';
import { headerOf, isSub, lexInfoOf, rangeOf } from './frozen-sub';
import { storedConstant } from './strings';

/** The constants of a file as operands, each made when it is first used. */
export class ConstantPool {
  /** The subs that have code in the file, in the order of the source. */
  readonly subs: FrozenPmc[] = [];
  readonly subIndexes = new Map<FrozenPmc, number>();
  private readonly pmcs = new Map<number, Operand>();

  constructor(private readonly segment: ConstantSegment) {
    // A second constant for the same code is a sub, or a copy of one, that an `:immediate` sub returned.
    const indexesByRange = new Map<string, number>();
    for (const sub of segment.pmcs.filter(isSub)) {
      const { start, end } = rangeOf(sub);
      const range = `${start} ${end}`;
      const index = indexesByRange.get(range) ?? this.subs.push(sub) - 1;
      indexesByRange.set(range, index);
      this.subIndexes.set(sub, index);
    }
  }

  indexOfSub(pmc: FrozenPmc | null): number | undefined {
    return pmc === null ? undefined : this.subIndexes.get(pmc);
  }

  number(index: number): NumConstant {
    return { kind: 'num', value: itemOf(this.segment.numbers, index, 'float constant') };
  }

  string(index: number): StringConstant {
    return storedConstant(itemOf(this.segment.strings, index, 'string constant'));
  }

  pmc(index: number): Operand {
    let operand = this.pmcs.get(index);
    if (operand === undefined) {
      operand = this.operandFor(itemOf(this.segment.pmcs, index, 'PMC constant'));
      this.pmcs.set(index, operand);
    }
    return operand;
  }

  private operandFor(pmc: FrozenPmc | null): Operand {
    if (pmc === null) throw new ImageError('a PMC constant is null');
    if (pmc.typeName === 'Key') return keyOf(pmc);
    const index = this.indexOfSub(pmc);
    if (index !== undefined) return { kind: 'sub', index };
    const owner = pmc.typeName === 'LexInfo' ? this.subs.findIndex((sub) => lexInfoOf(sub) === pmc) : -1;
    if (owner < 0) return { kind: 'frozen', root: pmc, subs: this.subIndexes };
    const { id } = headerOf(this.subs[owner]);
    return {
      kind: 'pmc',
      typeName: 'LexInfo',
      initializer: { kind: 'string', value: id, encoding: 'utf8' },
      owner,
    };
  }
}
