import type { CodeSegment } from '../../../unit/packfile';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import { method } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { OpMap } from './op-map';
import { RawSegment } from './raw-segment';

export class BytecodeSegment extends RawSegment {
  mainSub: Int = 0;
  opMap = new OpMap();
  private libraries: readonly string[] = [];

  static from({ words, mainSub, libraries, ops }: CodeSegment): BytecodeSegment {
    const segment = new BytecodeSegment().appendWords(words);
    segment.mainSub = Number.isSafeInteger(mainSub) ? mainSub : -1;
    segment.opMap = new OpMap(ops);
    segment.libraries = libraries;
    return segment;
  }

  override toSegment(): CodeSegment {
    const { mainSub, libraries, opMap } = this;
    return { kind: 'code', words: this.words(), mainSub: Number(mainSub), libraries, ops: opMap.ops };
  }

  /** Adds an instruction: an array of an op's full name and the words of its operands. */
  override pushPmc(instruction: Pmc): void {
    if (!instruction.does('array')) throw invalidOperation('PMC passed to push_pmc is not array-like');
    this.pushInteger(this.opMap.getIntegerKeyedStr(instruction.getStringKeyedInt(0)));
    for (let index = 1; index < instruction.elements(); index++) {
      this.pushInteger(instruction.getIntegerKeyedInt(index));
    }
  }
}

export const bytecodeSegmentType = definePmc(BytecodeSegment, {
  name: 'PackfileBytecodeSegment',
  methods: {
    main_sub: method(['I?'], 'I', (self, index) => (self.mainSub = index ?? self.mainSub)),
    opmap: method([], 'P', (self) => self.opMap),
  },
});
