import type { Int } from '../../values/int';
import type { Str } from '../../values/string';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

export class IntegerPmc extends Pmc {
  constructor(public value: Int = 0) {
    super();
  }

  override getInteger(): Int {
    return this.value;
  }

  override getNumber(): number {
    return Number(this.value);
  }

  override getString(): Str {
    return String(this.value);
  }

  override setIntegerNative(value: Int): void {
    this.value = value;
  }
}

export const integerType = definePmc(IntegerPmc, { name: 'Integer', provides: ['scalar', 'integer'] });
