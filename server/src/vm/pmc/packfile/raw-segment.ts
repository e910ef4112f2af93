import { Words } from '../../../unit/image/words';
import { type Segment, SegmentType } from '../../../unit/packfile';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import { tabulate } from '../../values/tabulate';
import { method } from '../method';
import { coreInteger } from '../objects/containers';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { PackfileSegment } from './segment';

/** A segment as an array of words. */
export class RawSegment extends PackfileSegment {
  segmentType: number = SegmentType.Code;
  private readonly data = vm.newPmc('ResizableIntegerArray');

  appendWords(words: Words): this {
    for (let index = 0; index < words.length; index++) this.data.pushInteger(words.integerAt(index));
    return this;
  }

  words(): Words {
    return Words.of(tabulate(Number(this.data.elements()), (index) => this.data.getIntegerKeyedInt(index)));
  }

  /** A type that has tables after its words gets empty ones. */
  override toSegment(): Segment {
    const words = this.words();
    switch (this.segmentType) {
      case SegmentType.Code:
        return { kind: 'code', words, mainSub: 0, libraries: [], ops: [] };
      case SegmentType.Debug:
        return { kind: 'debug', words, files: [] };
      case SegmentType.Annotations:
        return { kind: 'annotations', words, keys: [] };
      case SegmentType.Constants:
        throw invalidOperation('Only a PackfileConstantTable can be packed as a constant segment');
      default:
        return { kind: 'raw', type: this.segmentType, words };
    }
  }

  override elements(): Int {
    return this.data.elements();
  }

  override getInteger(): Int {
    return this.elements();
  }

  override getNumber(): number {
    return Number(this.data.elements());
  }

  override getIntegerKeyedInt(index: Int): Int {
    return this.data.getIntegerKeyedInt(index);
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return coreInteger(this.getIntegerKeyedInt(index));
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getPmcKeyedInt(key.getInteger());
  }

  override setIntegerKeyedInt(index: Int, value: Int): void {
    this.data.setIntegerKeyedInt(index, value);
  }

  override setPmcKeyed(key: Pmc, value: Pmc): void {
    this.setIntegerKeyedInt(key.getInteger(), value.getInteger());
  }

  override pushInteger(value: Int): void {
    this.data.pushInteger(value);
  }

  override pushPmc(value: Pmc): void {
    this.pushInteger(value.getInteger());
  }
}

function changeType(segment: RawSegment, type: Int | undefined): Int {
  if (type === undefined) return segment.segmentType;
  if (typeof type !== 'number' || type < 0) throw invalidOperation(`${type} is not a type of segment`);
  return (segment.segmentType = type);
}

export const rawSegmentType = definePmc(RawSegment, {
  name: 'PackfileRawSegment',
  methods: { type: method(['I?'], 'I', changeType) },
});
