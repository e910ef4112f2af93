import type { Int } from '../../values/int';
import { numToInt } from '../../values/int';
import { numToText } from '../../values/number-text';
import type { Str } from '../../values/string';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

export class FloatPmc extends Pmc {
  constructor(public value: number = 0) {
    super();
  }

  override getInteger(): Int {
    return numToInt(this.value);
  }

  override getNumber(): number {
    return this.value;
  }

  override getString(): Str {
    return numToText(this.value);
  }

  override setNumberNative(value: number): void {
    this.value = value;
  }
}

export const floatType = definePmc(FloatPmc, { name: 'Float', provides: ['scalar', 'float'] });
