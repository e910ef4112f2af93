import { vm } from '../../current';
import { invalidOperation } from '../../errors';
import type { Int } from '../../values/int';
import { codePointAt, type NonNullStr, sliceString, type Str } from '../../values/string';
import { Iterate, IteratorPmc, stopIteration } from '../collections/iterator';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';

/** Walks the characters that a string had when the iterator was made. As integers they are code points. */
export class StringIterator extends IteratorPmc {
  private position = 0;
  private isReversed = false;

  constructor(private value: NonNullStr = '') {
    super();
  }

  override initPmc(source: Pmc): void {
    this.value = source.getString() ?? '';
  }

  override setIntegerNative(direction: Int): void {
    if (direction !== Iterate.FromStart && direction !== Iterate.FromEnd) {
      throw invalidOperation('Wrong direction for StringIterator');
    }
    this.isReversed = direction === Iterate.FromEnd;
    this.position = this.isReversed ? this.value.length : 0;
  }

  override clone(): Pmc {
    const copy = new StringIterator(this.value);
    copy.position = this.position;
    copy.isReversed = this.isReversed;
    return copy;
  }

  override getPmc(): Pmc {
    return vm.boxString(this.value);
  }

  override elements(): number {
    return this.isReversed ? this.position : this.value.length - this.position;
  }

  override getInteger(): Int {
    return this.elements();
  }

  override getBool(): boolean {
    return this.elements() > 0;
  }

  override shiftInteger(): Int {
    return codePointAt(this.value, this.stepForward());
  }

  override shiftString(): Str {
    return this.characterAt(this.stepForward());
  }

  override shiftPmc(): Pmc {
    return vm.boxString(this.shiftString());
  }

  override popInteger(): Int {
    return codePointAt(this.value, this.stepBack());
  }

  override popString(): Str {
    return this.characterAt(this.stepBack());
  }

  override popPmc(): Pmc {
    return vm.boxString(this.popString());
  }

  override getIntegerKeyedInt(distance: Int): Int {
    return codePointAt(this.value, this.indexAhead(Number(distance)));
  }

  override getStringKeyedInt(distance: Int): Str {
    return this.characterAt(this.indexAhead(Number(distance)));
  }

  private characterAt(index: number): Str {
    return sliceString(this.value, index, index + 1);
  }

  private indexAhead(distance: number): number {
    const index = this.position + distance;
    if (index < 0 || index >= this.value.length) throw stopIteration();
    return index;
  }

  private stepForward(): number {
    if (this.position >= this.value.length) throw stopIteration();
    return this.position++;
  }

  private stepBack(): number {
    if (this.position === 0 || !this.getBool()) throw stopIteration();
    return --this.position;
  }
}

export const stringIteratorType = definePmc(StringIterator, { name: 'StringIterator', directUse: 'read' });
