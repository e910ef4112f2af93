import { type ConstantSegment, SegmentType, type Tag } from '../../../unit/packfile';
import type { Arguments } from '../../calls/signature';
import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import { fromStored, toStored } from '../../freeze/stored-strings';
import type { Int } from '../../values/int';
import { type Str, stringsEqual } from '../../values/string';
import { tabulate } from '../../values/tabulate';
import { Sub } from '../control/sub';
import { PACKFILE_FLAGS } from '../control/sub-fields';
import { method } from '../method';
import { PMCNULL } from '../null';
import { arrayOf, entriesOf, itemsOf, stringArrayOf, stringsOf } from '../objects/containers';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { type FindSub, freezeConstants, restoreSubFields, thawConstants } from './frozen-constants';
import { asSegment, PackfileSegment } from './segment';

/** Three arrays in one: the type of register decides which of them an index refers to. */
export class ConstantTable extends PackfileSegment {
  readonly numbers = vm.newPmc('ResizableFloatArray');
  readonly strings = stringArrayOf([]);
  readonly pmcs = arrayOf([]);
  readonly tags: Tag[] = [];

  static from({ numbers, strings, pmcs, tags }: ConstantSegment, findSub: FindSub): ConstantTable {
    const table = new ConstantTable();
    const thawed = thawConstants(pmcs, findSub);
    restoreSubFields(thawed);
    for (const number of numbers) table.pushFloat(number);
    for (const string of strings) table.pushString(fromStored(string));
    for (const frozen of pmcs) table.pushPmc(thawed.get(frozen) ?? PMCNULL);
    for (const tag of tags) table.tags.push(tag);
    return table;
  }

  override toSegment(): ConstantSegment {
    return {
      kind: 'constants',
      numbers: tabulate(Number(this.numbers.elements()), (index) => this.getNumberKeyedInt(index)),
      strings: stringsOf(this.strings).map(toStored),
      pmcs: freezeConstants(itemsOf(this.pmcs)),
      tags: this.tags,
    };
  }

  /** Each of these three gives the index of an equal constant, and adds one if there is none. */
  internNumber(value: number): number {
    const isEqual = (index: number): boolean => Object.is(this.getNumberKeyedInt(index), value);
    return intern(this.numbers, isEqual, () => this.pushFloat(value));
  }

  internString(value: Str): number {
    const isEqual = (index: number): boolean => stringsEqual(this.getStringKeyedInt(index), value);
    return intern(this.strings, isEqual, () => this.pushString(value));
  }

  internPmc(value: Pmc): number {
    const isEqual = (index: number): boolean => {
      const known = this.getPmcKeyedInt(index);
      return known === value || (known.type === value.type && Boolean(value.isEqual(known)));
    };
    return intern(this.pmcs, isEqual, () => this.pushPmc(value));
  }

  override getNumberKeyedInt(index: Int): number {
    return this.numbers.getNumberKeyedInt(index);
  }

  override getStringKeyedInt(index: Int): Str {
    return this.strings.getStringKeyedInt(index);
  }

  override getPmcKeyedInt(index: Int): Pmc {
    return this.pmcs.getPmcKeyedInt(index);
  }

  override setNumberKeyedInt(index: Int, value: number): void {
    this.numbers.setNumberKeyedInt(index, value);
  }

  override setStringKeyedInt(index: Int, value: Str): void {
    this.strings.setStringKeyedInt(index, value);
  }

  override setPmcKeyedInt(index: Int, value: Pmc): void {
    this.pmcs.setPmcKeyedInt(index, value);
  }

  override pushFloat(value: number): void {
    this.numbers.pushFloat(value);
  }

  override pushString(value: Str): void {
    this.strings.pushString(value);
  }

  override pushPmc(value: Pmc): void {
    this.pmcs.pushPmc(value);
  }
}

function intern(constants: Pmc, isEqual: (index: number) => boolean, add: () => void): number {
  const count = Number(constants.elements());
  for (let index = 0; index < count; index++) if (isEqual(index)) return index;
  add();
  return count;
}

/** The table that the other segments of a directory refer to. */
export function constantTableIn(directory: Pmc): ConstantTable | undefined {
  if (directory === PMCNULL) return undefined;
  return entriesOf(directory)
    .map(([, segment]) => asSegment(segment))
    .find((segment) => segment instanceof ConstantTable);
}

const INTERN_BY_TYPE = {
  N: method(['N'], 'I', (self: ConstantTable, value) => self.internNumber(value)),
  S: method(['S'], 'I', (self: ConstantTable, value) => self.internString(value)),
  P: method(['P'], 'I', (self: ConstantTable, value) => self.internPmc(value)),
};

/** The type of the argument chooses the array. */
function getOrCreateConstant(table: ConstantTable, args: Arguments): Arguments {
  const type = args.signature.types.at(1);
  return INTERN_BY_TYPE[type === 'N' || type === 'S' ? type : 'P'].call(table, args);
}

function setMain(table: ConstantTable, index: Int): void {
  const sub = table.getPmcKeyedInt(index);
  if (!(sub instanceof Sub)) throw invalidOperation('Attempt to set main flag in a non Sub');
  sub.fields &&= { ...sub.fields, packfileFlags: sub.fields.packfileFlags | PACKFILE_FLAGS.main };
}

export const constantTableType = definePmc(ConstantTable, {
  name: 'PackfileConstantTable',
  methods: {
    num_count: method([], 'I', ({ numbers }) => numbers.elements()),
    str_count: method([], 'I', ({ strings }) => strings.elements()),
    pmc_count: method([], 'I', ({ pmcs }) => pmcs.elements()),
    get_or_create_constant: { call: getOrCreateConstant },
    add_tag_mapping: method(['I', 'I'], '', ({ tags }, pmc, name) =>
      tags.push({ name: Number(name), pmc: Number(pmc) }),
    ),
    set_main: method(['I'], '', setMain),
    type: method([], 'I', () => SegmentType.Constants),
  },
});
