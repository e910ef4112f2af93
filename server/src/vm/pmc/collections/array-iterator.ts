import { invalidOperation } from '../../errors';
import { addInt, type Int, subtractInt } from '../../values/int';
import type { Str } from '../../values/string';
import type { Truth } from '../../values/truth';
import { PMCNULL } from '../null';
import type { Pmc } from '../pmc';
import { definePmc } from '../type';
import { Iterate, IteratorPmc, stopIteration } from './iterator';

/** Walks any PMC that has `elements` and integer keys. The length is taken when the walk starts. */
export class ArrayIterator extends IteratorPmc {
  private position = 0;
  private length: number;
  private isReversed = false;

  constructor(private array: Pmc = PMCNULL) {
    super();
    this.length = array === PMCNULL ? 0 : Number(array.elements());
  }

  override init(): void {
    throw invalidOperation('ArrayIterator init without aggregate');
  }

  override initPmc(array: Pmc): void {
    if (array === PMCNULL) this.init();
    this.array = array;
    this.setIntegerNative(Iterate.FromStart);
  }

  override setIntegerNative(direction: Int): void {
    if (direction !== Iterate.FromStart && direction !== Iterate.FromEnd) {
      throw invalidOperation('Wrong direction for ArrayIterator');
    }
    this.isReversed = direction === Iterate.FromEnd;
    this.length = Number(this.array.elements());
    this.position = this.isReversed ? this.length : 0;
  }

  override clone(): Pmc {
    const copy = new ArrayIterator(this.array);
    copy.position = this.position;
    copy.isReversed = this.isReversed;
    return copy;
  }

  override getPmc(): Pmc {
    return this.array;
  }

  override elements(): number {
    return this.isReversed ? this.position : this.length - this.position;
  }

  override getInteger(): Int {
    return this.elements();
  }

  override getBool(): boolean {
    return this.elements() > 0;
  }

  override shiftInteger(): Int {
    // Alone among the shifts, this one ignores the direction.
    if (this.position >= this.length) throw stopIteration();
    return this.array.getIntegerKeyedInt(this.position++);
  }

  override shiftFloat(): number {
    return this.array.getNumberKeyedInt(this.stepForward());
  }

  override shiftString(): Str {
    return this.array.getStringKeyedInt(this.stepForward());
  }

  override shiftPmc(): Pmc {
    return this.array.getPmcKeyedInt(this.stepForward());
  }

  override popInteger(): Int {
    return this.array.getIntegerKeyedInt(this.stepBack());
  }

  override popFloat(): number {
    return this.array.getNumberKeyedInt(this.stepBack());
  }

  override popString(): Str {
    return this.array.getStringKeyedInt(this.stepBack());
  }

  override popPmc(): Pmc {
    return this.array.getPmcKeyedInt(this.stepBack());
  }

  override getIntegerKeyed(key: Pmc): Int {
    return this.array.getIntegerKeyedInt(this.indexAhead(key));
  }

  override getNumberKeyed(key: Pmc): number {
    return this.array.getNumberKeyedInt(this.indexAhead(key));
  }

  override getStringKeyed(key: Pmc): Str {
    return this.array.getStringKeyedInt(this.indexAhead(key));
  }

  override getPmcKeyed(key: Pmc): Pmc {
    return this.array.getPmcKeyedInt(this.indexAhead(key));
  }

  override existsKeyed(key: Pmc): Truth {
    return this.array.existsKeyedInt(subtractInt(this.indexAhead(key), Number(this.isReversed)));
  }

  override definedKeyed(key: Pmc): Truth {
    return this.array.definedKeyedInt(subtractInt(this.indexAhead(key), Number(this.isReversed)));
  }

  /** A key counts from the current position. */
  private indexAhead(key: Pmc): Int {
    return addInt(this.position, key.getInteger());
  }

  private stepForward(): number {
    if (!this.getBool()) throw stopIteration();
    return this.position++;
  }

  private stepBack(): number {
    if (!this.getBool()) throw stopIteration();
    return --this.position;
  }
}

export const arrayIteratorType = definePmc(ArrayIterator, { name: 'ArrayIterator', directUse: 'read' });
