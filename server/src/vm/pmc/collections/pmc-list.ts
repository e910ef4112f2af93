import { concatenate, type Str } from '../../values/string';
import { method } from '../method';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { endMethods } from './array-methods';
import { NO_PMCS, PMC_ELEMENTS } from './fixed-pmc-array';
import { type ElementKind, Sequence } from './sequence';

/** A queue that is open at both ends and has no indexes. */
export class PmcList extends Sequence<Pmc> {
  constructor() {
    super(NO_PMCS);
  }

  get kind(): ElementKind<Pmc> {
    return PMC_ELEMENTS;
  }

  override pushPmc(value: Pmc): void {
    this.putAt(this.extend(), value);
  }

  override unshiftPmc(value: Pmc): void {
    this.addFirst(value);
  }

  override popPmc(): Pmc {
    return this.takeLast('list');
  }

  override shiftPmc(): Pmc {
    return this.takeFirst('list');
  }

  override getString(): Str {
    return this.getRepr();
  }

  override getRepr(): Str {
    let text: Str = '[ ';
    for (const element of this.toArray()) text = concatenate(concatenate(text, element.getRepr()), ' ');
    return concatenate(text, ']');
  }

  /** Inserts before the first element that is numerically greater. */
  insertByNumber(value: Pmc): void {
    const rank = value.getNumber();
    const greater = this.toArray().findIndex((element) => element.getNumber() > rank);
    this.replaceRange(greater < 0 ? this.size : Math.min(greater, this.size), 0, [value]);
  }
}

export const pmcListType = definePmc(PmcList, {
  name: 'PMCList',
  methods: {
    ...endMethods,
    insert_by_number: method(['P'], '', (self: PmcList, value) => self.insertByNumber(value)),
  },
});
