import type { Segment } from '../../../unit/packfile';
import { invalidOperation } from '../../errors';
import { addressOf } from '../address';
import { method } from '../method';
import { PMCNULL } from '../null';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

export class PackfileSegment extends Pmc {
  directory = PMCNULL;

  override getPointer(): number {
    return addressOf(this);
  }

  /** What is written to the file. */
  toSegment(): Segment {
    throw invalidOperation(`A ${this.type.name} cannot be packed as a segment`);
  }
}

export const segmentType = definePmc(PackfileSegment, {
  name: 'PackfileSegment',
  methods: {
    get_directory: method([], 'P', (self) => self.directory),
    set_directory: method(['P'], '', (self, directory) => (self.directory = directory)),
  },
});

/** The segment itself, or the one inside an object of a subclass. */
export function asSegment(pmc: Pmc): PackfileSegment {
  const segment = pmc.asBuiltIn(segmentType);
  if (segment instanceof PackfileSegment) return segment;
  throw invalidOperation(`A ${pmc.type.name} is not a PackfileSegment`);
}
