import { type ConstantSegment, type Packfile, type Segment, segmentsOfKind } from '../../../unit/packfile';
import { vm } from '../../current';
import type { Int } from '../../values/int';
import { fromText, type Str } from '../../values/string';
import { entriesOf } from '../objects/containers';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { PackfileAnnotations } from './annotations';
import { BytecodeSegment } from './bytecode-segment';
import { ConstantTable } from './constant-table';
import { PackfileDebug } from './debug-segment';
import type { FindSub } from './frozen-constants';
import { RawSegment } from './raw-segment';
import { asSegment, PackfileSegment } from './segment';

/** The segments of a file, by name. */
export class Directory extends PackfileSegment {
  private readonly segments = vm.newPmc('Hash');

  /** If the file is not sound, none of its segments is added. */
  addSegmentsOf(packfile: Packfile, findSub: FindSub): void {
    const tables = new Map(
      segmentsOfKind(packfile, 'constants').map((segment) => [segment, ConstantTable.from(segment, findSub)]),
    );
    const made = [...packfile.segments].map(([name, segment]) => ({ name, pmc: pmcFor(segment, tables) }));
    for (const { name, pmc } of made) this.setPmcKeyedStr(fromText(name), pmc);
  }

  toSegments(): Map<string, Segment> {
    const entries = entriesOf(this.segments).map(([name, pmc]) => ({ name, pmc: asSegment(pmc) }));
    // The constants come last, since packing annotations adds to them.
    const others = entries.filter(({ pmc }) => !(pmc instanceof ConstantTable));
    const tables = entries.filter(({ pmc }) => pmc instanceof ConstantTable);
    return new Map([...others, ...tables].map(({ name, pmc }) => [name, pmc.toSegment()]));
  }

  override elements(): Int {
    return this.segments.elements();
  }

  override getIter(): Pmc {
    return this.segments.getIter();
  }

  override getPmcKeyedStr(name: Str): Pmc {
    return this.segments.getPmcKeyedStr(name);
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.getPmcKeyedStr(key.getString());
  }

  override setPmcKeyedStr(name: Str, segment: Pmc): void {
    asSegment(segment).directory = this;
    this.segments.setPmcKeyedStr(name, segment);
  }

  override setPmcKeyed(key: Pmc, segment: Pmc): void {
    this.setPmcKeyedStr(key.getString(), segment);
  }

  override deleteKeyed(key: Pmc): void {
    this.segments.deleteKeyed(key);
  }
}

function pmcFor(segment: Segment, tables: ReadonlyMap<ConstantSegment, ConstantTable>): PackfileSegment {
  switch (segment.kind) {
    case 'constants':
      return tables.get(segment) as ConstantTable;
    case 'code':
      return BytecodeSegment.from(segment);
    case 'debug':
      return new PackfileDebug(segment.files).appendWords(segment.words);
    case 'annotations': {
      const [firstTable] = tables.values();
      return PackfileAnnotations.from(segment, firstTable);
    }
    case 'raw': {
      const raw = new RawSegment().appendWords(segment.words);
      raw.segmentType = segment.type;
      return raw;
    }
  }
}

export const directoryType = definePmc(Directory, { name: 'PackfileDirectory' });
