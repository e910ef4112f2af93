import type { Int } from '../../values/int';
import { stringToInt, stringToNum } from '../../values/number-text';
import type { Str } from '../../values/string';
import { Pmc } from '../pmc';
import { definePmc } from '../type';

export class StringPmc extends Pmc {
  constructor(public value: Str = '') {
    super();
  }

  override getInteger(): Int {
    return stringToInt(this.value);
  }

  override getNumber(): number {
    return stringToNum(this.value);
  }

  override getString(): Str {
    return this.value;
  }

  override setStringNative(value: Str): void {
    this.value = value;
  }
}

export const stringType = definePmc(StringPmc, { name: 'String', provides: ['scalar', 'string'] });
