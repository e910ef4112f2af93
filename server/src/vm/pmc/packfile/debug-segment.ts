import { type DebugSegment, SegmentType, type SourceMapping } from '../../../unit/packfile';
import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { PMCNULL } from '../null';
import { coreInteger } from '../objects/containers';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { constantTableIn } from './constant-table';
import { RawSegment } from './raw-segment';

/** Its words are the lines, but reading by index gives a source file: its offset as an integer, or its name. */
export class PackfileDebug extends RawSegment {
  override segmentType = SegmentType.Debug;

  constructor(private readonly files: readonly SourceMapping[] = []) {
    super();
  }

  override toSegment(): DebugSegment {
    return { kind: 'debug', words: this.words(), files: this.files };
  }

  override elements(): Int {
    return this.files.length;
  }

  override getIntegerKeyedInt(index: Int): Int {
    return this.fileAt(index)?.offset ?? -1;
  }

  override getPmcKeyedInt(index: Int): Pmc {
    const file = this.fileAt(index);
    return file === undefined ? PMCNULL : coreInteger(file.offset);
  }

  override getStringKeyedInt(index: Int): Str {
    const file = this.fileAt(index);
    if (file === undefined) return null;
    return constantTableIn(this.directory)?.getStringKeyedInt(file.name) ?? String(file.name);
  }

  private fileAt(index: Int): SourceMapping | undefined {
    return this.files.at(Number(index));
  }
}

export const debugType = definePmc(PackfileDebug, { name: 'PackfileDebug' });
